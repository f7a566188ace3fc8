import { BroadcastChannel } from 'node:worker_threads'
import type { Progress } from '../../engine/formats/world-format'
import type { ImportProgress } from './import-types'

const CHANNEL = 'worldloom:import-progress'
const running = new Map<string, ImportProgress | undefined>()

/** On the worker's thread. */
export async function reportingProgress<Result>(
  job: string,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  const channel = new BroadcastChannel(`${CHANNEL}/${job}`)
  let last = ''
  try {
    return await work(
      (stage, share) => last !== (last = `${stage} ${share.toFixed(2)}`) && channel.postMessage({ stage, share }),
    )
  } finally {
    channel.close()
  }
}

/** On the main thread, where `progressOf` then answers for that job. */
export async function followingProgress<Result>(job: string, work: () => Promise<Result>): Promise<Result> {
  const channel = new BroadcastChannel(`${CHANNEL}/${job}`)
  channel.onmessage = (message) => running.set(job, (message as { data: ImportProgress }).data)
  try {
    return await work()
  } finally {
    channel.close()
    running.delete(job)
  }
}

export const progressOf = (job: string): ImportProgress => running.get(job) ?? { stage: 'Reading the files', share: 0 }

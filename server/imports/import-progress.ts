import { BroadcastChannel } from 'node:worker_threads'
import type { Progress } from '../../engine/formats/world-format'
import type { Bus } from '../cluster/bus'
import { SharedProgress } from '../cluster/shared-progress'
import type { ImportProgress } from './import-types'

const CHANNEL = 'worldloom:import-progress'
const BEGUN: ImportProgress = { stage: 'Reading the files', share: 0 }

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

/** On the main thread. */
export class Imports {
  private readonly running: SharedProgress<ImportProgress>

  constructor(bus: Bus) {
    this.running = new SharedProgress(bus, 'imports')
  }

  /** Meanwhile `progressOf` answers for that job, on any node. */
  async follow<Result>(job: string, work: () => Promise<Result>): Promise<Result> {
    const channel = new BroadcastChannel(`${CHANNEL}/${job}`)
    let progress = BEGUN
    channel.onmessage = (message) => (progress = (message as { data: ImportProgress }).data)
    try {
      return await this.running.during(job, () => progress, work)
    } finally {
      channel.close()
    }
  }

  progressOf(job: string): ImportProgress {
    return this.running.of(job) ?? BEGUN
  }
}

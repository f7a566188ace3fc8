import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { Worker } from 'node:worker_threads'
import { PACKAGE_ROOT } from '../package-root'
import type { StudioAccess } from '../script-client'

const SCRIPT = join(PACKAGE_ROOT, 'examples', 'sample-island', 'build.js')
const TIME_LIMIT_MS = 5 * 60_000

/**
 * Runs the example just as a user would, but on a thread, which cannot outlive the studio as a process could.
 * `onStep` is given each line that it prints, and stops it by throwing.
 */
export async function runSampleScript(
  { url, token, world }: StudioAccess,
  onStep: (step: string) => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  const env = { WORLDLOOM_URL: url, WORLDLOOM_TOKEN: token } as object as NodeJS.ProcessEnv
  const worker = new Worker(SCRIPT, { argv: [world], env, stdout: true })
  const timer = setTimeout(() => void worker.terminate(), TIME_LIMIT_MS)
  async function followSteps(): Promise<void> {
    for await (const step of createInterface(worker.stdout)) await onStep(step)
  }
  try {
    const [[code]] = await Promise.all([once(worker, 'exit', { signal }), followSteps()])
    if (code !== 0) throw new Error('The script took too long.')
  } finally {
    clearTimeout(timer)
    await worker.on('error', () => undefined).terminate()
  }
}

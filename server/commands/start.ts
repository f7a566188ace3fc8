import { once } from 'node:events'
import { log } from '../log'
import { readSettings } from '../settings'
import { startStudio } from '../studio/studio'

/** Runs the studio until a signal stops it. */
export async function start({ dev = false }: { dev?: boolean }): Promise<void> {
  const settings = readSettings(process.env)
  const stops: (() => unknown)[] = []
  // Listeners stay on: Ctrl-C often arrives twice, from the terminal and from npm, and must not cut the stop short.
  const interruption = new AbortController()
  const signalled = once(interruption.signal, 'abort')
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort())
  // Whoever was reading the output may be gone before the studio has stopped.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
  // One piece of work that fails unwatched must not end everyone's editing.
  process.on('unhandledRejection', (error) => log.error({ err: error }, 'A failure was left unhandled'))
  try {
    const { url, setupUrl } = await startStudio({
      settings,
      dev,
      progress: (step) => console.error(`${step}…`),
      onStop: (stop) => stops.unshift(stop),
    })
    const setup = setupUrl
      ? `\nCreate the first administrator with this link, which works once:\n\n  ${setupUrl}\n`
      : ''
    // In one write, so that whoever waits for the first line has the link too.
    console.log(`\nWorldloom is running at ${url}${setup}`)
    await signalled
    console.error('Stopping…')
  } catch (error) {
    // Ctrl-C also ends whichever program was being started, and that is no fault to report.
    if (!interruption.signal.aborted) throw error
  } finally {
    for (const stop of stops) {
      try {
        await stop()
      } catch (error) {
        log.error({ err: error }, 'Part of the studio did not stop cleanly')
      }
    }
  }
}

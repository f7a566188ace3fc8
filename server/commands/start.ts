import { once } from 'node:events'
import { log } from '../log'
import { readSettings } from '../settings'
import { startStudio } from '../studio/studio'

/** Inside the thirty seconds that Kubernetes allows. */
const STOP_WITHIN_MS = 25_000

/** Runs the studio until a signal stops it. */
export async function start({ dev = false }: { dev?: boolean }): Promise<void> {
  const settings = readSettings(process.env)
  log.level = settings.logLevel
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
    const { url, setupUrl, failed } = await startStudio({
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
    await Promise.race([signalled, failed])
    console.error('Stopping…')
  } catch (error) {
    // Ctrl-C also ends whichever program was being started, and that is no fault to report.
    if (!interruption.signal.aborted) throw error
  } finally {
    setTimeout(() => {
      log.error('The studio did not stop in time, and is being cut short. Nothing that was saved is lost')
      process.exit(1)
    }, settings.stopDelayMs + STOP_WITHIN_MS).unref()
    for (const stop of stops) {
      try {
        await stop()
      } catch (error) {
        log.error({ err: error }, 'Part of the studio did not stop cleanly')
      }
    }
  }
}

import { log } from '../log'
import type { Pages } from './pages'

/** Next is slow to start, and authors who are waiting to reconnect need none of it. */
export function pagesOnDemand(start: () => Promise<Pages>): Pages {
  let pages: Promise<Pages | undefined> | undefined
  const started = (): Promise<Pages | undefined> =>
    (pages ??= start().catch((error: unknown) => {
      log.error({ err: error }, 'The pages could not be started')
      return (pages = undefined)
    }))
  return {
    handle: (request, response) =>
      void started().then((ready) =>
        ready
          ? ready.handle(request, response)
          : response
              .writeHead(500, { 'content-type': 'text/plain; charset=utf-8' })
              .end('The studio’s pages could not be started. Its log has the details.'),
      ),
    upgrade: (request, socket, head) =>
      void started().then((ready) => (ready ? ready.upgrade(request, socket, head) : socket.destroy())),
    close: async () => (await pages)?.close(),
  }
}

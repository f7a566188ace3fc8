import { HttpError } from '../http-error'
import type { OpenSockets } from './open-sockets'

export const RECHECK_EVERY_MS = 30_000
const SOONEST_RECHECK_MS = 250

export interface AccessWatch {
  worldId: string
  principalId: string
  /** `sockets.changes` from before they were let in. */
  since: number
  /** When their session or link runs out. */
  expiresAt?: Date
  /** Throws an `HttpError` if they would not be let in now. A session's end moves when it is used. */
  check(): Promise<{ expiresAt?: Date } | void>
  onLoss(refusal: HttpError): void
}

/**
 * Checks the access of a socket or a waiting request again: when it is known to have changed, when it runs out, and
 * now and then, in case word of a change was lost. Returns the function that stops that.
 */
export function watchAccess(sockets: Pick<OpenSockets, 'add' | 'changes'>, watch: AccessWatch): () => void {
  const { worldId, principalId, since } = watch
  let timer: NodeJS.Timeout | undefined
  let stopped = false

  function schedule(expiresAt?: Date): void {
    clearTimeout(timer)
    const left = Math.max(SOONEST_RECHECK_MS, Number(expiresAt ?? Infinity) - Date.now())
    if (!stopped) timer = setTimeout(recheck, Math.min(RECHECK_EVERY_MS, left)).unref()
  }
  async function recheck(): Promise<void> {
    try {
      schedule((await watch.check())?.expiresAt)
    } catch (error) {
      // A database that is down has taken nobody's access away.
      if (!(error instanceof HttpError) || error.status >= 500) return schedule()
      if (stopped) return
      stop()
      watch.onLoss(error)
    }
  }
  function stop(): void {
    stopped = true
    clearTimeout(timer)
    remove()
  }

  const remove = sockets.add({ worldId, principalId, recheck })
  schedule(watch.expiresAt)
  if (sockets.changes !== since) void recheck()
  return stop
}

import type { Duplex } from 'node:stream'
import { inFigures } from '../../engine/draft/limits'
import { HttpError } from '../http-error'

/** On each node. An editor's tab takes up to four, and one token may stand for a whole crowd of scripts or players. */
export const MAX_SOCKETS = { person: 200, token: 20_000 }

export class SocketCount {
  private readonly counts = new Map<string, number>()

  /** Counts it until it closes, or throws. */
  admit(holder: keyof typeof MAX_SOCKETS, id: string, socket: Duplex): void {
    const count = this.counts.get(id) ?? 0
    if (count >= MAX_SOCKETS[holder])
      throw new HttpError(429, `One ${holder} may have ${inFigures(MAX_SOCKETS[holder])} sockets open at most.`)
    if (socket.destroyed) return
    this.counts.set(id, count + 1)
    socket.once('close', () => {
      const left = this.counts.get(id)! - 1
      if (left > 0) this.counts.set(id, left)
      else this.counts.delete(id)
    })
  }
}

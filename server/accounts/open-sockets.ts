import { Signal } from '../../engine/world/signal'

export interface OpenSocket {
  worldId: string
  principalId: string
  /** Checks its credentials again, and closes it if they no longer give what they gave. */
  recheck(): Promise<void>
}

/** Makes a lost role, token or session take effect on sockets that are already open. */
export class OpenSockets {
  /** Grows with every change of access, so that a socket that was being opened meanwhile can tell. */
  changes = 0
  /** For sockets that go straight to a game server. */
  readonly changed = new Signal<{ principalId: string; worldId?: string }>()
  private readonly sockets = new Set<OpenSocket>()

  /** Returns the function to call when it closes. */
  add(socket: OpenSocket): () => void {
    this.sockets.add(socket)
    return () => void this.sockets.delete(socket)
  }

  async accessChanged(principalId: string, worldId?: string): Promise<void> {
    this.changes++
    this.changed.emit({ principalId, worldId })
    const affected = [...this.sockets].filter(
      (socket) => socket.principalId === principalId && (worldId === undefined || socket.worldId === worldId),
    )
    await Promise.all(affected.map((socket) => socket.recheck()))
  }
}

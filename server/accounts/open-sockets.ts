import { randomId } from '../../engine/world/ids'
import type { Bus } from '../cluster/bus'
import type { Nodes } from '../cluster/nodes'
import { SharedSignal } from '../cluster/shared-signal'
import type { Database } from '../database/database'
import { recordAccessChange } from './access-changes'

export interface OpenSocket {
  worldId: string
  principalId: string
  /** Checks its credentials again, and closes it if they no longer give what they gave. */
  recheck(): Promise<void>
}

interface Change {
  id: string
  principalId: string
  worldId?: string | null
}

/**
 * Makes a lost role, token or session take effect on sockets that are already open, on every node. The bus tells them
 * at once, and each also reads the changes from Postgres at every beat.
 */
export class OpenSockets {
  /** Grows with every change of access, so that a socket that was being opened meanwhile can tell. */
  changes = 0
  /** Once it is in Postgres. */
  readonly changed: SharedSignal<Change>
  private readonly sockets = new Set<OpenSocket>()
  /** The changes that have been acted on, and whether each has been seen in Postgres. */
  private readonly known = new Map<string, boolean>()
  private reading = false

  constructor(
    private readonly db: Database,
    bus: Bus,
    nodes: Pick<Nodes, 'seen' | 'rejoined'>,
  ) {
    this.changed = new SharedSignal(bus, 'access')
    this.changed.elsewhere.listen(({ value }) => void this.act(value))
    for (const signal of [nodes.seen, bus.resumed]) signal.listen(() => void this.catchUp())
    // After a long break, Postgres has forgotten some.
    nodes.rejoined.listen(() => void Promise.allSettled([...this.sockets].map((socket) => socket.recheck())))
  }

  /** Returns the function to call when it closes. */
  add(socket: OpenSocket): () => void {
    this.sockets.add(socket)
    return () => void this.sockets.delete(socket)
  }

  async accessChanged(principalId: string, worldId?: string): Promise<void> {
    const change = { id: randomId(), principalId, worldId }
    const recorded = recordAccessChange(this.db, principalId, worldId, change.id)
    await Promise.all([this.act(change), recorded.then(() => this.changed.emit(change))])
  }

  private async act({ id, principalId, worldId }: Change): Promise<void> {
    if (this.known.has(id)) return
    this.known.set(id, false)
    this.changes++
    const affected = [...this.sockets].filter(
      (socket) => socket.principalId === principalId && (!worldId || socket.worldId === worldId),
    )
    await Promise.allSettled(affected.map((socket) => socket.recheck()))
  }

  private async catchUp(): Promise<void> {
    if (this.reading) return
    this.reading = true
    // A database that is down is reported by everything else.
    const changes = await this.db.accessChange.findMany().catch(() => undefined)
    this.reading = false
    if (!changes) return
    const stored = new Set(changes.map(({ id }) => id))
    for (const [id, seen] of this.known) if (seen && !stored.has(id)) this.known.delete(id)
    for (const change of changes) {
      void this.act(change)
      this.known.set(change.id, true)
    }
  }
}

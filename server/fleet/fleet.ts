import { Signal } from '../../engine/world/signal'
import type { Database } from '../database/database'
import type { GameServer } from '../database/generated/client'
import type { GameProcess } from '../studio/game-process'
import { BuildParts } from './build-parts'
import { TICKET_MS } from './protocol'

/** A server that has been silent for this long gets no new players. */
export const QUIET_MS = 5000
/** After this long it counts as dead, and loses its players once one of them joins another server. */
export const LEASE_MS = 10_000

export interface ChannelRef {
  worldId: string
  channel: string
}
export interface ServerRef extends ChannelRef {
  name: string
}

/** The little that a studio keeps in memory about its game servers. The rest is in Postgres. */
export class Fleet {
  /** The orders of a channel's servers may have changed. */
  readonly stirred = new Signal<ChannelRef>()
  readonly parts: BuildParts
  private readonly startedAt = Date.now()
  /** By principal, oldest first, for as long as a ticket from before could still be used. */
  private readonly accessChanges = new Map<string, number>()

  constructor(
    db: Database,
    readonly besideStudio: GameProcess,
  ) {
    this.parts = new BuildParts(db)
  }

  /** Time for which the studio was down does not count against a server. */
  silenceOf({ heardAt }: Pick<GameServer, 'heardAt'>): number {
    return Date.now() - Math.max(heardAt.getTime(), this.startedAt)
  }

  noteAccessChange(principalId: string): void {
    const now = Date.now()
    for (const [id, at] of this.accessChanges)
      if (id === principalId || now - at > 2 * TICKET_MS) this.accessChanges.delete(id)
    this.accessChanges.set(principalId, now)
  }

  accessChangedSince(principalId: string, time: number): boolean {
    return (this.accessChanges.get(principalId) ?? -Infinity) >= time
  }
}

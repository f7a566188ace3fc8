import type { Bus } from '../cluster/bus'
import { GameHosts } from '../cluster/game-hosts'
import type { Nodes } from '../cluster/nodes'
import { SharedSignal } from '../cluster/shared-signal'
import type { Database } from '../database/database'
import type { GameServer } from '../database/generated/client'
import type { GameProcess } from '../studio/game-process'
import { BuildParts } from './build-parts'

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

/** The little that a node keeps in memory about game servers. The rest is in Postgres. */
export class Fleet {
  /** The orders of a channel's servers may have changed. */
  readonly stirred: SharedSignal<ChannelRef>
  readonly parts: BuildParts
  readonly hosts: GameHosts

  constructor(
    db: Database,
    bus: Bus,
    private readonly nodes: Nodes,
    readonly besideStudio: GameProcess,
  ) {
    this.stirred = new SharedSignal(bus, 'fleet')
    this.parts = new BuildParts(db)
    this.hosts = new GameHosts(db, nodes.id)
  }

  stir({ worldId, channel }: ChannelRef): void {
    this.stirred.emit({ worldId, channel })
  }

  /** Time for which no node could have heard it does not count against a server. */
  silenceOf({ heardAt }: Pick<GameServer, 'heardAt'>): number {
    return Date.now() - Math.max(heardAt.getTime(), this.nodes.upSince)
  }
}

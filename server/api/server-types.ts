import type { Failure, TickSecond } from '../fleet/protocol'

export type ServerHealth = 'healthy' | 'slow' | 'failing' | 'starting' | 'draining' | 'silent' | 'stopped'

export interface ServerInfo {
  name: string
  /** With none, it is the server beside the studio, which has no limit on players either. */
  url: string | null
  capacity: number | null
  /** The release that it runs. */
  version: number | null
  players: number
  health: ServerHealth
  failure?: Failure
  ticks: TickSecond[]
  startedAt: string
  heardAt: string
}

export interface RolloutInfo {
  id: string
  from: number
  to: number
  /** `overtaken` is by another move of the channel. */
  state: 'trying' | 'passed' | 'stopped' | 'overtaken'
  /** The first server, once there is one. */
  server: string | null
  /** How long that must run the release well, and how long it has. */
  seconds: number
  secondsRun: number | null
  reason: string | null
  startedAt: string
  endedAt: string | null
}

export interface ChannelServers {
  channel: string
  /** With none, nothing has been published to it. */
  version: number | null
  servers: ServerInfo[]
  /** The latest that went to one server first, unless the channel has moved on. */
  rollout: RolloutInfo | null
}

export interface ServerKeyInfo {
  id: string
  name: string
  channel: string
  createdAt: string
  /** How many servers are running with it. */
  servers: number
}

/** How many steps and deaths have been counted on a release. */
export interface HeatInfo {
  version: number
  walks: number
  deaths: number
}

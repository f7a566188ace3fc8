import { TICKS_PER_SECOND } from '../../engine/game/protocol'
import type { ServerHealth } from '../api/types'
import type { GameServer } from '../database/generated/client'
import { QUIET_MS, type Fleet } from './fleet'
import type { Vitals } from './protocol'

const SLOW_SECONDS = 5

export const vitalsOf = ({ vitals }: GameServer): Vitals => vitals as Vitals

/** Whether most of its ticks have overrun, for some seconds together. */
export function isSlow(server: GameServer, since = -Infinity): boolean {
  const recent = vitalsOf(server).ticks.slice(-SLOW_SECONDS)
  return recent.filter(([time, median]) => time > since && median > 1000 / TICKS_PER_SECOND).length === SLOW_SECONDS
}

export function healthOf(fleet: Fleet, server: GameServer): ServerHealth {
  if (server.state === 'stopped') return 'stopped'
  if (server.run === null || fleet.silenceOf(server) >= QUIET_MS) return 'silent'
  if (server.state === 'draining') return 'draining'
  if (vitalsOf(server).failure) return 'failing'
  return server.state === 'starting' ? 'starting' : isSlow(server) ? 'slow' : 'healthy'
}

/** One that has refused a release still runs the one before. */
export const takesPlayers = (fleet: Fleet, server: GameServer): boolean =>
  server.state === 'serving' && healthOf(fleet, server) !== 'silent'

export const isRunning = (fleet: Fleet, server: GameServer): boolean =>
  !['silent', 'stopped'].includes(healthOf(fleet, server))

import { gapBetween } from '../../nav/goal'
import { WAYPOINT_REACH } from '../../world/play/reach'
import { removeEntity } from '../state'
import { ticksIn } from '../world'
import type { Behaviour } from './behaviour'
import { fight } from './fight'
import { isAtEase, walkTo } from './stroll'

/** How long it waits before it tries again for a waypoint that it could not get to. */
const BAULKED_TICKS = ticksIn(2)

/** Walks from waypoint to waypoint, and fights the enemies that it meets. One of a wave leaves at the last. */
export const patrol: Behaviour = (world, creature) => {
  const { entity, mind, origin } = creature
  const { waypoints } = origin
  const inWave = origin.waveEvery !== undefined
  // A wave presses on past what shoots at it, and stops only for what it can fight.
  if (inWave) mind.attacker = undefined
  if (fight(world, creature, true) || !waypoints || !isAtEase(world, creature)) return

  const goal = waypoints[mind.waypoint]
  const near =
    gapBetween({ ...goal, width: 1, height: 1 }, { x: entity.x, y: entity.y, width: 1, height: 1 }) <=
    (mind.tried ? WAYPOINT_REACH : 0)
  if (!near && mind.tried && mind.tried.x === entity.x && mind.tried.y === entity.y) {
    mind.restsUntil = world.state.tick + BAULKED_TICKS
    mind.tried = undefined
    // A wave waits at a wall for it to be opened. A patrol makes do with the rest of its round.
    if (!inWave) mind.waypoint = (mind.waypoint + 1) % waypoints.length
    return
  }
  if (near && inWave && mind.waypoint === waypoints.length - 1) return removeEntity(world, entity)
  if (near) mind.waypoint = (mind.waypoint + 1) % waypoints.length
  mind.tried = { x: entity.x, y: entity.y }
  walkTo(world, entity, waypoints[mind.waypoint])
}

import type { Behaviour } from './behaviour'

const PAUSE_TICKS = 5

/** Walks from each waypoint to the next, and starts again. */
export const patrol: Behaviour = (creature) => {
  const { waypoints } = creature.origin
  if (!waypoints) return Infinity
  creature.waypoint = ((creature.waypoint ?? -1) + 1) % waypoints.length
  creature.journey = { goal: waypoints[creature.waypoint] }
  return PAUSE_TICKS
}

import { canSeeBox } from '../../nav/sight'
import { clampToBox } from '../../world/coordinates'
import { TICKS_PER_SECOND } from '../protocol'
import type { Behaviour } from './behaviour'
import { wander } from './wander'

const GLANCE_TICKS = 3
const STROLL_EVERY_TICKS = 5 * TICKS_PER_SECOND

/** Strolls now and then, and bolts straight away from a player who comes into sight. */
export const flee: Behaviour = (creature, surroundings) => {
  const { players, tiles, random } = surroundings
  const { sight = 0 } = creature.origin.traits
  for (const { x, y, origin } of players) {
    const [east, north] = [creature.x - x, creature.y - y]
    const apart = Math.sqrt(east * east + north * north)
    if (
      apart >= sight ||
      !canSeeBox(tiles, creature, { x, y, width: origin.traits.width, height: origin.traits.height })
    )
      continue
    const run = sight / (apart || 1)
    const goal = { x: creature.x + Math.round((apart ? east : 1) * run), y: creature.y + Math.round(north * run) }
    creature.journey = { goal: clampToBox(goal, tiles.bounds) }
    return GLANCE_TICKS
  }
  if (random() < GLANCE_TICKS / STROLL_EVERY_TICKS) wander(creature, surroundings)
  return GLANCE_TICKS
}

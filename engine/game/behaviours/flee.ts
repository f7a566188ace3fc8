import { nearestInSight } from '../play/senses'
import { ticksIn } from '../world'
import type { Behaviour } from './behaviour'
import { runFrom } from './fight'
import { stroll } from './stroll'

const WARY_TICKS = ticksIn(4)

/** Strolls about, and bolts from a player that it sees, or from whatever strikes it. */
export const flee: Behaviour = (world, creature) => {
  const { entity, mind } = creature
  const threat =
    world.state.entities.get(mind.attacker ?? 0) ??
    nearestInSight(world, entity, 'friendly', ({ player }) => player !== undefined)
  if (!threat) return stroll(world, creature)
  runFrom(world, entity, threat)
  mind.restsUntil = world.state.tick + WARY_TICKS
}

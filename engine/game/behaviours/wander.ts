import { TICKS_PER_SECOND } from '../protocol'
import type { Behaviour } from './behaviour'

/** Strolls to a tile within range of its spawn, then lingers. */
export const wander: Behaviour = (creature, { random }) => {
  const { x, y, traits } = creature.origin
  const offset = (): number => Math.round((random() * 2 - 1) * traits.range)
  const east = offset()
  const north = offset()
  if (east * east + north * north > traits.range * traits.range) return 1
  creature.journey = { goal: { x: x + east, y: y + north } }
  return Math.floor((2 + random() * 5) * TICKS_PER_SECOND)
}

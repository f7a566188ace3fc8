import { gapBetween } from '../../nav/goal'
import { armsOf } from '../play/combat'
import type { Behaviour } from './behaviour'
import { nearestEnemy } from './fight'

/** Never moves, and attacks the nearest enemy within its reach, as a tower does. */
export const guard: Behaviour = (world, { entity, mind }) => {
  if (entity.order) return
  const { damage, reach } = armsOf(world.rules, entity)
  const target = nearestEnemy(world, entity, (other) => gapBetween(entity, other) <= reach)?.id ?? mind.attacker
  if (damage > 0 && target !== undefined) entity.order = { type: 'attack', target }
}

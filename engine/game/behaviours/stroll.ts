import { goalAt } from '../../nav/goal'
import type { Point } from '../../world/coordinates'
import { headFor } from '../play/travel'
import type { Entity, Order } from '../state'
import { roll, ticksIn, type World } from '../world'
import type { Creature } from './behaviour'

/** One for all creatures, so that a tick reads no order of each. */
const WALKING: Order = { type: 'walk' }

export function walkTo(world: World, entity: Entity, to: Point, longest?: number): void {
  entity.order = WALKING
  headFor(world, entity, goalAt(to), longest)
}

export const isAtEase = ({ state }: World, { entity, mind }: Creature): boolean =>
  !entity.order && state.tick >= mind.restsUntil

/** Goes to a tile within range of its spawn, and lingers there. */
export function stroll(world: World, creature: Creature): void {
  if (!isAtEase(world, creature)) return
  const { entity, mind, origin } = creature
  const { range } = entity.being!.traits
  const [east, north] = [roll(world, -range, range), roll(world, -range, range)]
  const to = { x: origin.x + east, y: origin.y + north }
  if (east * east + north * north > range * range || !world.tiles.canStand(entity, to.x, to.y)) return
  // Never the long way round, which would take it far out of its range.
  walkTo(world, entity, to, Math.abs(to.x - entity.x) + Math.abs(to.y - entity.y) + range)
  mind.restsUntil = world.state.tick + roll(world, ticksIn(2), ticksIn(7))
}

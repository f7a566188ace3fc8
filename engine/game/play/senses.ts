import { boxesSeeEachOther } from '../../nav/sight'
import type { TileMap } from '../../nav/tile-map'
import { MAX_SIGHT } from '../../world/catalog'
import type { Box } from '../../world/coordinates'
import type { Entity } from '../state'
import type { World } from '../world'

/** From edge to edge, as the crow flies. It is a whole number, so every engine compares it alike. */
export function squaredDistance(a: Box, b: Box): number {
  const across = Math.max(0, a.x - b.x - b.width + 1, b.x - a.x - a.width + 1)
  const along = Math.max(0, a.y - b.y - b.height + 1, b.y - a.y - a.height + 1)
  return across * across + along * along
}

export function canSee(tiles: TileMap, a: Box, b: Box, range = MAX_SIGHT): boolean {
  return squaredDistance(a, b) <= range * range && boxesSeeEachOther(tiles, a, b)
}

/** Players never fight each other, or their friends. */
export function canAttack(attacker: Entity, target: Entity): boolean {
  const { side } = target
  return (
    target.health !== undefined && !target.dead && target !== attacker && (side === 'neutral' || side !== attacker.side)
  )
}

/** The nearest of a side that the creature can see, and that passes the test. */
export function nearestInSight(
  world: World,
  creature: Entity,
  side: 'friendly' | 'hostile',
  wanted: (other: Entity) => boolean,
): Entity | undefined {
  const { sight = 0 } = creature.being!.traits
  let nearest: Entity | undefined
  let least = sight * sight + 1
  if (sight === 0) return undefined
  for (const other of world.sides[side].within(creature, sight)) {
    const distance = squaredDistance(creature, other)
    if (distance >= least || other.dead || !wanted(other) || !boxesSeeEachOther(world.tiles, creature, other)) continue
    nearest = other
    least = distance
  }
  return nearest
}

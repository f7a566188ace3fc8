import { goalAt } from '../../nav/goal'
import { DEFAULT_LEASH } from '../../world/catalog'
import type { Point } from '../../world/coordinates'
import { armsOf } from '../play/combat'
import { canAttack, nearestInSight, squaredDistance } from '../play/senses'
import type { Entity } from '../state'
import { ticksIn, type World } from '../world'
import type { Creature } from './behaviour'
import { walkTo } from './stroll'

/** After giving up, it starts no fight for this long, or it would dither at the end of its leash. */
const SULK_TICKS = ticksIn(3)
const BOLT_TILES = 8

export function nearestEnemy(
  world: World,
  entity: Entity,
  wanted: (other: Entity) => boolean = () => true,
): Entity | undefined {
  const { side } = entity
  if (side === 'neutral') return undefined
  return nearestInSight(
    world,
    entity,
    side === 'friendly' ? 'hostile' : 'friendly',
    (other) => canAttack(entity, other) && wanted(other),
  )
}

export function runFrom(world: World, entity: Entity, threat: Point): void {
  const tiles = Math.max(BOLT_TILES, entity.being!.traits.sight ?? 0)
  const [east, north] =
    threat.x === entity.x && threat.y === entity.y ? [1, 0] : [entity.x - threat.x, entity.y - threat.y]
  // Straight away if it can, then half to either side, then square to it.
  for (const [ahead, aside] of [
    [1, 0],
    [1, 1],
    [1, -1],
    [0, 1],
    [0, -1],
  ])
    for (const run of [tiles, tiles >> 1, 1]) {
      const [x, y] = [east * ahead - north * aside, north * ahead + east * aside]
      const scale = run / Math.max(Math.abs(x), Math.abs(y))
      const to = { x: entity.x + Math.round(x * scale), y: entity.y + Math.round(y * scale) }
      if (world.navigator.findPath(entity, entity, goalAt(to), 2 * run).reached)
        return walkTo(world, entity, to, 2 * run)
    }
}

/**
 * Strikes back, or with `hunts` attacks on sight, and gives up when it is drawn too far from its post or loses its
 * enemy. One that cannot fight runs. Returns whether any of that has it busy.
 */
export function fight(world: World, { entity, mind }: Creature, hunts: boolean): boolean {
  const { state, rules } = world
  const { leash = DEFAULT_LEASH } = entity.being!.traits
  if (mind.mood === 'fighting') {
    const post = { x: mind.post.x, y: mind.post.y, width: entity.width, height: entity.height }
    const strayed = squaredDistance(entity, post) > leash * leash
    if (entity.order?.type === 'attack' && !strayed) return true
    // With one enemy down, it turns to the next before it goes home.
    const next = !strayed && hunts && state.entities.get(mind.enemy!)?.dead && nearestEnemy(world, entity)
    if (next) return attack(entity, next)
    mind.mood = 'returning'
    walkTo(world, entity, mind.post, 4 * leash + 8)
  }
  if (mind.mood === 'returning') {
    if (entity.order) return true
    mind.mood = undefined
    mind.calmUntil = state.tick + SULK_TICKS
  }

  const attacker = mind.attacker === undefined ? undefined : state.entities.get(mind.attacker)
  const enemy = attacker ?? (hunts && state.tick >= mind.calmUntil ? nearestEnemy(world, entity) : undefined)
  if (!enemy) return false
  if (armsOf(rules, entity).damage > 0 && canAttack(entity, enemy)) {
    mind.post = { x: entity.x, y: entity.y }
    return attack(entity, enemy)
  }
  if (attacker) runFrom(world, entity, attacker)
  return attacker !== undefined
}

function attack(entity: Entity, enemy: Entity): true {
  Object.assign(entity.mind!, { mood: 'fighting', enemy: enemy.id })
  entity.order = { type: 'attack', target: enemy.id }
  return true
}

import { gapBetween, goalAt } from '../../nav/goal'
import { EASTWARD, NORTHWARD } from '../../nav/headings'
import { DEFAULT_LEASH } from '../../world/catalog'
import type { Point } from '../../world/coordinates'
import { PICK_UP_REACH, TALK_REACH } from '../../world/play/reach'
import { pickUp } from '../play/belongings'
import { armsOf, strike } from '../play/combat'
import { canAttack, canSee } from '../play/senses'
import { hasDialogue, startTalk } from '../play/talk'
import { endOrder, halt, headFor } from '../play/travel'
import type { Entity, Order } from '../state'
import { roll, type World } from '../world'

type Errand = Extract<Order, { target: number }>

/** A way to something that keeps moving is asked for this often. */
const REPLAN_TICKS = 4
const MOST_TRIES = 3

/** Takes each order a step further, and ends those that are done or cannot be. */
export function obey(world: World): void {
  const manned = new Set<number>()
  for (const entity of world.state.entities.values()) {
    const { order } = entity
    if (!order) continue
    if (order.type !== 'walk') runErrand(world, entity, order, manned)
    else if (!entity.motion) endOrder(world, entity, entity.x === order.to?.x && entity.y === order.to.y)
  }
}

function runErrand(world: World, entity: Entity, order: Errand, manned: Set<number>): void {
  const { state, rules } = world
  const target = state.entities.get(order.target)
  if (
    !target ||
    // A player does not learn of a death that they cannot see.
    (order.type === 'attack' &&
      !canAttack(entity, target) &&
      (!entity.player || canSee(world.tiles, entity, target))) ||
    (order.type === 'talk' && !hasDialogue(rules, target))
  )
    return endOrder(world, entity, order.type === 'attack' && target?.dead === true)

  const arms = order.type === 'attack' ? armsOf(rules, entity) : undefined
  const [min, max] = arms ? [arms.minReach, arms.reach] : [0, order.type === 'talk' ? TALK_REACH : PICK_UP_REACH]
  const progress = approach(world, entity, order, target, min, max)
  if (progress === 'lost' || progress === 'stuck') {
    world.tell(entity, progress === 'lost' ? 'You have lost sight of it.' : 'You cannot get there.')
    return endOrder(world, entity, false)
  }
  // It is still gliding into place on the players' screens.
  if (progress === 'going' || entity.debt > 0) return
  if (!arms)
    endOrder(world, entity, order.type === 'talk' ? startTalk(world, entity, target) : pickUp(world, entity, target))
  else if (state.tick >= entity.readyAt) strike(world, entity, target, arms)
  else if (entity.mind && !isRooted(entity)) makeRoom(world, entity, target, min, max, manned)
}

const isRooted = ({ mind, being }: Entity): boolean => mind !== undefined && being!.traits.behaviour === 'guard'
const tileKey = ({ x, y }: Point): number => y * 2 ** 20 + x

/** Between blows, a creature steps off a tile that another is fighting from, so that a pack surrounds its prey. */
function makeRoom(world: World, entity: Entity, target: Entity, min: number, max: number, manned: Set<number>): void {
  if (!manned.has(tileKey(entity))) return void manned.add(tileKey(entity))
  const { x, y, width, height } = entity
  const places = Array.from(EASTWARD, (east, heading) => ({
    x: x + east,
    y: y + NORTHWARD[heading],
    width,
    height,
  })).filter((place) => {
    const gap = gapBetween(place, target)
    return (
      gap >= min &&
      gap <= max &&
      !manned.has(tileKey(place)) &&
      world.tiles.canStep(entity, entity, place) &&
      canSee(world.tiles, place, target)
    )
  })
  if (places.length > 0) headFor(world, entity, goalAt(places[roll(world, 0, places.length - 1)]), 2)
}

function approach(
  world: World,
  entity: Entity,
  order: Errand,
  target: Entity,
  min: number,
  max: number,
): 'there' | 'going' | 'stuck' | 'lost' {
  const { tick } = world.state
  const gap = gapBetween(entity, target)
  const seen = canSee(world.tiles, entity, target)
  const { aim } = order
  const moved = aim?.x !== target.x || aim.y !== target.y
  // With no room to back off, or an enemy that keeps following, it makes do with where it is.
  const cornered = gap < min && (aim?.tries ?? 0) >= MOST_TRIES && (moved || !entity.motion)
  const rooted = isRooted(entity)
  if (seen && gap <= max && (gap >= min || cornered || rooted)) return (halt(world, entity), 'there')
  if (rooted) return 'lost'

  // What has gone out of sight is sought where it was last seen, and its real place is never used.
  if (!seen && moved) return entity.motion ? 'going' : 'lost'
  if (entity.motion && (!moved || (aim && (tick + entity.id) % REPLAN_TICKS !== 0))) return 'going'
  const tries = !aim || (moved && gap >= min) ? 1 : aim.tries + 1
  if (tries > MOST_TRIES) return 'stuck'
  order.aim = { x: target.x, y: target.y, tries }
  // In range with something in the way, it goes right up, and stops as soon as it has a clear line.
  const goal = {
    box: { x: target.x, y: target.y, width: target.width, height: target.height },
    ...(tries > 1 && !seen ? { min: Math.min(min, 1), max: Math.min(max, 1) } : { min, max }),
  }
  headFor(world, entity, goal, entity.mind && 2 * (entity.being!.traits.leash ?? DEFAULT_LEASH) + gap)
  return 'going'
}

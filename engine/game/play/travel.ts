import { goalAt, type Goal } from '../../nav/goal'
import { headingsOf } from '../../nav/headings'
import { boxContains, clampToBox, type Point } from '../../world/coordinates'
import { RESCUE_RADIUS } from '../../world/play/reach'
import { polygonContains } from '../../world/polygon'
import { place, type Entity, type Order } from '../state'
import type { World } from '../world'

/** How far one request to steer carries. */
const STEERED_STEPS = 32

/** It goes on along its old path until the new one is ready, which is nearly always in the same tick. */
export function headFor({ state }: World, entity: Entity, goal: Goal, longest?: number): void {
  entity.motion = { goal, longest, headings: entity.motion?.headings ?? [] }
  state.planning.add(entity.id)
  state.planningFar.delete(entity.id)
}

export function halt({ state }: World, entity: Entity): void {
  if (!entity.motion) return
  entity.motion = undefined
  state.planning.delete(entity.id)
  state.planningFar.delete(entity.id)
}

export function endOrder(world: World, entity: Entity, done: boolean): void {
  const request = entity.order?.request
  entity.order = undefined
  halt(world, entity)
  if (request !== undefined) world.answer(entity, request, done)
}

export function giveOrder(world: World, entity: Entity, order: Order): void {
  if (entity.order?.request !== undefined) world.answer(entity, entity.order.request, false)
  entity.order = order
}

/** No path is searched for, so it never goes round anything. Meeting a wall aslant, it slides along it. */
export function steer(world: World, entity: Entity, east: number, north: number): void {
  const steps: Point[] = []
  let to: Point = { x: entity.x, y: entity.y }
  while (steps.length < STEERED_STEPS) {
    const from = to
    const { x, y } = from
    const ways = [
      { x: x + east, y: y + north },
      { x: x + east, y },
      { x, y: y + north },
    ]
    const next = ways.find((way) => (way.x !== x || way.y !== y) && world.tiles.canStep(entity, from, way))
    if (!next) break
    steps.push((to = next))
  }
  endOrder(world, entity, false)
  entity.order = { type: 'walk', to }
  entity.motion = { goal: goalAt(to), longest: undefined, headings: headingsOf(entity, steps) }
}

/**
 * Moves it to the nearest place where it fits, if it does not where it is. Ground that is not known yet is left until it
 * is. A player is not put where there is no way to a start, unless they were sent there on purpose.
 */
export function rescue(world: World, entity: Entity, sent = false): void {
  const { tiles } = world
  const inside = clampToBox(entity, tiles.bounds)
  if (!tiles.knows(inside) || tiles.canStand(entity, entity.x, entity.y)) return
  const nearest = tiles.nearestStanding(entity, inside, RESCUE_RADIUS)
  const connected = entity.player && !sent ? nearestWithWayToStart(world, entity, inside, nearest) : undefined
  place(entity, connected ?? nearest ?? shoreOfTheStart(world, entity) ?? inside)
  // Viewers announce a new being afresh, so it is not seen to glide through the wall.
  entity.being &&= { ...entity.being }
  if (!nearest && (entity.x !== inside.x || entity.y !== inside.y)) {
    endOrder(world, entity, false)
    world.tell(entity, 'There is nowhere to stand there, so you have been moved.')
  }
  if (!entity.motion) return
  entity.motion.headings = []
  headFor(world, entity, entity.motion.goal, entity.motion.longest)
}

/** Undefined in a playtest that knows only the ground near its players, which cannot tell. */
function nearestWithWayToStart(world: World, entity: Entity, around: Point, nearest?: Point): Point | undefined {
  const { tiles, navigator, rules } = world
  if (!tiles.complete) return undefined
  const standingAt = (start: Point): Point | undefined =>
    tiles.nearestStanding(entity, clampToBox(start, tiles.bounds), RESCUE_RADIUS)
  const own = standingAt(entity.player!.start)
  const leadsTo = (start?: Point): boolean =>
    Boolean(nearest && start && navigator.canReach(entity, nearest, goalAt(start)))
  if (leadsTo(own) || rules.playerStarts.some((start) => leadsTo(standingAt(start)))) return nearest
  return own && navigator.nearestReachable(entity, own, around)
}

/** A player who was left where nobody can stand would be saved there, and could never move again. */
function shoreOfTheStart(world: World, entity: Entity): Point | undefined {
  if (!entity.player) return undefined
  const { tiles, rules } = world
  const start = clampToBox(rules.playerStarts[0], tiles.bounds)
  return tiles.knows(start) ? tiles.nearestStanding(entity, start, RESCUE_RADIUS) : start
}

export function teleport(world: World, entity: Entity, { x, y }: Point): void {
  endOrder(world, entity, false)
  place(entity, clampToBox({ x: Math.floor(x), y: Math.floor(y) }, world.tiles.bounds))
  rescue(world, entity, true)
  world.stirred.add(entity)
  // Viewers announce a new being afresh, which is how a client tells a jump from a fast run.
  entity.being &&= { ...entity.being }
  // Arriving in a trigger does not set it off, or two doors that lead to each other would never let go.
  if (entity.player) entity.player.inside = { ids: triggersUnder(world, entity), at: { x: entity.x, y: entity.y } }
}

export function triggersUnder({ rules }: World, { x, y, width, height }: Entity): string[] {
  const middle = { x: x + width / 2, y: y + height / 2 }
  const ids: string[] = []
  for (const { id, extent, points } of rules.triggers)
    if (boxContains(extent, middle.x, middle.y) && polygonContains(points, middle)) ids.push(id)
  return ids
}

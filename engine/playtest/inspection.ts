import { stepsOf } from '../nav/headings'
import { armsOf } from '../game/play/combat'
import { canSee, squaredDistance } from '../game/play/senses'
import type { Entity } from '../game/state'
import type { World } from '../game/world'
import { BLOCKED, type TileMap } from '../nav/tile-map'
import { DEFAULT_LEASH, type BehaviourName } from '../world/catalog'
import { grownBy, type Box, type Point } from '../world/coordinates'
import type { Inspection } from './news'

/** How far from a creature a click may be, in tiles. */
const PICK_REACH = 3
const MOST_STEPS_SHOWN = 400

const BEHAVIOURS: Record<BehaviourName, { words: string; strolls?: true; leashed?: true }> = {
  idle: { words: 'Idle: stands where it is, until it is struck.', leashed: true },
  wander: { words: 'Wander: strolls about, until it is struck.', strolls: true, leashed: true },
  chase: { words: 'Chase: strolls about, and goes for any enemy that it sees.', strolls: true, leashed: true },
  flee: { words: 'Flee: strolls about, and bolts from any player that it sees.', strolls: true },
  patrol: { words: 'Patrol: walks its route, and fights the enemies that it meets.', leashed: true },
  guard: { words: 'Guard: never moves, and attacks any enemy within its reach.' },
}
const WAVE = { words: 'In a wave: walks its route once, and leaves at the end.', leashed: true, strolls: undefined }

export const nameOf = ({ player, being }: Entity): string => player?.name ?? being?.traits.name ?? 'something'
const boxOf = ({ x, y, width, height }: Box): Box => ({ x, y, width, height })

export function creatureNear({ state }: World, tile: Point): Entity | undefined {
  const away = (entity: Entity): number => squaredDistance(entity, { ...tile, width: 1, height: 1 })
  return [...state.entities.values()]
    .filter((entity) => entity.mind && away(entity) <= PICK_REACH ** 2)
    .sort((a, b) => away(a) - away(b))[0]
}

function describeDoing({ state, tiles }: World, entity: Entity, target: Entity | undefined, waypoints = 0): string {
  const { mind, order, motion, being } = entity
  if (!mind) return 'Dead.'
  if (order?.type === 'attack' && target) {
    if (!canSee(tiles, entity, target)) return `Looking for ${nameOf(target)}, who is out of sight.`
    return `${motion ? 'Chasing' : 'Attacking'} ${nameOf(target)}.`
  }
  if (mind.mood === 'returning') return 'Has given up a fight, and is going back to its post.'
  if (waypoints > 0 && order) return `Walking to waypoint ${mind.waypoint + 1} of ${waypoints}.`
  if (waypoints > 0) return state.tick < mind.restsUntil ? 'Waiting, since its way is blocked.' : 'At a waypoint.'
  if (order?.type === 'walk' && motion) return `Heading for ${motion.goal.box.x}, ${motion.goal.box.y}.`
  if (being!.traits.behaviour === 'guard') return 'Keeping watch.'
  return state.tick < mind.restsUntil ? 'Resting.' : 'Standing.'
}

function timersOf({ state }: World, { mind, order, wakesAt, readyAt, endsAt, dead }: Entity): Inspection['timers'] {
  const timers = {
    'Next blow': dead ? undefined : readyAt,
    'Next decision': mind && wakesAt,
    'Rests for': order ? undefined : mind?.restsUntil,
    'Starts no fight for': mind?.calmUntil,
    'Corpse goes': endsAt,
  }
  return Object.entries(timers).flatMap(([label, at = 0]) => (at > state.tick ? { label, ticks: at - state.tick } : []))
}

/** A creature's state, in words and places. */
export function inspect(world: World, entity: Entity): Inspection {
  const { state, rules } = world
  const { id, mind, order, health, motion } = entity
  const { traits } = entity.being!
  const box = boxOf(entity)
  const origin = state.spawners.get(entity.spawn ?? '')?.origin
  const behaviour = origin?.waveEvery !== undefined && origin.waypoints ? WAVE : BEHAVIOURS[traits.behaviour]
  const target = order?.type === 'attack' ? state.entities.get(order.target) : undefined
  const leashed = mind && behaviour.leashed && armsOf(rules, entity).damage > 0
  return {
    id,
    name: traits.name,
    box,
    behaviour: behaviour.words,
    doing: describeDoing(world, entity, target, origin?.waypoints?.length),
    health: health && { points: health.points, most: traits.hitPoints! },
    target: target && { name: nameOf(target), box: boxOf(target) },
    timers: timersOf(world, entity),
    path: stepsOf(entity, motion?.headings.slice(-MOST_STEPS_SHOWN) ?? []),
    // Until a fight begins, its post would be wherever it stands.
    leash: leashed ? { ...box, ...(mind.mood && mind.post), tiles: traits.leash ?? DEFAULT_LEASH } : undefined,
    range: origin && behaviour.strolls && { ...box, x: origin.x, y: origin.y, tiles: traits.range },
    sight: mind ? (traits.sight ?? 0) : 0,
  }
}

/** The tiles on which a creature would notice someone, by the game's own test, as runs from west to east. */
export function sightOf(tiles: TileMap, creature: Box, range: number): Box[] {
  const runs: Box[] = []
  const around = grownBy(creature, range)
  for (let y = around.y; range > 0 && y < around.y + around.height; y++)
    for (let x = around.x; x < around.x + around.width; x++) {
      const tile = { x, y, width: 1, height: 1 }
      if (tiles.at(x, y) === BLOCKED || !canSee(tiles, creature, tile, range)) continue
      const last = runs.at(-1)
      if (last?.y === y && last.x + last.width === x) last.width++
      else runs.push(tile)
    }
  return runs
}

import type { BuiltSpawn } from '../../build/gameplay'
import { goalAt } from '../../nav/goal'
import type { EntityKind } from '../../world/catalog'
import type { Point } from '../../world/coordinates'
import { sameData } from '../../world/same-data'
import { spawnTraits } from '../../world/spawn'
import { endOrder, rescue } from '../play/travel'
import type { Rules } from '../rules'
import { addEntity, embody, place, removeEntity, type Being, type Entity, type Mind, type Spawner } from '../state'
import { roll, ticksIn, type World } from '../world'

/** Between one creature of a wave and the next. */
const FILE_TICKS = ticksIn(0.8)
/** Waves that nobody stops, and that cannot get to the end, must not fill the world. */
const MOST_FROM_WAVES = 200

/** Creatures that are alike share one, which then stays in the processor's cache. */
const beings = new WeakMap<EntityKind, Being>()

/** Starts again each spawn that is new, or whose own fields have changed. All the others carry on, as their kinds now are. */
export function reconcileSpawns(world: World, before: Rules | undefined): void {
  const { state, rules } = world
  const changedKinds = new Set(
    [...rules.kinds.keys()].filter((id) => !sameData(before?.kinds.get(id), rules.kinds.get(id))),
  )
  for (const [id, { origin, made }] of state.spawners) {
    // A new kind takes over the spawns of an item with the same id, and an item those of a kind that has gone.
    const sameSort = before?.kinds.has(origin.kind) === rules.kinds.has(origin.kind)
    if (!sameSort || !sameData(origin, rules.spawns.get(id))) {
      state.spawners.delete(id)
      for (const entity of made) removeEntity(world, state.entities.get(entity)!)
    } else if (changedKinds.has(origin.kind))
      for (const entity of made) takeOnKind(world, state.entities.get(entity)!, origin)
  }
  for (const [id, origin] of rules.spawns) {
    if (state.spawners.has(id)) continue
    const inWaves = origin.waveEvery !== undefined && rules.kinds.has(origin.kind)
    const count = inWaves ? 0 : rules.kinds.has(origin.kind) ? (origin.count ?? 1) : 1
    const spawner: Spawner = { origin, made: new Set(), due: [], wavesSent: 0, nextWaveAt: inWaves ? state.tick : -1 }
    state.spawners.set(id, spawner)
    for (let made = 0; made < count; made++) make(world, id, spawner)
  }
}

export function spawn(world: World): void {
  const { tick, spawners } = world.state
  for (const [id, spawner] of spawners) {
    if (spawner.nextWaveAt >= 0 && tick >= spawner.nextWaveAt) sendWave(spawner, tick)
    while (spawner.due.length > 0 && spawner.due[0] <= tick) {
      spawner.due.shift()
      make(world, id, spawner)
    }
  }
}

function sendWave(spawner: Spawner, tick: number): void {
  const { count = 1, waveEvery, waves = Infinity } = spawner.origin
  const first = Math.max(tick, (spawner.due.at(-1) ?? -Infinity) + FILE_TICKS)
  const room = Math.min(count, MOST_FROM_WAVES - spawner.made.size - spawner.due.length)
  for (let index = 0; index < room; index++) spawner.due.push(first + index * FILE_TICKS)
  spawner.nextWaveAt = ++spawner.wavesSent < waves ? tick + ticksIn(waveEvery!) : -1
}

function make(world: World, id: string, spawner: Spawner): void {
  const { state, rules } = world
  const { origin, made } = spawner
  const kind = rules.kinds.get(origin.kind)
  const entity = addEntity(
    world,
    { x: origin.x, y: origin.y, width: 1, height: 1 },
    { spawn: id, rotation: origin.rotation },
  )
  if (kind) takeOnKind(world, entity, origin)
  else entity.pile = { item: origin.kind, count: origin.count ?? 1 }
  rescue(world, entity)
  if (kind && made.size > 0 && origin.waveEvery === undefined) place(entity, placeBeside(world, entity, origin))
  if (kind)
    entity.mind = {
      origin,
      behaviour: behaviourOf(entity, origin),
      restsUntil: state.tick,
      calmUntil: 0,
      post: { x: entity.x, y: entity.y },
      waypoint: 0,
      attacker: undefined,
      mood: undefined,
      enemy: undefined,
      tried: undefined,
    }
  made.add(entity.id)
}

const behaviourOf = ({ being }: Entity, { waveEvery, waypoints }: BuiltSpawn): Mind['behaviour'] =>
  waveEvery !== undefined && waypoints ? 'patrol' : being!.traits.behaviour

function takeOnKind(world: World, creature: Entity, origin: BuiltSpawn): void {
  const traits = spawnTraits(origin, world.rules.kinds.get(origin.kind)!)
  if (!beings.has(traits)) beings.set(traits, { kind: origin.kind, traits })
  embody(creature, beings.get(traits)!)
  const { mind, side } = creature
  creature.side = traits.side ?? 'neutral'
  if (!mind || (mind.behaviour === behaviourOf(creature, origin) && side === creature.side)) return
  mind.behaviour = behaviourOf(creature, origin)
  mind.mood = undefined
  endOrder(world, creature, false)
}

/** So that a pack does not start as one heap. It is never on the other side of a wall. */
function placeBeside(world: World, entity: Entity, { count = 1 }: BuiltSpawn): Point {
  const spread = Math.ceil(Math.sqrt(count)) * Math.max(entity.width, entity.height)
  for (let tries = 0; tries < 8; tries++) {
    const spot = { x: entity.x + roll(world, -spread, spread), y: entity.y + roll(world, -spread, spread) }
    const fits = (spot.x !== entity.x || spot.y !== entity.y) && world.tiles.canStand(entity, spot.x, spot.y)
    if (fits && world.navigator.findPath(entity, entity, goalAt(spot), 2 * spread).reached) return spot
  }
  return { x: entity.x, y: entity.y }
}

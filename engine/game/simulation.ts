import type { EntitySpawn, Population, WorldChange } from '../build/server-part'
import { TileMap } from '../nav/tile-map'
import { canonicalJson } from '../world/binary'
import { clampToBox, type Point } from '../world/coordinates'
import { seededRandom, type Random } from '../world/random'
import type { Entity } from './entity'
import { move } from './systems/move'
import { think } from './systems/think'

/** How far an entity is moved to get it out of something. */
const RESCUE_RADIUS = 48

/** A world in two dimensions, in fixed ticks. The same seed, changes and requests give the same state. */
export class Simulation {
  readonly tiles: TileMap
  readonly entities = new Map<number, Entity>()
  private readonly creatures = new Map<string, Entity>()
  private readonly random: Random
  private playerStarts: EntitySpawn[] = []
  private tick = 0
  private lastId = 0

  constructor(world: WorldChange, seed: number) {
    this.tiles = new TileMap(world.bounds)
    this.random = seededRandom(seed)
    this.applyWorldChange(world)
  }

  step(): void {
    this.tick++
    const players = [...this.entities.values()].filter(({ playerName }) => playerName !== undefined)
    think(this.creatures.values(), this.tick, { random: this.random, tiles: this.tiles, players })
    move(this.entities.values(), this.tiles)
  }

  /** Between two ticks. Creatures of unchanged spawns, and all players, carry on. */
  applyWorldChange({ bounds, tiles, population }: WorldChange): void {
    this.tiles.bounds = bounds
    for (const [key, permissions] of tiles) this.tiles.setChunk(key, permissions)
    if (population) this.populate(population)
    for (const entity of this.entities.values()) this.rescue(entity)
  }

  addPlayer(name: string, at?: Point): Entity {
    const start = this.playerStarts[Math.floor(this.random() * this.playerStarts.length)]
    const { x, y } = at ?? start
    const player = Object.assign(this.add(start), { x: Math.floor(x), y: Math.floor(y), playerName: name })
    this.rescue(player)
    return player
  }

  remove(entity: Entity): void {
    this.entities.delete(entity.id)
  }

  walk(entity: Entity, goal: Point): void {
    entity.journey = { goal: clampToBox(goal, this.tiles.bounds) }
  }

  private add(origin: EntitySpawn): Entity {
    const entity = { id: ++this.lastId, origin, x: origin.x, y: origin.y, debt: 0, wakesAt: this.tick }
    this.entities.set(entity.id, entity)
    return entity
  }

  private populate({ creatures, playerStarts }: Population): void {
    const spawns = new Map(Object.entries(creatures))
    for (const [spawnId, creature] of this.creatures) {
      if (canonicalJson(spawns.get(spawnId)) === canonicalJson(creature.origin)) continue
      this.creatures.delete(spawnId)
      this.remove(creature)
    }
    for (const [spawnId, spawn] of spawns)
      if (!this.creatures.has(spawnId)) this.creatures.set(spawnId, this.add(spawn))

    this.playerStarts = playerStarts
    for (const entity of this.entities.values()) {
      if (entity.playerName === undefined) continue
      const start = playerStarts.find(({ kind }) => kind === entity.origin.kind) ?? playerStarts[0]
      if (canonicalJson(start.traits) !== canonicalJson(entity.origin.traits)) entity.origin = start
    }
  }

  private rescue(entity: Entity): void {
    const { traits } = entity.origin
    const inside = clampToBox(entity, this.tiles.bounds)
    if (!this.tiles.knows(inside) || this.tiles.canStand(traits, entity.x, entity.y)) return
    Object.assign(entity, this.tiles.nearestStanding(traits, inside, RESCUE_RADIUS) ?? inside)
    if (entity.journey) entity.journey.steps = undefined
  }
}

import type { BuiltSpawn } from '../build/gameplay'
import type { Goal } from '../nav/goal'
import type { Mover } from '../nav/tile-map'
import type { EntityKind, Side } from '../world/catalog'
import type { Box, Point } from '../world/coordinates'
import type { Slot } from '../world/play/item'
import { DEFAULT_RESPAWN_SECONDS } from '../world/spawn'
import { TICKS_PER_SECOND } from './protocol'

/** A creature or a player. Replaced, never changed, so that those who see it can tell. */
export interface Being {
  kind: string
  /** Its kind's, with its spawn's overrides worked in. */
  traits: EntityKind
}

/** An entity has one for as long as it is on its way somewhere. */
export interface Motion {
  goal: Goal
  /** No path that is longer than this many tiles is looked for. */
  longest: number | undefined
  /** Of the steps that are left, the next one last. */
  headings: number[]
}

export interface Health {
  points: number
  /** The tick of the last blow that it gave or took. */
  foughtAt: number
}

/** What it is trying to do. `request` is the player's number for it, which is answered when it ends. */
export type Order = { request?: number } & (
  | { type: 'walk'; to?: Point }
  | {
      type: 'attack' | 'talk' | 'pickUp'
      target: number
      /** Where the target was when a way to it was last asked for, and how many have been tried since it moved off. */
      aim?: Point & { tries: number }
    }
)

export interface Mind {
  origin: BuiltSpawn
  /** Its kind's or its spawn's, but one of a wave always patrols. */
  behaviour: EntityKind['behaviour']
  /** The tick until which it lingers. */
  restsUntil: number
  /** Where it stood when its present fight began, or else its place at its spawn. */
  post: Point
  /** Whoever struck it last, until it has reacted. */
  attacker?: number
  /** One that is returning has given up a fight, and heeds nobody until it is back at its post. */
  mood?: 'fighting' | 'returning'
  /** Whom it is fighting, or fought last. */
  enemy?: number
  /** The tick until which it starts no fight. */
  calmUntil: number
  /** The one of its spawn's that it is heading for. */
  waypoint: number
  /** Where it stood when it last set out for that. */
  tried?: Point
}

/** All of a player that lasts from one visit to the next, except their place and health. */
export interface Character {
  /** Counts, by item. One whose kind has left the catalog stays here unseen, in case it comes back. */
  inventory: Map<string, number>
  equipment: Partial<Record<Slot, string>>
  /** Experience, by skill. */
  skills: Map<string, number>
  flags: Set<string>
}

export interface Talk {
  speaker: number
  dialogue: string
  line: string
  /** Goes up with each line, so that a double click cannot answer one that has not been read. */
  serial: number
}

export interface Player extends Character {
  name: string
  /** Where the player start stood whose kind and traits they have. */
  start: Point
  /** Grows whenever the character changes. */
  revision: number
  /** The triggers that they are in, as of the tile that they were last checked on. */
  inside: { ids: string[]; at?: Point }
  talk?: Talk
  invulnerable?: boolean
  /** In a playtest: the kind that they have asked to be. */
  playingAs?: string
}

/** An id, a box of tiles, and whichever components it has. Systems act on those that have what they need. */
export interface Entity extends Box, Mover {
  readonly id: number
  /** Degrees anticlockwise from south, until it first moves. */
  rotation: number
  /** The id of the spawn that made it, for as long as it counts against that. */
  spawn?: string
  being?: Being
  /** Side, movement and pace are as its being has them. They are kept here, since every tick asks them of everyone. */
  side: Side
  /** How much of its debt a tick pays off. */
  pace: number
  /** What its last step still costs. It takes the next when that is paid. */
  debt: number
  motion?: Motion
  health?: Health
  order?: Order
  mind?: Mind
  /** The tick at which its behaviour next has a say. */
  wakesAt: number
  player?: Player
  /** Items on the ground. Replaced, never changed. */
  pile?: { item: string; count: number }
  /** The tick at which it can attack again. */
  readyAt: number
  dead?: boolean
  /** The tick at which a corpse or a pile goes, or a dead player gets up. */
  endsAt?: number
}

export interface Spawner {
  origin: BuiltSpawn
  /** The ids of what it has made that is still alive, or still lying there. */
  made: Set<number>
  /** The ticks at which it makes more, soonest first. */
  due: number[]
  wavesSent: number
  nextWaveAt: number
}

/** All that changes as a game runs, as plain data: it can be cloned, compared and hashed. */
export interface State {
  tick: number
  seed: number
  /** How many random numbers have been drawn. */
  draws: number
  lastId: number
  lastSerial: number
  entities: Map<number, Entity>
  spawners: Map<string, Spawner>
  /** Who is waiting for a path, longest first. */
  planning: Set<number>
  /** Who is waiting for a path that takes more than one tick to find, and the work that each has been given. */
  planningFar: Map<number, number>
  /** Piles that no spawn made, oldest first. */
  dropped: Set<number>
  /** Dropped piles whose item has left the catalog, oldest first. They lie there again if it comes back. */
  dormant: (Point & { item: string; count: number })[]
}

export interface Stirring {
  readonly state: State
  /** Whoever changes how an entity looks, or where it is, adds it here. A player who stands still looks at nothing else. */
  readonly stirred: Set<Entity>
}

/** Every entity has every field from the start, which keeps them all one shape for the JavaScript engine. */
export function addEntity(
  { state, stirred }: Stirring,
  { x, y, width, height }: Box,
  components: Partial<Entity>,
): Entity {
  const entity: Entity = {
    id: ++state.lastId,
    x: x | 0,
    y: y | 0,
    width: width | 0,
    height: height | 0,
    rotation: 0,
    spawn: undefined,
    being: undefined,
    side: 'neutral',
    movement: 'fly',
    pace: 0,
    debt: 0,
    motion: undefined,
    health: undefined,
    order: undefined,
    mind: undefined,
    wakesAt: 0,
    player: undefined,
    pile: undefined,
    readyAt: 0,
    dead: undefined,
    endsAt: undefined,
  }
  state.entities.set(entity.id, Object.assign(entity, components))
  stirred.add(entity)
  return entity
}

/** What a straight step adds to a debt. */
export const STEP_COST = 1000

/** It keeps what it has lost of its health, as far as that leaves it alive. */
export function embody(entity: Entity, being: Being): void {
  const { width, height, movement, speed, hitPoints } = being.traits
  const lost = entity.health ? entity.being!.traits.hitPoints! - entity.health.points : 0
  entity.health =
    hitPoints === undefined
      ? undefined
      : { points: entity.dead ? 0 : Math.max(1, hitPoints - lost), foughtAt: entity.health?.foughtAt ?? 0 }
  entity.being = being
  entity.width = width | 0
  entity.height = height | 0
  entity.movement = movement
  entity.pace = Math.round((speed * STEP_COST) / TICKS_PER_SECOND) | 0
}

/** As small integers. One number from a point that has ever held a fraction would have the engine box every entity's place. */
export function place(entity: Entity, { x, y }: Point): void {
  entity.x = x | 0
  entity.y = y | 0
}

/** Its spawn, if it has one, no longer counts it, and in time makes another. */
export function leaveSpawn({ spawners, tick }: State, entity: Entity): void {
  const spawner = spawners.get(entity.spawn ?? '')
  entity.spawn = undefined
  if (!spawner?.made.delete(entity.id)) return
  const { respawn = DEFAULT_RESPAWN_SECONDS, waveEvery } = spawner.origin
  if (respawn > 0 && (waveEvery === undefined || entity.pile)) spawner.due.push(tick + respawn * TICKS_PER_SECOND)
}

export function removeEntity({ state, stirred }: Stirring, entity: Entity): void {
  stirred.add(entity)
  leaveSpawn(state, entity)
  for (const holder of [state.entities, state.planning, state.planningFar, state.dropped]) holder.delete(entity.id)
}

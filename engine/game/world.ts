import type { Navigator } from '../nav/navigator'
import type { TileMap } from '../nav/tile-map'
import { randomAt } from '../world/random'
import type { EntityGrid } from './entity-grid'
import { TICKS_PER_SECOND, type GameEvent } from './protocol'
import type { Rules } from './rules'
import type { Entity, Stirring } from './state'

/** What systems work on. */
export interface World extends Stirring {
  readonly rules: Rules
  readonly tiles: TileMap
  readonly navigator: Navigator
  /** Players and creatures that take a side, as they stood at the start of the tick. */
  readonly sides: Record<'friendly' | 'hostile', EntityGrid>
  /** Tells whoever can see the entity. */
  show(entity: Entity, event: GameEvent): void
  /** Tells a player alone, with text as a notice. A creature is told nothing. */
  tell(entity: Entity, event: GameEvent | string): void
  /** Answers the request that a player's order came from. */
  answer(entity: Entity, request: number, done: boolean): void
}

export const ticksIn = (seconds: number): number => Math.max(1, Math.round(seconds * TICKS_PER_SECOND))

/** From 0 up to 1. */
export const chance = ({ state }: World): number => randomAt(state.seed, ++state.draws)

/** A whole number, with both ends included. */
export const roll = (world: World, least: number, most: number): number =>
  least + Math.floor(chance(world) * (Math.max(least, most) - least + 1))

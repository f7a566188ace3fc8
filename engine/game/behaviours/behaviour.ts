import type { TileMap } from '../../nav/tile-map'
import type { Random } from '../../world/random'
import type { Entity } from '../entity'

export interface Surroundings {
  random: Random
  tiles: TileMap
  players: readonly Entity[]
}

/** Called when a creature is at rest and awake. Returns for how many ticks it is left alone. */
export type Behaviour = (creature: Entity, surroundings: Surroundings) => number

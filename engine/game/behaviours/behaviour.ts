import type { Random } from '../../world/random'
import type { Entity } from '../entity'

/** Called when a creature is at rest and awake. Returns for how many ticks it is left alone. */
export type Behaviour = (creature: Entity, random: Random) => number

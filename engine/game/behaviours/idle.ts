import type { Behaviour } from './behaviour'
import { fight } from './fight'

/** Stands still until it is struck. */
export const idle: Behaviour = (world, creature) => void fight(world, creature, false)

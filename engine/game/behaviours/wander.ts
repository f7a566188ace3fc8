import type { Behaviour } from './behaviour'
import { fight } from './fight'
import { stroll } from './stroll'

/** Strolls about until it is struck. */
export const wander: Behaviour = (world, creature) => void (fight(world, creature, false) || stroll(world, creature))

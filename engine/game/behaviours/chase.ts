import type { Behaviour } from './behaviour'
import { fight } from './fight'
import { stroll } from './stroll'

/** Strolls about, and goes for any enemy that it sees. */
export const chase: Behaviour = (world, creature) => void (fight(world, creature, true) || stroll(world, creature))

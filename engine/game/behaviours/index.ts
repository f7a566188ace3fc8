import type { EntityKind } from '../../build/server-part'
import type { Behaviour } from './behaviour'
import { flee } from './flee'
import { patrol } from './patrol'
import { wander } from './wander'

export const BEHAVIOURS: Record<EntityKind['behaviour'], Behaviour> = {
  idle: () => Infinity,
  wander,
  flee,
  patrol,
}

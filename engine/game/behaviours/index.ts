import type { BehaviourName } from '../../world/catalog'
import type { Behaviour } from './behaviour'
import { chase } from './chase'
import { flee } from './flee'
import { guard } from './guard'
import { idle } from './idle'
import { patrol } from './patrol'
import { wander } from './wander'

export const BEHAVIOURS: Record<BehaviourName, Behaviour> = { idle, wander, chase, flee, patrol, guard }

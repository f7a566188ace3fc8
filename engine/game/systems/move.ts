import { TICKS_PER_SECOND } from '../protocol'
import { halt, headFor } from '../play/travel'
import { enterTriggers } from '../play/triggers'
import { place } from '../state'
import type { World } from '../world'

const STRAIGHT_COST = 1000
const DIAGONAL_COST = 1414

export function move(world: World): void {
  const { state, tiles } = world
  for (const entity of state.entities.values()) {
    if (!entity.moving) continue
    const motion = entity.motion!
    const { traits } = entity.being!
    motion.debt -= ((traits.speed * STRAIGHT_COST) / TICKS_PER_SECOND + 0.5) | 0
    while (motion.goal && motion.debt <= 0) {
      const step = motion.steps.pop()
      if (step && tiles.canStep(traits, entity, step)) {
        motion.debt += step.x !== entity.x && step.y !== entity.y ? DIAGONAL_COST : STRAIGHT_COST
        place(entity, step)
        if (entity.player) enterTriggers(world, entity)
        continue
      }
      // The way has been closed, or its path is not ready, or it has come to the end.
      if (step) headFor(world, entity, motion.goal, motion.longest)
      else if (!state.planning.has(entity.id) && !state.planningFar.has(entity.id)) halt(world, entity)
      motion.steps = []
      break
    }
    // Standing still earns no head start.
    if (motion.debt < 0) motion.debt = 0
    if (motion.debt === 0 && !motion.goal) entity.moving = false
  }
}

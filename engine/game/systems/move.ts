import { TICKS_PER_SECOND } from '../protocol'
import { halt, headFor, moverOf } from '../play/travel'
import { enterTriggers } from '../play/triggers'
import { place } from '../state'
import type { World } from '../world'

const STRAIGHT_COST = 1000
const DIAGONAL_COST = 1414
/** In the navigator's units. Whoever does not fit waits for the next tick, and is then first. */
const WORK_PER_TICK = 40_000

/** Only the last goal that an entity was given before a tick is planned for, so a flood of requests costs no searches. */
export function plan({ state, navigator }: World): void {
  let work = 0
  for (const id of state.planning) {
    if (work >= WORK_PER_TICK) return
    state.planning.delete(id)
    const entity = state.entities.get(id)!
    const motion = entity.motion!
    const path = navigator.findPath(moverOf(entity), entity, motion.goal!, motion.longest)
    motion.steps = path.steps.reverse()
    work += path.work
  }
}

export function move(world: World): void {
  const { state, tiles } = world
  for (const entity of state.entities.values()) {
    const { motion } = entity
    if (!motion || (!motion.goal && motion.debt === 0)) continue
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
      else if (!state.planning.has(entity.id)) halt(world, entity)
      motion.steps = []
      break
    }
    // Standing still earns no head start.
    if (motion.debt < 0) motion.debt = 0
  }
}

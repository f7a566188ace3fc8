import { headingsOf } from '../../nav/headings'
import { QUICK_WORK, type Path } from '../../nav/navigator'
import type { World } from '../world'

/** In the navigator's units. Whoever does not fit waits for the next tick, and is then first. */
const WORK_PER_TICK = 24_000
/** Far searches get what the others leave, or else this much. */
const LEAST_FAR_WORK = 8000

/** Only the last goal that an entity was given before a tick is planned for, so a flood of requests costs no searches. */
export function plan(world: World): void {
  const { planning, planningFar } = world.state
  let work = 0
  for (const id of planning) {
    if (work >= WORK_PER_TICK) break
    planning.delete(id)
    const path = planFor(world, id, QUICK_WORK)
    if (path.unfinished) planningFar.set(id, 0)
    work += path.work
  }

  // Far searches take turns, over as many ticks as each needs, so that no click can hold everyone up.
  let left = Math.max(LEAST_FAR_WORK, WORK_PER_TICK - work)
  for (const [id, given] of planningFar) {
    if (left <= QUICK_WORK) return
    const path = planFor(world, id, given + left)
    if (path.unfinished) return void planningFar.set(id, given + left)
    planningFar.delete(id)
    left -= Math.max(QUICK_WORK, path.work - given)
  }
}

/** An unfinished path has no steps, so its mover stands still where the search began. */
function planFor({ state, navigator }: World, id: number, mostWork: number): Path {
  const entity = state.entities.get(id)!
  const motion = entity.motion!
  const path = navigator.findPath(entity, entity, motion.goal, motion.longest, mostWork)
  motion.headings = headingsOf(entity, path.steps)
  return path
}

import { gapBetween } from '../../nav/goal'
import { headingsOf } from '../../nav/headings'
import { QUICK_WORK, type Path } from '../../nav/navigator'
import type { Entity } from '../state'
import type { World } from '../world'

/** In the navigator's units. Whoever does not fit waits for the next tick, and is then first. */
const WORK_PER_TICK = 24_000
/** Less, since a unit on ground that no search has covered costs several times as much. */
const FAR_WORK_PER_TICK = 12_000
/** A goal that is further off than this many tiles is not worth a quick try. */
const FAR_OFF = 256

const tilesToGo = (entity: Entity): number => gapBetween(entity, entity.motion!.goal.box)

/** Only the last goal that an entity was given before a tick is planned for, so a flood of requests costs no searches. */
export function plan(world: World): void {
  const { entities, planning, planningFar } = world.state
  let work = 0
  for (const id of planning) {
    if (work >= WORK_PER_TICK) break
    planning.delete(id)
    const entity = entities.get(id)!
    if (tilesToGo(entity) > FAR_OFF) {
      entity.motion!.headings = []
      planningFar.set(id, 0)
      continue
    }
    const path = planFor(world, entity, QUICK_WORK)
    if (path.unfinished) planningFar.set(id, 0)
    work += path.work
  }

  // Far searches take turns, over as many ticks as each needs, so that no click can hold everyone up.
  // The one that has begun goes on. After it the nearest goals go first, which are those that a player can see.
  const waiting = [...planningFar].map(([id, given]) => ({ id, given, tiles: tilesToGo(entities.get(id)!) }))
  waiting.sort((a, b) => b.given - a.given || a.tiles - b.tiles)
  let left = FAR_WORK_PER_TICK
  for (const { id, given } of waiting) {
    if (left <= QUICK_WORK) return
    const path = planFor(world, entities.get(id)!, given + left)
    if (path.unfinished) return void planningFar.set(id, given + left)
    planningFar.delete(id)
    left -= Math.max(QUICK_WORK, path.work - given)
  }
}

/** An unfinished path has no steps, so its mover stands still where the search began. */
function planFor({ navigator }: World, entity: Entity, mostWork: number): Path {
  const motion = entity.motion!
  const path = navigator.findPath(entity, entity, motion.goal, motion.longest, mostWork)
  motion.headings = headingsOf(entity, path.steps)
  return path
}

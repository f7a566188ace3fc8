import { EASTWARD, NORTHWARD } from '../../nav/headings'
import { halt, headFor } from '../play/travel'
import { enterTriggers } from '../play/triggers'
import { STEP_COST, type Entity, type Motion } from '../state'
import type { World } from '../world'

const DIAGONAL_COST = 1414

export function move(world: World): void {
  for (const entity of world.state.entities.values()) {
    if (entity.debt === 0 && !entity.motion) continue
    entity.debt -= entity.pace
    while (entity.debt <= 0 && entity.motion) if (!step(world, entity, entity.motion)) break
    // Standing still earns no head start.
    if (entity.debt < 0) entity.debt = 0
  }
}

/** False if the way has been closed, or its path is not ready, or it has come to the end. */
function step(world: World, entity: Entity, motion: Motion): boolean {
  const { planning, planningFar } = world.state
  const heading = motion.headings.pop()
  if (heading === undefined) {
    if (!planning.has(entity.id) && !planningFar.has(entity.id)) halt(world, entity)
    return false
  }
  const x = entity.x + EASTWARD[heading]
  const y = entity.y + NORTHWARD[heading]
  if (!world.tiles.canStep(entity, entity, { x, y })) {
    motion.headings = []
    headFor(world, entity, motion.goal, motion.longest)
    return false
  }
  entity.debt += heading & 1 ? DIAGONAL_COST : STEP_COST
  entity.x = x
  entity.y = y
  world.stirred.add(entity)
  if (entity.player) enterTriggers(world, entity)
  return true
}

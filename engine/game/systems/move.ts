import { findPath, STRAIGHT_COST, travelCost } from '../../nav/path'
import type { TileMap } from '../../nav/tile-map'
import type { Point } from '../../world/coordinates'
import type { Entity, Journey } from '../entity'
import { TICKS_PER_SECOND } from '../protocol'

const SEARCH_BUDGET = 60_000

export function move(entities: Iterable<Entity>, tiles: TileMap): void {
  for (const entity of entities) {
    entity.debt -= Math.round((entity.origin.traits.speed * STRAIGHT_COST) / TICKS_PER_SECOND)
    while (entity.journey && entity.debt <= 0) {
      const step = nextStep(entity, entity.journey, tiles)
      if (step) {
        entity.debt += travelCost(entity, step)
        entity.x = step.x
        entity.y = step.y
      } else entity.journey = undefined
    }
    // Standing still earns no head start.
    if (!entity.journey) entity.debt = Math.max(0, entity.debt)
  }
}

/** Plans again when the way has been closed, or when a search that ran out of budget has been walked to its end. */
function nextStep(entity: Entity, journey: Journey, tiles: TileMap): Point | undefined {
  const { traits } = entity.origin
  const planned = journey.steps?.pop()
  if (planned && tiles.canStep(traits, entity, planned)) return planned
  const reach = Math.max(traits.range, Math.abs(journey.goal.x - entity.x), Math.abs(journey.goal.y - entity.y))
  const budget = entity.playerName === undefined ? Math.min(64 + 8 * reach ** 2, SEARCH_BUDGET) : SEARCH_BUDGET
  journey.steps = findPath(tiles, traits, entity, journey.goal, budget).reverse()
  return journey.steps.pop()
}

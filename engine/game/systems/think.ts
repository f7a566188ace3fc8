import { BEHAVIOURS } from '../behaviours'
import type { Entity } from '../state'
import type { World } from '../world'

/** A creature takes stock this often, each on a tick of its own. */
const THINK_TICKS = 4

export function think(world: World): void {
  const { state, sides } = world
  const awake: Entity[] = []
  sides.friendly.clear()
  sides.hostile.clear()
  for (const entity of state.entities.values()) {
    const { side } = entity
    if (side !== 'neutral' && !entity.dead) (side === 'friendly' ? sides.friendly : sides.hostile).add(entity)
    if (entity.mind && state.tick >= entity.wakesAt) awake.push(entity)
  }
  for (const creature of awake) {
    const mind = creature.mind!
    creature.wakesAt = state.tick + THINK_TICKS - ((state.tick + creature.id) % THINK_TICKS)
    BEHAVIOURS[mind.behaviour](world, { entity: creature, mind, origin: mind.origin })
    mind.attacker = undefined
  }
}

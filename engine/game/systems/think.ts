import { BEHAVIOURS } from '../behaviours'
import { patrol } from '../behaviours/patrol'
import type { World } from '../world'

/** A creature takes stock this often, each on a tick of its own. */
const THINK_TICKS = 4

export function think(world: World): void {
  const { state, sides } = world
  sides.friendly.clear()
  sides.hostile.clear()
  for (const entity of state.entities.values()) {
    const { side } = entity
    if (side !== 'neutral' && !entity.dead) sides[side].add(entity)
  }
  for (const creature of state.entities.values()) {
    const { mind } = creature
    if (!mind || state.tick < creature.wakesAt) continue
    creature.wakesAt = state.tick + THINK_TICKS - ((state.tick + creature.id) % THINK_TICKS)
    const { origin } = mind
    const behave =
      origin.waveEvery !== undefined && origin.waypoints ? patrol : BEHAVIOURS[creature.being!.traits.behaviour]
    behave(world, { entity: creature, mind, origin })
    mind.attacker = undefined
  }
}

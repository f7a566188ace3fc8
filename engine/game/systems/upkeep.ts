import { revive } from '../play/players'
import { keepTalking } from '../play/talk'
import { enterTriggers } from '../play/triggers'
import { TICKS_PER_SECOND } from '../protocol'
import { removeEntity } from '../state'
import { ticksIn, type World } from '../world'

const HEALS_AFTER_TICKS = ticksIn(8)
const SECONDS_TO_HEAL = 30

/** What time does by itself: wounds heal, corpses and piles go, the dead get up, and triggers notice who has just joined. */
export function upkeep(world: World): void {
  const { state } = world
  for (const entity of state.entities.values()) {
    const { health, player, endsAt } = entity
    if (endsAt !== undefined && state.tick >= endsAt) {
      if (player) revive(world, entity)
      else removeEntity(world, entity)
    }
    if (entity.dead) continue
    if (
      (state.tick + entity.id) % TICKS_PER_SECOND === 0 &&
      health &&
      state.tick - health.foughtAt >= HEALS_AFTER_TICKS
    ) {
      const most = entity.being!.traits.hitPoints!
      if (health.points < most) world.stirred.add(entity)
      health.points = Math.min(most, health.points + Math.ceil(most / SECONDS_TO_HEAL))
    }
    if (player) enterTriggers(world, entity)
    if (player?.talk) keepTalking(world, entity)
  }
}

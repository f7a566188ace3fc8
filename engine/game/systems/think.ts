import { BEHAVIOURS } from '../behaviours'
import type { Surroundings } from '../behaviours/behaviour'
import type { Entity } from '../entity'

export function think(creatures: Iterable<Entity>, tick: number, surroundings: Surroundings): void {
  for (const creature of creatures)
    if (!creature.journey && tick >= creature.wakesAt)
      creature.wakesAt = tick + BEHAVIOURS[creature.origin.traits.behaviour](creature, surroundings)
}

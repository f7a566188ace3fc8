import type { Random } from '../../world/random'
import { BEHAVIOURS } from '../behaviours'
import type { Entity } from '../entity'

export function think(creatures: Iterable<Entity>, tick: number, random: Random): void {
  for (const creature of creatures)
    if (!creature.journey && tick >= creature.wakesAt)
      creature.wakesAt = tick + BEHAVIOURS[creature.origin.traits.behaviour](creature, random)
}

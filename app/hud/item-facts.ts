import type { Item, Slot } from '@/engine/world/play/item'
import { formatNumber } from '../data/format'

export const SLOT_NAMES: Record<Slot, string> = {
  head: 'Head',
  body: 'Body',
  weapon: 'Weapon hand',
  shield: 'Shield arm',
}

/** Only the numbers that the game uses: a reach on a helmet, or armour on what cannot be worn, does nothing. */
export function itemFacts({
  slot,
  damage,
  armour,
  reach,
  minReach = 1,
  attackSeconds,
  heals,
}: Item): [name: string, value: string][] {
  const weapon = slot === 'weapon'
  const facts = {
    'Worn on': slot && SLOT_NAMES[slot],
    Damage: slot && damage && `+${formatNumber(damage)}`,
    Armour: slot && armour && `+${formatNumber(armour)}`,
    Reach: weapon && reach && (minReach > 1 && minReach < reach ? `${minReach} to ${reach} m` : `${reach} m`),
    'Attacks every': weapon && attackSeconds && `${formatNumber(attackSeconds)} s`,
    Heals: heals && `${formatNumber(heals)} hp`,
  }
  return Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1]))
}

import type { Footprint } from './catalog'

/** In tiles. A house's footprint and its model are both made from its plan, so the two doors always line up. */
export interface HousePlan {
  width: number
  height: number
  /** The first column of the doorway in the south wall, counted from the west. */
  door: number
  doorWidth: number
}

export const HOUSE_PLANS = {
  cottage: { width: 7, height: 5, door: 3, doorWidth: 1 },
  farmhouse: { width: 9, height: 6, door: 3, doorWidth: 1 },
  townhouse: { width: 5, height: 6, door: 1, doorWidth: 1 },
  tavern: { width: 9, height: 7, door: 4, doorWidth: 1 },
  barn: { width: 7, height: 8, door: 2, doorWidth: 3 },
} satisfies Record<string, HousePlan>

export function houseFootprint({ width, height, door, doorWidth }: HousePlan): Footprint {
  const inside = Array.from({ length: height - 2 }, () => `#${'.'.repeat(width - 2)}#`)
  const front = ('#'.repeat(door) + '.'.repeat(doorWidth)).padEnd(width, '#')
  return { width, height, tiles: ['#'.repeat(width), ...inside, front] }
}

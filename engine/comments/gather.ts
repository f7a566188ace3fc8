import type { Point } from '../world/coordinates'
import { distance } from '../world/polygon'

/** Each joins the first group whose own first is nearer than `reach`, so no two groups' firsts are that near. */
export function gather<Item extends Point>(items: readonly Item[], reach: number): Item[][] {
  const groups: Item[][] = []
  for (const item of items) {
    const near = groups.find(([first]) => Math.abs(first.x - item.x) < reach && distance(first, item) < reach)
    if (near) near.push(item)
    else groups.push([item])
  }
  return groups
}

import type { Draft } from '../../draft/draft'
import { boxAround, boxContains } from '../../world/coordinates'
import { piecesWithKinds, type PrefabPart } from '../../world/prefab'
import { routeOver, routesNear } from '../../world/route'
import { footprintReach, footprintTiles } from '../../world/scenery'

export const OUTSIDE = 'That is outside the world.'

/** Why scenery may not stand there. Only what would obstruct is kept off a route's strip. */
export function whyNotThere({ content, terrain }: Draft, scenery: PrefabPart): string | undefined {
  if (!boxContains(terrain.bounds, scenery.x, scenery.y)) return OUTSIDE
  for (const [piece, { footprint }] of piecesWithKinds(content, scenery)) {
    const near = routesNear(content.routes.values(), boxAround(piece, footprintReach(piece, footprint)))
    if (near.length === 0) continue
    const obstructed = footprintTiles(piece, footprint).filter(({ permission }) => permission !== 'open')
    const route = routeOver(near, obstructed)
    if (route) return `The route ${route.name} is kept clear.`
  }
  return undefined
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`

/** One line for everything that was refused, given the reason for each. */
export function describeRefusals(reasons: readonly string[], noun: string): string | undefined {
  if (reasons.length === 0) return undefined
  return `${[...new Set(reasons)].slice(0, 3).join(' ')} ${counted(reasons.length, noun)} left out.`
}

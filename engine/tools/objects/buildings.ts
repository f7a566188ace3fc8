import { relativeTo } from '../../draft/attachment'
import type { Draft } from '../../draft/draft'
import type { Footprint, SceneryKind } from '../../world/catalog'
import type { Box } from '../../world/coordinates'
import { extentOf } from '../../world/polygon'
import { piecesWithKinds, type PrefabPart } from '../../world/prefab'
import { footprintPermissionAt, footprintTiles, type PlacedScenery } from '../../world/scenery'
import { sceneryNear } from '../../world/scenery-index'

/** Walls round a room. */
export const hasFloor = ({ deck, footprint }: SceneryKind): boolean =>
  deck === undefined && typeof footprint.tiles !== 'string' && Math.min(footprint.width, footprint.height) >= 3

/** Whether it is a house, a tower, a bridge or the like, or a prefab with one among its parts. */
export function isBuilding({ content }: Draft, scenery: PrefabPart): boolean {
  return piecesWithKinds(content, scenery).some(
    ([, kind]) => hasFloor(kind) || kind.deck !== undefined || kind.category === 'Buildings',
  )
}

function housesNear({ content, scenery }: Draft, box: Box): { piece: PlacedScenery; footprint: Footprint }[] {
  return sceneryNear(scenery, content.sceneryKinds, box).flatMap((piece) => {
    const kind = content.sceneryKinds.get(piece.kind)
    return kind && hasFloor(kind) ? { piece, footprint: kind.footprint } : []
  })
}

/** For new scenery in the box, gives what to store so that it follows the building that it stands in, if any. */
export function housing(draft: Draft, box: Box): <New extends PrefabPart>(scenery: New) => New & { parent?: string } {
  const houses = housesNear(draft, box)
  return (scenery) => {
    const middle = { x: scenery.x + 0.5, y: scenery.y + 0.5 }
    const parent = houses.find(({ piece, footprint }) => footprintPermissionAt(piece, footprint, middle))?.piece.id
    if (parent === undefined || isBuilding(draft, scenery)) return scenery
    return { ...scenery, ...relativeTo(draft.scenery.get(parent), scenery), parent }
  }
}

/** The building with a floor that new scenery with one would share a tile with. */
export function houseInTheWay(draft: Draft, scenery: PrefabPart): string | undefined {
  const { content } = draft
  const middles = piecesWithKinds(content, scenery)
    .flatMap(([piece, kind]) => (hasFloor(kind) ? footprintTiles(piece, kind.footprint) : []))
    .map(({ x, y }) => ({ x: x + 0.5, y: y + 0.5 }))
  if (middles.length === 0) return undefined
  return housesNear(draft, extentOf(middles)).find(({ piece, footprint }) =>
    middles.some((middle) => footprintPermissionAt(piece, footprint, middle)),
  )?.piece.id
}

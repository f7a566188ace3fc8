import { relativeTo } from '../../draft/attachment'
import type { Draft } from '../../draft/draft'
import type { SceneryKind } from '../../world/catalog'
import type { Box } from '../../world/coordinates'
import { piecesWithKinds, type PrefabPart } from '../../world/prefab'
import { footprintPermissionAt } from '../../world/scenery'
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

/** For new scenery in the box, gives what to store so that it follows the building that it stands in, if any. */
export function housing(draft: Draft, box: Box): <New extends PrefabPart>(scenery: New) => New & { parent?: string } {
  const { sceneryKinds } = draft.content
  const houses = sceneryNear(draft.scenery, sceneryKinds, box).flatMap((piece) => {
    const kind = sceneryKinds.get(piece.kind)
    return kind && hasFloor(kind) ? { piece, footprint: kind.footprint } : []
  })
  return (scenery) => {
    const middle = { x: scenery.x + 0.5, y: scenery.y + 0.5 }
    const parent = houses.find(({ piece, footprint }) => footprintPermissionAt(piece, footprint, middle))?.piece.id
    if (parent === undefined || isBuilding(draft, scenery)) return scenery
    return { ...scenery, ...relativeTo(draft.scenery.get(parent), scenery), parent }
  }
}

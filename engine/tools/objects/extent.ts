import type { Draft } from '../../draft/draft'
import type { ObjectRef } from '../../world/content'
import type { Box, Point } from '../../world/coordinates'
import { extentOf, outlineOf } from '../../world/polygon'
import { footprintCentre, rotate, type PlacedScenery } from '../../world/scenery'
import { spawnBox } from '../../world/spawn'

/** A one-tile piece counts as its tile however it is turned or scaled, so that trees line up by their trunks. */
function cornersOfPiece({ content }: Draft, piece: PlacedScenery): Point[] {
  const footprint = content.sceneryKinds.get(piece.kind)?.footprint
  if (!footprint || footprint.width * footprint.height === 1) return outlineOf({ ...piece, width: 1, height: 1 })
  const centre = footprintCentre(piece, footprint)
  const [width, height] = [footprint.width * piece.scale, footprint.height * piece.scale]
  return outlineOf({ x: -width / 2, y: -height / 2, width, height }).map((corner) => {
    const { x, y } = rotate(corner, piece.rotation)
    return { x: centre.x + x, y: centre.y + y }
  })
}

/** The rectangle between the edges of an object's footprint. */
export function boxOf(draft: Draft, { collection, id }: ObjectRef): Box {
  const { content, scenery } = draft
  if (collection === 'scenery') return extentOf(scenery.piecesOf(id).flatMap((piece) => cornersOfPiece(draft, piece)))
  if (collection === 'spawns') return spawnBox(content.entityKinds, content.spawns.get(id)!)
  return extentOf(content[collection].get(id)!.points)
}

export const boxOfAll = (draft: Draft, refs: readonly ObjectRef[]): Box =>
  extentOf(refs.flatMap((ref) => outlineOf(boxOf(draft, ref))))

/** Of equals, the first. */
export function largestOf(draft: Draft, refs: readonly ObjectRef[]): ObjectRef {
  const areas = refs.map((ref) => boxOf(draft, ref)).map(({ width, height }) => width * height)
  return refs[areas.indexOf(areas.reduce((most, area) => Math.max(most, area)))]
}

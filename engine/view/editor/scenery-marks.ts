import type { Content } from '../../world/content'
import { outlineOf } from '../../world/polygon'
import { footprintCentre, footprintTiles, rotate, type PlacedScenery } from '../../world/scenery'
import { PERMISSION_COLOURS } from '../permission-colours'
import type { SceneProbe } from '../scene'
import { baseOf, ONE_TILE, standScenery, type Standing } from '../standing'
import type { Painter } from './painter'

export type Piece = Omit<PlacedScenery, 'id'>

export function standPiece({ view }: SceneProbe, content: Content, piece: Piece): Standing[] {
  const kind = content.sceneryKinds.get(piece.kind)
  return standScenery(piece, view.shapes.of(kind?.renderable), baseOf(view.world, piece, kind))
}

export function drawFootprint(
  { lines }: Painter,
  content: Content,
  piece: Piece,
  colour: string,
  withTiles: boolean,
): void {
  const footprint = content.sceneryKinds.get(piece.kind)?.footprint ?? ONE_TILE
  const centre = footprintCentre(piece, footprint)
  const [width, height] = [footprint.width, footprint.height].map((side) => side * piece.scale + 0.16)
  const corners = outlineOf({ x: -width / 2, y: -height / 2, width, height })
    .map((corner) => rotate(corner, piece.rotation))
    .map(({ x, y }) => ({ x: centre.x + x, y: centre.y + y }))
  lines.outline(corners, colour, 2.5)
  if (withTiles)
    for (const tile of footprintTiles(piece, footprint)) lines.tile(tile, PERMISSION_COLOURS[tile.permission])
}

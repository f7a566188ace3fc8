import { mapColour } from '@/engine/formats/map-picture'
import type { ViewedWorld } from '@/engine/view/viewed-world'
import { colourBytes } from '@/engine/world/colour'
import { settingsOf } from '@/engine/world/content'
import { boxContains, chunksIn, cornersOf, intersectBoxes, type Box, type ChunkKey } from '@/engine/world/coordinates'
import { chunksReaching } from '@/engine/world/scenery-index'
import { cornerHeight, tileValue } from '@/engine/world/terrain'

export const chunksUnder = ({ terrain }: ViewedWorld, box: Box): ChunkKey[] =>
  chunksIn(cornersOf(intersectBoxes(box, terrain.bounds)))

/** All that a map of the box is drawn from. None of it is changed in place, so the same items mean the same map. */
export function sourcesOf(world: ViewedWorld, box: Box): unknown[] {
  const { terrain, scenery, revisions } = world
  return [
    ...[box, terrain.bounds].flatMap(({ x, y, width, height }) => [x, y, width, height]),
    revisions.grounds + revisions.settings + revisions.sceneryKinds,
    ...chunksUnder(world, box).map((key) => terrain.chunk(key)),
    ...chunksReaching(box).map((key) => scenery.inChunk(key)),
  ]
}

/** A pixel for each tile, north row first. What is outside the world, or not yet loaded, is clear. */
export function groundPixels({ terrain, content }: ViewedWorld, box: Box): Uint8ClampedArray<ArrayBuffer> {
  const colours = new Map([...content.grounds.values()].map(({ code, colour }) => [code, colourBytes(colour)]))
  const { waterLevel = -Infinity } = settingsOf(content)
  const data = new Uint8ClampedArray(box.width * box.height * 4)
  for (let row = 0; row < box.height; row++)
    for (let column = 0; column < box.width; column++) {
      const [x, y] = [box.x + column, box.y + box.height - 1 - row]
      if (!boxContains(terrain.bounds, x, y)) continue
      const code = tileValue(terrain, 'grounds', x, y)
      const [northWest, southEast] = [cornerHeight(terrain, x, y + 1), cornerHeight(terrain, x + 1, y)]
      if (code === undefined || northWest === undefined || southEast === undefined) continue
      const at = (row * box.width + column) * 4
      data.set(
        mapColour(colours.get(code), (southEast - northWest) / 1000, waterLevel - (northWest + southEast) / 2000),
        at,
      )
      data[at + 3] = 255
    }
  return data
}

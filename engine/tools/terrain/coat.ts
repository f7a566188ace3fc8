import { coatPatch, type Coat, type TileTest } from '../../draft/brushes'
import type { Gesture } from '../../draft/history'
import type { Ground } from '../../world/catalog'
import {
  boxAround,
  chunkBox,
  chunksIn,
  clampToBox,
  cornersOf,
  intersectBoxes,
  type Box,
  type Point,
} from '../../world/coordinates'
import { outlineOf, tilesBetween } from '../../world/polygon'
import type { Preview } from '../../world/preview'
import type { Terrain } from '../../world/terrain'
import type { Drag, ToolContext, ToolPointer } from '../tool'
import { onRelease } from './on-release'
import { tileUnder } from './under-pointer'

/** How many tiles a side one rectangle or fill may be. */
export const MAX_COAT_SIDE = 512

/** Tells the person if someone has deleted it. */
export function chosenGround(context: ToolContext, id: string): Ground | undefined {
  const ground = context.draft.content.grounds.get(id)
  if (!ground) context.tell(`There is no ground “${id}” in this world’s catalog. Choose another.`)
  return ground
}

/** A patch for each chunk in which it changes something, so that the others need not be loaded. */
export function coatChunks(gesture: Gesture, terrain: Terrain, box: Box, covers: TileTest, coat: Coat): void {
  for (const key of chunksIn(box)) {
    const patch = coatPatch(intersectBoxes(box, chunkBox(key)), covers, coat, terrain)
    if (patch) gesture.patch(patch)
  }
}

/** The ring of a brush, or else the tile under the pointer. */
export function coatPreview({ draft, options }: ToolContext, { ground }: ToolPointer, brush: boolean): Preview {
  if (!ground) return {}
  if (brush) return { brush: { ...ground, radius: options.radius } }
  const tile = { ...tileUnder(ground, draft.terrain.bounds), width: 1, height: 1 }
  return { lines: [{ points: outlineOf(tile), closed: true }] }
}

export function startRectangle(
  context: ToolContext,
  label: string,
  first: ToolPointer,
  coatFor: (last: ToolPointer) => Coat,
  allows: TileTest = () => true,
): Drag | undefined {
  const { terrain } = context.draft
  function boxTo(point: Point): Box {
    const start = tileUnder(first.ground!, terrain.bounds)
    return tilesBetween(start, clampToBox(tileUnder(point, terrain.bounds), boxAround(start, MAX_COAT_SIDE - 1)))
  }
  return onRelease(
    first,
    (last) => {
      const [box, coat] = [boxTo(last.ground), coatFor(last)]
      context.withGround(cornersOf(box), () =>
        context.history.perform(label, (gesture) => coatChunks(gesture, terrain, box, allows, coat)),
      )
    },
    ({ ground }) => {
      const box = boxTo(ground)
      const limit = Math.max(box.width, box.height) === MAX_COAT_SIDE ? ` (${MAX_COAT_SIDE} a side at most)` : ''
      return {
        lines: [{ points: outlineOf(box), closed: true, tone: 'chosen' }],
        caption: `${box.width} × ${box.height}${limit}`,
      }
    },
  )
}

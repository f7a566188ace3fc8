import type { ObjectChange } from '../../draft/edit'
import { removeObjects } from '../../draft/objects'
import type { ObjectRef } from '../../world/content'
import { boxAround, boxesOverlap } from '../../world/coordinates'
import { footprintReach, footprintTiles } from '../../world/scenery'
import { chunksReaching } from '../../world/scenery-index'
import type { ToolContext } from '../tool'
import type { Strip } from './corridor'

/** Anything wider or deeper counts as a building. */
const MAX_CLEARED_SIDE = 2

const sceneryRef = (id: string): ObjectRef => ({ collection: 'scenery', id })

/** Removes the small scenery that stands on a strip. */
export function clearWay({ draft, layers }: ToolContext, { boxes, covers }: Strip): ObjectChange[] {
  const { scenery, content } = draft

  const isSmall = (id: string): boolean =>
    scenery.piecesOf(id).every((piece) => {
      const kind = content.sceneryKinds.get(piece.kind)
      return (
        kind && kind.deck === undefined && Math.max(kind.footprint.width, kind.footprint.height) <= MAX_CLEARED_SIDE
      )
    })

  const parentOf = (id: string): string | undefined =>
    scenery.detached.has(id) ? undefined : content.scenery.get(id)?.parent

  /** A house that stays keeps its furniture. */
  function followsOnlySmall(id: string): boolean {
    for (let parent = parentOf(id); parent !== undefined; parent = parentOf(parent)) if (!isSmall(parent)) return false
    return true
  }

  // Whatever follows a piece would go with it.
  const mayGo = (id: string): boolean =>
    followsOnlySmall(id) &&
    [...scenery.withDescendants([id])].every((each) => isSmall(each) && layers.canTouch(sceneryRef(each)))

  const inTheWay = new Set<string>()
  for (const cell of new Set(boxes.flatMap(chunksReaching)))
    for (const piece of scenery.inChunk(cell)) {
      const footprint = content.sceneryKinds.get(piece.kind)?.footprint
      const around = footprint && boxAround(piece, footprintReach(piece, footprint))
      if (!around || !boxes.some((box) => boxesOverlap(box, around))) continue
      if (footprintTiles(piece, footprint).some(({ x, y }) => covers(x, y))) inTheWay.add(piece.id)
    }
  return removeObjects(draft, [...inTheWay].filter(mayGo).map(sceneryRef))
}

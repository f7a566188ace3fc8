import type { ObjectRef } from '../../world/content'
import { boxContains, chunksIn, type Box, type Point } from '../../world/coordinates'
import { outlineOf } from '../../world/polygon'
import type { Drag, ToolContext } from '../tool'

/** Selects what stands in a rectangle of tiles. A click with no drag selects nothing. */
export function startBoxSelect({ draft, selection }: ToolContext, start: Point, adding: boolean): Drag {
  const before = selection.objects
  let box: Box | undefined
  if (!adding) selection.set([])
  return {
    move({ ground }) {
      if (!ground || (!box && Math.hypot(ground.x - start.x, ground.y - start.y) < 0.5)) return
      const [x, y] = [Math.floor(Math.min(start.x, ground.x)), Math.floor(Math.min(start.y, ground.y))]
      box = {
        x,
        y,
        width: Math.ceil(Math.max(start.x, ground.x)) - x,
        height: Math.ceil(Math.max(start.y, ground.y)) - y,
      }
    },
    preview: () => ({ lines: box && [{ points: outlineOf(box), closed: true }] }),
    release() {
      if (!box) return
      const inside = ({ x, y }: Point): boolean => boxContains(box!, x, y)
      const scenery = chunksIn(box).flatMap((key) => draft.scenery.inChunk(key).filter(inside))
      const spawns = [...draft.content.spawns].filter(([, spawn]) => inside(spawn))
      selection.set([
        ...(adding ? before : []),
        ...scenery.map(({ id }): ObjectRef => ({ collection: 'scenery', id })),
        ...spawns.map(([id]): ObjectRef => ({ collection: 'spawns', id })),
      ])
    },
    cancel: () => selection.set(before),
  }
}

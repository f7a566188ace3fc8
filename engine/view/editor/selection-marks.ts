import { linearColour, type Rgb } from '../../world/colour'
import type { ObjectRef } from '../../world/content'
import { spawnBox } from '../../world/spawn'
import type { EditorMarks } from './marks'
import type { Painter } from './painter'
import { drawFootprint, standPiece } from './scenery-marks'
import { drawArea, drawRoute, drawTeleports } from './shape-marks'
import { drawRanges, drawRouteLink } from './spawn-marks'

/** Past this many, each gets an outline and a glow, and no more. */
const MOST_DETAILED = 8
const MOST_MARKED = 400
/** A glow is multiplied by the model's own colours, which are dim in linear light. */
const GLOW_GAIN = 5

/** `hover` is fainter, and says less. */
export function drawSelection(
  painter: Painter,
  marks: EditorMarks,
  refs: readonly ObjectRef[],
  colour: string,
  manner: 'mine' | 'theirs' | 'hover',
): void {
  const { content, scenery, isHidden, hideRoofs } = marks
  const detailed = manner === 'mine' && refs.length <= MOST_DETAILED
  const glow = linearColour(colour).map((part) => part * GLOW_GAIN) as unknown as Rgb
  let marked = 0
  for (const ref of refs) {
    const { collection, id } = ref
    if (marked >= MOST_MARKED) return
    if (collection === 'scenery')
      for (const piece of scenery.piecesOf(id)) {
        if (!painter.isNear(piece, 24) || isHidden?.(ref)) continue
        marked++
        drawFootprint(painter, content, piece, colour, detailed)
        painter.glow(standPiece(painter.scene, content, piece), glow, manner === 'hover' ? 0.1 : 0.22, hideRoofs)
      }
    else if (isHidden?.(ref)) continue
    else if (collection === 'spawns') {
      const spawn = content.spawns.get(id)
      if (spawn && detailed) drawRouteLink(painter, content, spawn)
      if (!spawn || !painter.isNear(spawn, 64)) continue
      marked++
      painter.lines.box(spawnBox(content.entityKinds, spawn), colour, 2.5)
      if (detailed || manner === 'hover') drawRanges(painter, content, spawn, detailed && refs.length === 1)
    } else {
      const shape = content[collection].get(id)
      if (shape) marked++
      if (shape && 'keepClear' in shape) drawRoute(painter, shape, colour)
      else if (shape) {
        drawArea(painter, shape, colour)
        if (detailed) drawTeleports(painter, id, shape, colour)
      }
    }
  }
}

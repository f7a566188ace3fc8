import { leaderOf } from '../../draft/attachment'
import type { Dab } from '../../draft/brushes'
import type { Draft } from '../../draft/draft'
import { removeObjects } from '../../draft/objects'
import type { ObjectRef } from '../../world/content'
import { boxAround, type Point } from '../../world/coordinates'
import { distance } from '../../world/polygon'
import type { Preview } from '../../world/preview'
import { footprintPermissionAt } from '../../world/scenery'
import { sceneryNear } from '../../world/scenery-index'
import type { Drag, Tool, ToolContext } from '../tool'
import { isBuilding } from './buildings'
import { counted } from './refusal'
import { removable, sceneryIds, sceneryRef } from './removal'
import { tilesOf } from './site'
import { sweep } from './sweep'

const MARK = '#ff5c5c'
const MAX_MARKS = 3000

export interface Eraser {
  onlyScatterKinds: boolean
  spareBuildings: boolean
}

function belongsToBuilding(draft: Draft, start: string): boolean {
  for (let id: string | undefined = start; id !== undefined; id = leaderOf(draft, id))
    if (isBuilding(draft, draft.scenery.get(id)!)) return true
  return false
}

/** What has its own tile under the brush, or its footprint under the brush's middle. */
function erasedBy({ draft, layers, options }: ToolContext, eraser: Eraser, dab: Dab): ObjectRef[] {
  const { scenery, sceneryKinds } = draft.content
  const under = sceneryNear(draft.scenery, sceneryKinds, boxAround(dab, dab.radius)).filter((piece) => {
    if (distance({ x: piece.x + 0.5, y: piece.y + 0.5 }, dab) <= dab.radius) return true
    const footprint = sceneryKinds.get(piece.kind)?.footprint
    return footprint && footprintPermissionAt(piece, footprint, dab)
  })
  const kinds = new Set(options.scatterKinds.map(({ kind }) => kind))
  const mayGo = (ref: ObjectRef): boolean =>
    layers.canTouch(ref) &&
    (!eraser.onlyScatterKinds || kinds.has(scenery.get(ref.id)!.kind)) &&
    !(eraser.spareBuildings && belongsToBuilding(draft, ref.id))
  return removable(draft, [...new Set(under.map(({ id }) => id))].map(sceneryRef), mayGo)
}

export function erasePreview(context: ToolContext, eraser: Eraser, ground: Point): Preview {
  const { draft, options } = context
  const brush = { ...ground, radius: options.radius }
  const going = [...draft.scenery.withDescendants(sceneryIds(erasedBy(context, eraser, brush)))]
  const pieces = going.slice(0, MAX_MARKS).flatMap((id) => draft.scenery.piecesOf(id))
  const tiles = pieces.flatMap((piece) => tilesOf(draft, piece)).slice(0, MAX_MARKS)
  return {
    brush,
    tiles: tiles.map(({ x, y }) => ({ x, y, colour: MARK })),
    ...(going.length > 0 && { caption: `Erase ${counted(going.length, 'piece')}` }),
  }
}

export function startErasing(context: ToolContext, eraser: Eraser, start: Point): Drag {
  return sweep(context, 'Erase scenery', start, (dab, gesture) => {
    const going = erasedBy(context, eraser, dab)
    if (going.length > 0) gesture.change(removeObjects(context.draft, going))
  })
}

const eraserOf = ({ options }: ToolContext): Eraser => ({
  onlyScatterKinds: options.eraseKinds === 'scatter',
  spareBuildings: options.spareBuildings,
})

export const eraseTool: Tool = {
  label: 'Erase scenery',
  keys: ['X'],
  hint: 'Drag over scenery to remove it. What would go is marked in red.',
  options: ({ eraseKinds }) => [
    'radius',
    'eraseKinds',
    'spareBuildings',
    ...(eraseKinds === 'scatter' ? (['scatterKinds'] as const) : []),
  ],
  preview: (context, { ground }) => (ground ? erasePreview(context, eraserOf(context), ground) : {}),
  press: (context, { ground }) => ground && startErasing(context, eraserOf(context), ground),
}

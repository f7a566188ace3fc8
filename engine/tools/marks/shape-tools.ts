import type { Fields } from '../../draft/edit'
import type { Point } from '../../world/coordinates'
import { randomId } from '../../world/ids'
import { edgesOf, lengthOf } from '../../world/polygon'
import { fitPoint } from '../select/transform'
import type { SketchPlan } from '../sketch'
import type { Tool, ToolContext, ToolPointer } from '../tool'

type Shapes = 'areas' | 'routes'

function unusedName(context: ToolContext, collection: Shapes, noun: string): string {
  const taken = new Set([...context.draft.content[collection].values()].map(({ name }) => name))
  for (let count = 1; ; count++) if (!taken.has(`${noun} ${count}`)) return `${noun} ${count}`
}

function add(context: ToolContext, collection: Shapes, noun: string, fields: Fields): void {
  const ref = { collection, id: randomId() }
  const value = { name: unusedName(context, collection, noun), layer: context.layers.active, ...fields }
  context.history.perform(`Draw ${value.name}`, (gesture) => gesture.change([{ op: 'put', ...ref, value }]))
  context.selection.set([ref])
  context.chooseTool('move')
}

/** An area's corners go to the corners of tiles, unless Ctrl is held. */
function placeOf({ draft }: ToolContext, collection: Shapes, { x, y }: Point, { ctrl }: ToolPointer): Point {
  return fitPoint(
    draft,
    collection,
    collection === 'areas' && !ctrl ? { x: Math.round(x), y: Math.round(y) } : { x, y },
  )
}

function shapeTool(
  collection: Shapes,
  about: Omit<Tool, 'preview' | 'press'>,
  plan: (context: ToolContext) => SketchPlan,
): Tool {
  return {
    ...about,
    preview: (context, pointer) =>
      pointer.ground
        ? {
            points: [placeOf(context, collection, pointer.ground, pointer)],
            caption: context.layers.whyClosed(collection),
          }
        : {},
    press(context) {
      const closed = context.layers.whyClosed(collection)
      if (closed) return void context.tell(closed)
      return {
        ...plan(context),
        closes: true,
        snap: (pointer) => placeOf(context, collection, pointer.ground, pointer),
      }
    },
  }
}

export const areaTool = shapeTool(
  'areas',
  {
    label: 'Draw an area',
    keys: ['K'],
    hint: 'Click each corner, then the first again or Enter. Backspace takes one back.',
    options: [],
  },
  (context) => ({
    least: 3,
    preview: (points) => ({ lines: [{ points, closed: true, tone: 'chosen' }] }),
    finish: (points) => add(context, 'areas', 'Area', { points }),
  }),
)

export const routeTool = shapeTool(
  'routes',
  {
    label: 'Draw a route',
    keys: ['Shift+K'],
    hint: 'Click each waypoint, then the last again or Enter. A click on the first makes a loop.',
    options: ['keepClear'],
  },
  (context) => ({
    least: 2,
    preview: (points) => ({
      lines: [
        { points, tone: 'chosen' },
        ...edgesOf(points, context.options.keepClear).map((edge) => ({ points: edge })),
      ],
      caption: `${Math.round(lengthOf(points))} m`,
    }),
    finish: (points, loop) =>
      add(context, 'routes', 'Route', { points, keepClear: context.options.keepClear, ...(loop && { loop }) }),
  }),
)

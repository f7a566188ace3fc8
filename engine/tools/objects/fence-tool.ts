import { placeScenery } from '../../draft/objects'
import { boxContains, clampToBox, type Box, type Point } from '../../world/coordinates'
import { distance } from '../../world/polygon'
import { placeableName, type PrefabPart } from '../../world/prefab'
import type { Tool, ToolContext } from '../tool'
import { layFence } from './fence-layout'
import { bearing } from './fence-pieces'
import { describeRefusals, whyNotThere } from './refusal'

const MAX_LENGTH = 2000

function tileMiddle({ x, y }: Point, bounds: Box): Point {
  const tile = clampToBox({ x: Math.floor(x), y: Math.floor(y) }, bounds)
  return { x: tile.x + 0.5, y: tile.y + 0.5 }
}

/** The nearest tile in one of the eight directions. */
function inLine(from: Point, towards: Point, bounds: Box): Point {
  const radians = (Math.round(bearing(from, towards) / 45) * Math.PI) / 4
  const [east, north] = [Math.round(Math.cos(radians)), Math.round(Math.sin(radians))]
  const after = (steps: number): Point => ({ x: from.x + east * steps, y: from.y + north * steps })
  let steps = Math.round(((towards.x - from.x) * east + (towards.y - from.y) * north) / (east ** 2 + north ** 2))
  while (steps > 0 && !boxContains(bounds, after(steps).x, after(steps).y)) steps--
  return after(steps)
}

function whyNoFence({ draft, layers, options }: ToolContext): string | undefined {
  const known = placeableName(draft.content, options.fenceKind)
  return layers.whyClosed('scenery') ?? (known ? undefined : 'Choose what to build the fence from.')
}

interface Plan {
  length: number
  pieces: { piece: PrefabPart; refusal?: string }[]
  /** What is left out, and why. */
  warning?: string
}

function planFence(context: ToolContext, sketched: Point[], closed: boolean): Plan {
  const { draft, options } = context
  const path = closed && distance(sketched[0], sketched.at(-1)!) > 0 ? [...sketched, sketched[0]] : sketched
  const length = path.slice(1).reduce((sum, point, index) => sum + distance(path[index], point), 0)
  const warning =
    whyNoFence(context) ?? (length > MAX_LENGTH ? `A fence may be ${MAX_LENGTH} m long at most.` : undefined)
  if (warning) return { length, pieces: [], warning }
  const ring = path.length > 3 && distance(path[0], path.at(-1)!) === 0
  const pieces = layFence(draft, options.fenceKind, ring ? path.slice(0, -1) : path, ring).map((piece) => ({
    piece,
    refusal: whyNotThere(draft, piece),
  }))
  return {
    length,
    pieces,
    warning: describeRefusals(
      pieces.flatMap(({ refusal }) => refusal ?? []),
      'piece',
    ),
  }
}

export const fenceTool: Tool = {
  label: 'Fence',
  keys: ['Z'],
  hint: 'Drag a length, or click from corner to corner. Click the first point to close it, or the last to finish. Shift holds 45° steps.',
  options: ['fenceKind'],
  preview(context, { ground }) {
    if (!ground) return {}
    const { x, y } = tileMiddle(ground, context.draft.terrain.bounds)
    return { points: [{ x, y, faint: true }], caption: whyNoFence(context) }
  },
  press(context) {
    const { draft, history, layers } = context
    const refusal = whyNoFence(context)
    if (refusal) return void context.tell(refusal)
    return {
      least: 2,
      closes: true,
      dragFinishes: true,
      snap: ({ ground, shift }, previous) =>
        shift && previous ? inLine(previous, ground, draft.terrain.bounds) : tileMiddle(ground, draft.terrain.bounds),
      preview(points) {
        const { length, pieces, warning } = planFence(context, points, false)
        return {
          ghosts: pieces.map(({ piece, refusal }) => ({ collection: 'scenery', ...piece, refused: !!refusal })),
          lines: [{ points, tone: pieces.length === 0 && warning ? 'refused' : 'plain' }],
          caption: [`${Number(length.toFixed(1))} m`, warning].filter(Boolean).join(' · '),
        }
      },
      finish(points, closed) {
        const { pieces, warning } = planFence(context, points, closed)
        const changes = pieces.flatMap(({ piece, refusal }) =>
          refusal ? [] : placeScenery(draft, { ...piece, layer: layers.active }),
        )
        if (changes.length > 0) history.perform('Lay a fence', (gesture) => gesture.change(changes))
        if (warning) context.tell(warning)
      },
    }
  },
}

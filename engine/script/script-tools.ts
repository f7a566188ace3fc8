import { z } from 'zod'
import { EditError } from '../draft/draft'
import type { Action } from '../tools/action'
import { OBJECT_ACTIONS } from '../tools/objects/actions'
import { optionsSchema, type ToolOptions } from '../tools/options'
import { SELECT_ACTIONS } from '../tools/select/actions'
import { evenlyAlong } from '../tools/terrain/path'
import type { ToolPointer } from '../tools/tool'
import { TOOLS, type ToolName } from '../tools/tools'
import { Workbench } from '../tools/workbench'
import { isPlaced, PLACED_COLLECTIONS, type ObjectRef } from '../world/content'
import { boxAround, chunksIn, cornersOf, intersectBoxes, type Box, type Point } from '../world/coordinates'
import { parse, type ScriptContext } from './script-context'

const ACTIONS = { ...OBJECT_ACTIONS, ...SELECT_ACTIONS }
/** These are worked by a gizmo on the screen, or change nothing. */
const SCREEN_TOOLS = ['move', 'rotate', 'scale', 'eyedropper', 'path'] as const
const FRAME_SECONDS = 0.05
/** A brush reads a little beyond its rim, and scatter a footprint's width. */
const GROUND_MARGIN = 32

export type ScriptToolName = Exclude<ToolName, (typeof SCREEN_TOOLS)[number]>
export type ScriptActionName = keyof typeof ACTIONS

export interface Handling {
  /** How long a brush takes over the whole way. 1 unless given. */
  seconds?: number
  /** Joins the last point of a fence, an area or a route to the first. */
  closed?: boolean
  /** The id of the layer that what it makes goes in. */
  layer?: string
  /** As if the key were held. */
  ctrl?: boolean
  shift?: boolean
}

export interface ToolOutcome {
  /** The ids of the scenery, spawns, areas and routes that it made. */
  added: string[]
  /** What the editor would have told you, such as why something was left out. */
  notices: string[]
}

export interface ScriptTools {
  /** Clicks at each point with a tool that draws a line or a shape, and drags any other through them. */
  use(tool: ScriptToolName, points: Point[], options?: Partial<ToolOptions> & Handling): Promise<ToolOutcome>
  /** Runs a command of the Edit menu: on the objects with these ids, or else on the marked region or the last selection. */
  run(action: ScriptActionName, ids?: string[]): Promise<ToolOutcome>
}

const pointsSchema = z.array(z.object({ x: z.number(), y: z.number() })).min(1, 'A tool needs a point.')
const useSchema = z.strictObject({
  ...optionsSchema.shape,
  seconds: z.number().positive().max(600).default(1),
  closed: z.boolean().optional(),
  layer: z.string().optional(),
  ctrl: z.boolean().optional(),
  shift: z.boolean().optional(),
})

/** A person sees a tool act when its ground arrives. A script has to wait for that. */
class PatientWorkbench extends Workbench {
  readonly waiting: Promise<void>[] = []

  override withGround(boxes: Box | Box[], act: () => void): void {
    const { terrain } = this.draft
    const keys = [boxes].flat().flatMap((box) => chunksIn(intersectBoxes(box, cornersOf(terrain.bounds))))
    this.waiting.push(terrain.load(keys).then(act))
  }
}

/** The editor's own tools and commands, with no screen. */
export function scriptTools(context: ScriptContext): ScriptTools {
  const { draft, history } = context.session
  const workbench = new PatientWorkbench(draft, history)
  const load = (boxes: Box[]): Promise<void> =>
    context.loadGround([
      ...new Set(boxes.flatMap((box) => chunksIn(intersectBoxes(box, cornersOf(draft.terrain.bounds))))),
    ])

  async function watch(act: () => void): Promise<ToolOutcome> {
    const outcome: ToolOutcome = { added: [], notices: [] }
    const stops = [
      workbench.notices.listen((notice) => outcome.notices.push(notice)),
      draft.edited.listen(({ edit }) => {
        for (const change of edit) if (change.op === 'put' && isPlaced(change.collection)) outcome.added.push(change.id)
      }),
    ]
    try {
      act()
      while (workbench.waiting.length > 0) await workbench.waiting.shift()
    } finally {
      for (const stop of stops) stop()
      while (workbench.busy) workbench.cancel()
    }
    return { ...outcome, added: [...new Set(outcome.added)].filter(findObject) }
  }

  function findObject(id: string): ObjectRef | undefined {
    return PLACED_COLLECTIONS.map((collection) => ({ collection, id })).find((ref) => draft.valueOf(ref))
  }

  function finishSketch(pointers: ToolPointer[], closed?: boolean): void {
    for (const pointer of pointers) {
      workbench.release()
      if (workbench.sketch) workbench.press(pointer)
    }
    workbench.release()
    if (workbench.sketch?.canFinish === false) throw new EditError(`${workbench.tool!.label} needs more points.`)
    workbench.sketch?.finish(closed)
  }

  function finishDrag(points: Point[], seconds: number, pointerAt: (ground: Point) => ToolPointer): void {
    const way = points.length > 1 ? evenlyAlong(points, 1).slice(1) : points
    for (const point of way) {
      workbench.move(pointerAt(point))
      for (let left = seconds / way.length; left > 1e-9; left -= FRAME_SECONDS)
        workbench.tick(Math.min(left, FRAME_SECONDS))
    }
    workbench.release()
  }

  async function use(tool: ScriptToolName, given: Point[], settings: object = {}): Promise<ToolOutcome> {
    if (!Object.hasOwn(TOOLS, tool) || SCREEN_TOOLS.some((name) => name === (tool as string)))
      throw new EditError(`There is no tool “${tool}” for scripts.`)
    const points = parse(pointsSchema, given)
    const { seconds, closed, layer, ctrl, shift, ...options } = parse(useSchema, settings)
    if (layer !== undefined && !workbench.layers.get(layer)) throw new EditError(`There is no layer “${layer}”.`)
    const outside = points.find(
      (point) => chunksIn(intersectBoxes(boxAround(point, 0.5), cornersOf(draft.terrain.bounds))).length === 0,
    )
    if (outside) throw new EditError(`(${outside.x}, ${outside.y}) is outside the world.`)
    await load(
      [points[0], ...evenlyAlong(points, GROUND_MARGIN)].map((point) =>
        boxAround(point, options.radius + GROUND_MARGIN * 1.5),
      ),
    )
    const pointerAt = (ground: Point): ToolPointer => ({ ground, ctrl, shift })
    return watch(() => {
      workbench.layers.activate(layer)
      workbench.chooseTool(tool)
      workbench.setOptions(options)
      workbench.press(pointerAt(points[0]))
      if (workbench.sketch) finishSketch(points.slice(1).map(pointerAt), closed)
      else finishDrag(points, seconds, pointerAt)
    })
  }

  async function run(name: ScriptActionName, ids?: string[]): Promise<ToolOutcome> {
    if (!Object.hasOwn(ACTIONS, name)) throw new EditError(`There is no command “${name}”.`)
    const action: Action<{ workbench: Workbench }> = ACTIONS[name]
    const unknown = ids?.find((id) => !findObject(id))
    if (unknown) throw new EditError(`There is no object “${unknown}”.`)
    workbench.layers.activate(undefined)
    if (ids) {
      workbench.chooseTool('move')
      workbench.selection.set(ids.map((id) => findObject(id)!))
    } else if (workbench.region) await load([cornersOf(workbench.region)])
    if (action.available?.({ workbench }) === false) throw new EditError(`“${action.label}” does not apply to that.`)
    return watch(() => action.run({ workbench }))
  }

  return {
    use: (...call) => context.turns.take(() => use(...call)),
    run: (...call) => context.turns.take(() => run(...call)),
  }
}

import type { StageContent } from '@/app/stage/stage'
import type { ToolPointer } from '@/engine/tools/tool'
import type { Workbench } from '@/engine/tools/workbench'
import type { EditorMarks } from '@/engine/view/editor-overlays'
import type { Modifiers, PaneInput } from '@/engine/view/input'
import type { PaneSize } from '@/engine/view/viewpoint'
import { boxContains, type Box, type Point } from '@/engine/world/coordinates'
import { Signal } from '@/engine/world/signal'
import { PlayPane, type EditorPane } from './panes'

/** Where each of one, two or three panes goes, as shares of the canvas. */
export const PANE_LAYOUTS: Box[][] = [
  [{ x: 0, y: 0, width: 1, height: 1 }],
  [
    { x: 0, y: 0, width: 0.5, height: 1 },
    { x: 0.5, y: 0, width: 0.5, height: 1 },
  ],
  [
    { x: 0, y: 0, width: 0.6, height: 1 },
    { x: 0.6, y: 0, width: 0.4, height: 0.5 },
    { x: 0.6, y: 0.5, width: 0.4, height: 0.5 },
  ],
]

/** A held brush changes as soon as one goes down, without waiting for the pointer to move. */
const MODIFIER_KEYS: Record<string, keyof Modifiers | undefined> = { Shift: 'shift', Control: 'ctrl', Meta: 'ctrl' }

export interface ViewportHost {
  readonly workbench: Workbench
  /** The main one first. */
  readonly panes: EditorPane[]
  readonly shown: { hideRoofs: boolean; chunkBorders: boolean }
  readonly peers: EditorMarks['peers']
  redraw(): void
}

/** Lays the panes out on the canvas, passes input to cameras and tools, and adds the editor's overlays to each picture. */
export class Viewport implements StageContent {
  /** What the pointer is over has changed. */
  readonly pointed = new Signal()
  private areas = new Map<EditorPane, Box>()
  private hover?: { pane: EditorPane } & Point & Modifiers
  /** Holds the pointer from a press to its release. */
  private pressed?: EditorPane
  private pointerIsStale = false

  constructor(private readonly host: ViewportHost) {}

  get activePane(): EditorPane {
    const pane = this.pressed ?? this.hover?.pane
    return pane && this.host.panes.includes(pane) ? pane : this.host.panes[0]
  }

  frame(seconds: number, size: PaneSize): ReturnType<StageContent['frame']> {
    const { workbench, panes, shown } = this.host
    workbench.tick(seconds)
    this.areas = new Map()
    const frames = panes.flatMap((pane, index) => {
      const share = PANE_LAYOUTS[panes.length - 1][index]
      const area = {
        x: share.x * size.width,
        y: share.y * size.height,
        width: share.width * size.width,
        height: share.height * size.height,
      }
      const frame = pane.frame(seconds, area, shown.hideRoofs)
      if (!frame) return []
      this.areas.set(pane, area)
      // After the camera has moved, since the same pixel is then over other ground.
      if (pane === this.hover?.pane && (this.pointerIsStale || pane.animating) && !workbench.dragging)
        this.point('move')
      const overlays = pane.overlays.draw(this.marksFor(pane))
      return [
        {
          area,
          job: {
            ...frame.job,
            batches: [...frame.job.batches, ...overlays.batches],
            showAtlases: index === 0 && frame.job.showAtlases,
          },
          labels: [...frame.labels, ...overlays.labels],
        },
      ]
    })
    const complete = panes.every(({ probe }) => probe.complete)
    return { panes: frames, complete, animating: workbench.ticking || panes.some(({ animating }) => animating) }
  }

  input(input: PaneInput): boolean {
    const { workbench } = this.host
    const pane = 'x' in input ? (this.pressed ?? this.paneAt(input)) : this.activePane
    const area = pane && this.areas.get(pane)
    if (!pane || !area) return false
    const local = 'x' in input ? { ...input, x: input.x - area.x, y: input.y - area.y } : input
    if ('x' in local) this.hover = { ...local, pane }
    const modifier = input.type === 'key' && MODIFIER_KEYS[input.code.replace(/Left|Right/, '')]
    if (modifier && this.hover) this.hover[modifier] = input.down
    if (input.type === 'down') this.pressed = pane
    if (input.type === 'up' || input.type === 'blur') this.pressed = undefined

    const used = !(workbench.dragging && 'button' in input) && pane.input(local, this.usesTools(pane))
    if (input.type === 'blur' || (input.type === 'up' && workbench.dragging)) workbench.release()
    else if (input.type === 'leave' && !this.pressed) this.leave()
    else if (input.type === 'down' && input.button === 'left' && !used) this.point('press')
    else if ((input.type === 'move' || modifier) && workbench.dragging) this.point('move')
    else this.pointerIsStale = true

    if (input.type !== 'key' || used) this.host.redraw()
    return used
  }

  private paneAt({ x, y }: Point): EditorPane | undefined {
    return [...this.areas].find(([, area]) => boxContains(area, x, y))?.[0]
  }

  /** A game beside the editor is only ever played. One in the main pane takes tools too. */
  private usesTools(pane: EditorPane): boolean {
    return this.host.workbench.tool !== undefined && (!(pane instanceof PlayPane) || pane === this.host.panes[0])
  }

  private point(event: 'press' | 'move'): void {
    const { workbench } = this.host
    const { pane, x, y, shift, ctrl } = this.hover!
    const ray = pane.probe.viewpoint.rayThrough(x, y)
    const place = pane.probe.pickGround(ray)
    const pointer: ToolPointer = { ground: place && { x: place[0], y: place[1] }, shift, ctrl }
    if (workbench.tool?.picksObjects && !workbench.dragging && this.usesTools(pane))
      pointer.object = pane.overlays.pick(workbench.draft.content, ray)
    // Seen from afar the ground is coarse, and a brush needs it in full.
    if (pointer.ground && workbench.optionNames.includes('radius'))
      pane.probe.loadAround(pointer.ground, workbench.options.radius + 16)
    workbench[event](pointer)
    this.pointerIsStale = event === 'press'
    this.pointed.emit()
  }

  private leave(): void {
    this.hover = undefined
    this.host.workbench.move({})
    this.pointed.emit()
  }

  private marksFor(pane: EditorPane): EditorMarks {
    const { workbench, peers, shown } = this.host
    const { draft, selection } = workbench
    return {
      ...(this.usesTools(this.activePane) && workbench.preview),
      ghost: workbench.preview.ghosts?.[0],
      content: draft.content,
      sceneryById: (id) => draft.scenery.get(id),
      selection: selection.objects,
      peers,
      spawnFigures: !(pane instanceof PlayPane),
      chunkBorders: shown.chunkBorders,
    }
  }
}

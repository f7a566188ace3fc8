import type { StageContent } from '@/app/stage/stage'
import type { HeatOverlay } from '@/engine/view/editor/heat-overlay'
import type { EditorMarks } from '@/engine/view/editor/marks'
import type { Modifiers, PaneInput } from '@/engine/view/input'
import type { Label } from '@/engine/view/label'
import type { PaneSize } from '@/engine/view/viewpoint'
import { boxContains, type Box, type Point } from '@/engine/world/coordinates'
import type { Orbit } from '@/engine/world/orbit'
import { distance, outlineOf } from '@/engine/world/polygon'
import type { Preview } from '@/engine/world/preview'
import { Signal } from '@/engine/world/signal'
import type { Editor } from './editor'
import { paneShares } from './pane-layout'
import { gripAt, pointerAt, type Grip, type Pixel } from './pane-pointer'
import { PlayPane, type EditorPane } from './panes'
import { inspectionBatches } from './playtest-marks'
import { pickForPlaytest, PICKING_CAPTIONS } from './playtest-picking'
import { describePermission, TilePermissions } from './tile-permissions'

/** A held brush changes as soon as one goes down, without waiting for the pointer to move. */
const MODIFIER_KEYS: Record<string, keyof Modifiers | undefined> = { Shift: 'shift', Control: 'ctrl', Meta: 'ctrl' }
const CAPTION_OFFSET = 16
const CLICK_SLOP = 4

/** Lays the panes out on the canvas, passes input to cameras and tools, and adds the editor's overlays to each picture. */
export class Viewport implements StageContent {
  /** What the pointer is over has changed. */
  readonly pointed = new Signal()
  /** The main pane's camera has moved. */
  readonly looked = new Signal()
  private readonly permissions: TilePermissions
  private areas = new Map<EditorPane, Box>()
  private hover?: { pane: EditorPane } & Pixel
  /** Holds the pointer from a press to its release. */
  private pressed?: EditorPane
  private grip?: Grip
  /** Where the right button went down, while it has done nothing else. */
  private rightClick?: Point
  /** The left button went down to teleport or to inspect, so its release is nobody else's. */
  private picked = false
  private pointerIsStale = false
  private lastOrbit?: Orbit
  private heat?: HeatOverlay

  constructor(private readonly editor: Editor) {
    this.permissions = new TilePermissions(editor.workbench.draft)
  }

  get activePane(): EditorPane {
    const pane = this.pressed ?? this.hover?.pane
    return pane && this.editor.panes.includes(pane) ? pane : this.editor.panes[0]
  }

  /** The rectangle that is being dragged out, in pixels of the canvas. */
  get marquee(): Box | undefined {
    const { workbench } = this.editor
    const [marquee, area] = [
      workbench.dragging ? workbench.preview.marquee : undefined,
      this.areas.get(this.activePane),
    ]
    return marquee && area && { ...marquee, x: marquee.x + area.x, y: marquee.y + area.y }
  }

  showHeat(overlay: HeatOverlay | undefined): void {
    this.heat = overlay
    this.editor.redraw()
  }

  frame(seconds: number, size: PaneSize): ReturnType<StageContent['frame']> {
    const { workbench, panes, shown, following, playtest, playtests, comments } = this.editor
    workbench.tick(seconds)
    const gliding = this.editor.flight.tick(seconds) || following.tick(seconds)
    const shares = paneShares(panes.length, shown.split)
    this.areas = new Map()
    const frames = panes.flatMap((pane, index) => {
      const { x, y, width, height } = shares[index]
      const area = { x: x * size.width, y: y * size.height, width: width * size.width, height: height * size.height }
      const frame = pane.frame(seconds, area, shown.hideRoofs)
      if (!frame) return []
      this.areas.set(pane, area)
      // After the camera has moved, since the same pixel is then over other ground.
      if (pane === this.hover?.pane && (this.pointerIsStale || pane.animating) && !workbench.dragging)
        this.point('move')
      return { pane, area, frame }
    })
    if (this.lastOrbit !== (this.lastOrbit = this.editor.mainOrbit)) this.looked.emit()

    comments.pins.layOut(frames)

    const caption = playtests.picking ? PICKING_CAPTIONS[playtests.picking] : comments.placing?.caption
    const preview: Preview = this.picking ? { caption } : this.usesTools(this.activePane) ? workbench.preview : {}
    const drawn = frames.map(({ pane, area, frame: { job, labels } }) => {
      const overlays = pane.overlays.draw(this.marksFor(pane, preview))
      return {
        area,
        job: {
          ...job,
          batches: [
            ...job.batches,
            ...(this.heat?.batches(pane.probe) ?? []),
            ...overlays.batches,
            ...inspectionBatches(pane.probe, playtest?.controls.report ?? {}),
          ],
          showAtlases: pane === panes[0] && job.showAtlases,
        },
        labels: [...labels, ...overlays.labels, ...this.captionIn(pane, area, preview)],
      }
    })
    const compared = this.editor.comparison?.panes
    const shownPanes =
      compared?.over(
        drawn,
        frames.map(({ pane }) => pane),
      ) ?? drawn
    const behind = this.permissions.endFrame() || Boolean(preview.unfinished ?? compared?.animating)
    return {
      panes: shownPanes,
      complete: !behind && compared?.complete !== false && !gliding && panes.every(({ probe }) => probe.complete),
      animating: behind || gliding || workbench.ticking || panes.some(({ animating }) => animating),
    }
  }

  input(input: PaneInput): boolean {
    const { workbench, shown } = this.editor
    const pane = 'x' in input ? (this.pressed ?? this.paneAt(input)) : this.activePane
    const area = pane && this.areas.get(pane)
    if (!pane || !area) return false
    const before = this.activePane
    const local = 'x' in input ? { ...input, x: input.x - area.x, y: input.y - area.y } : input
    if (local.type === 'wheel') local.swipe ||= shown.scrollPans
    if ('x' in local) this.hover = { ...local, pane }
    const modifier = input.type === 'key' && MODIFIER_KEYS[input.code.replace(/Left|Right/, '')]
    if (modifier && this.hover) this.hover[modifier] = input.down
    if (this.picksForPlaytest(pane, local) || this.editor.comments.placing?.takes(pane, local)) return true
    if (input.type === 'down') this.pressed = pane
    if (input.type === 'up' || input.type === 'blur') this.pressed = undefined

    const used = !(workbench.dragging && 'button' in input) && pane.input(local, this.usesTools(pane))
    // Or the game would say what its own click does, beside the editor's caption.
    if (this.picking && pane instanceof PlayPane) pane.input({ type: 'leave' }, false)
    if (input.type === 'blur' || (input.type === 'up' && workbench.dragging)) workbench.release()
    else if (input.type === 'leave' && !this.pressed) this.leave()
    else if (input.type === 'down' && input.button === 'left' && !used) this.point('press')
    else if ((input.type === 'move' || modifier) && workbench.dragging) this.point('move')
    else this.pointerIsStale = true

    // Keys follow the pointer, so a game that it has left would never hear one come up.
    if (before !== this.activePane && before instanceof PlayPane) before.input({ type: 'blur' }, false)
    this.watchRightClick(pane, input)
    if (input.type !== 'key' || used || modifier) this.editor.redraw()
    return used
  }

  /** A click that no pointer made: at a place on the canvas, or else in the middle of the main pane. */
  click(at?: Point): void {
    const main = this.areas.get(this.editor.panes[0])
    if (!main) return
    const place = { ...(at ?? { x: main.width / 2, y: main.height / 2 }), shift: false, ctrl: false, alt: false }
    for (const type of ['down', 'up'] as const) this.input({ type, button: 'left', ...place })
  }

  /** What is under the pointer may have changed, though it has not moved. */
  readonly lookAgain = (): void => {
    this.pointerIsStale = true
    this.editor.redraw()
  }

  private picksForPlaytest(pane: EditorPane, input: PaneInput): boolean {
    if (!('button' in input) || input.button !== 'left') return false
    if (input.type === 'up') return this.picked
    this.picked = this.editor.playtests.picking !== undefined && !input.alt
    if (this.picked) pickForPlaytest(this.editor, pane, input)
    return this.picked
  }

  /** The right button looks and flies. Only when it has done neither is it a click. */
  private watchRightClick(pane: EditorPane, input: PaneInput): void {
    const { workbench, stage } = this.editor
    const start = this.rightClick
    if (input.type === 'down') this.rightClick = input.button === 'right' ? input : undefined
    else if (input.type !== 'move' || (start && distance(start, input) > CLICK_SLOP)) this.rightClick = undefined
    if (input.type !== 'up' || !start || workbench.busy || !workbench.tool?.picksObjects || pane instanceof PlayPane)
      return
    this.point('move')
    const { object, ground } = workbench.pointer
    if (object && !workbench.selection.has(object)) workbench.selection.set([object])
    const { left, top } = stage.canvas.getBoundingClientRect()
    this.editor.openMenu({ x: left + input.x, y: top + input.y, ground })
  }

  private paneAt({ x, y }: Point): EditorPane | undefined {
    return [...this.areas].find(([, area]) => boxContains(area, x, y))?.[0]
  }

  /** A game beside the editor is only ever played. One in the main pane takes tools too. */
  private usesTools(pane: EditorPane): boolean {
    return this.editor.workbench.tool !== undefined && (!(pane instanceof PlayPane) || pane === this.editor.panes[0])
  }

  /** The next click is neither a tool's nor the game's. */
  private get picking(): boolean {
    return Boolean(this.editor.playtests.picking ?? this.editor.comments.placing)
  }

  private get showsPermissions(): boolean {
    return this.editor.shown.permissions || Boolean(this.editor.workbench.tool?.showsPermissions)
  }

  private point(event: 'press' | 'move'): void {
    const { workbench } = this.editor
    const { pane, ...pixel } = this.hover!
    if (!workbench.dragging) this.grip = this.usesTools(pane) ? gripAt(pane.probe, workbench, pixel) : undefined
    const pointer = pointerAt(pane.probe, workbench, pixel, this.grip)
    // Seen from afar the ground is coarse, and a tool needs it in full.
    if (pointer.ground)
      pane.probe.loadAround(
        pointer.ground,
        workbench.optionNames.includes('radius') ? workbench.options.radius + 16 : 2,
      )
    workbench[event](pointer)
    this.pointerIsStale = event === 'press'
    this.editor.stage.canvas.style.cursor = pointer.handle
      ? workbench.dragging
        ? 'grabbing'
        : 'grab'
      : this.picking
        ? 'crosshair'
        : ''
    this.pointed.emit()
  }

  private leave(): void {
    this.hover = undefined
    this.editor.workbench.move({})
    this.pointed.emit()
  }

  /** On whichever side of the pointer has the room. */
  private captionIn(pane: EditorPane, area: Box, { caption }: Preview): Label[] {
    const { draft, pointer, dragging } = this.editor.workbench
    if (pane !== this.hover?.pane) return []
    const explains = this.showsPermissions && !dragging && pointer.ground
    const text =
      caption ??
      (explains ? describePermission(draft, explains) : this.editor.comparison?.panes.describe(pointer.ground))
    if (!text || text === 'Open') return []
    const x = Math.max(0, Math.min(this.hover.x + CAPTION_OFFSET, area.width - text.length * 6.6 - CAPTION_OFFSET))
    return [{ key: 'caption', text, x, y: Math.min(this.hover.y + CAPTION_OFFSET, area.height - 24), beside: true }]
  }

  private marksFor(pane: EditorPane, preview: Preview): EditorMarks {
    const { workbench, peers, shown, following } = this.editor
    const { draft, selection, layers, toolName } = workbench
    const editing = !(pane instanceof PlayPane) || this.usesTools(pane)
    const zone = editing && workbench.prefabEdit?.zone
    const mine = draft.doc.clientID
    const sharesMyCamera = (peer: (typeof peers)[number]): boolean => peer.following === mine || peer === following.peer
    return {
      preview: {
        ...(editing && preview),
        ...(zone && { lines: [...(preview.lines ?? []), { points: outlineOf(zone), closed: true, tone: 'chosen' }] }),
      },
      content: draft.content,
      scenery: draft.scenery,
      selection: selection.objects,
      peers: peers.map((peer) => (sharesMyCamera(peer) ? { ...peer, camera: undefined } : peer)),
      isHidden: (ref) => layers.isHidden(ref) || Boolean(this.editor.comparison?.hides(ref)),
      editing,
      spawnRanges: shown.spawnRanges || toolName === 'spawns',
      chunkBorders: shown.chunkBorders,
      overlaps: editing ? this.editor.merging?.marks : undefined,
      pointedAt: editing ? this.editor.pointedAt : undefined,
      problems: editing ? this.editor.problems.marks : undefined,
      hideRoofs: shown.hideRoofs,
      permissions: this.showsPermissions ? this.permissions.of : undefined,
    }
  }
}

import type { Anchor } from '@/engine/comments/anchor'
import { gather } from '@/engine/comments/gather'
import { spotOf } from '@/engine/comments/pinning'
import type { Box, Point } from '@/engine/world/coordinates'
import { sameData } from '@/engine/world/same-data'
import { Signal } from '@/engine/world/signal'
import type { ThreadSummary } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import type { EditorPane } from '../editor/panes'

/** Pins that are nearer than this many pixels become one. */
const PIN_PIXELS = 28

/** In pixels of the canvas. */
export interface Pin extends Point {
  /** Its pane's index. */
  pane: number
  threads: ThreadSummary[]
}

type Drawn = { pane: EditorPane; area: Box }

/** Where the pins are on screen. It is worked out with each frame, and says so only when that differs. */
export class Pins {
  readonly moved = new Signal()
  all: Pin[] = []
  /** The pin of the thread that is open or being begun, while it is in sight. */
  active?: Point
  threads: ThreadSummary[] = []

  constructor(private readonly editor: Editor) {}

  show(threads: ThreadSummary[]): void {
    // The oldest leads its group, so that a reply does not move a pin.
    this.threads = threads.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt))
    this.editor.redraw()
  }

  layOut(drawn: Drawn[]): void {
    const { comments, shown, panes } = this.editor
    const { opened, unsent } = comments
    const open = opened?.thread
    const others = shown.pins ? this.threads.filter(({ id }) => id !== open?.id) : []
    const threads = open ? [open, ...others] : others
    const all = drawn.flatMap((where) => {
      const seen = threads.flatMap((thread) => {
        const pixel = this.pixelOf(thread.anchor, where)
        return pixel ? { ...pixel, thread } : []
      })
      const pane = panes.indexOf(where.pane)
      return gather(seen, PIN_PIXELS).map((group) => {
        return { x: group[0].x, y: group[0].y, pane, threads: group.map(({ thread }) => thread) }
      })
    })
    const anchor = (unsent ?? open)?.anchor
    const home = drawn.find(({ pane }) => pane === (unsent ?? opened)?.pane) ?? drawn.at(0)
    const active = anchor && home && this.pixelOf(anchor, home)
    if (sameData([all, active], [this.all, this.active])) return
    Object.assign(this, { all, active })
    this.moved.emit()
  }

  private pixelOf(anchor: Anchor, { pane: { probe }, area }: Drawn): Point | undefined {
    const { viewpoint } = probe
    const { x, y, lift } = spotOf(this.editor.workbench.draft, anchor)
    const z = probe.surfaceHeight(x, y) + lift
    const pixel = viewpoint.distanceTo(x, y, z) < (viewpoint.fog?.far ?? Infinity) && viewpoint.project([x, y, z])
    return pixel ? { x: Math.round(area.x + pixel.x), y: Math.round(area.y + pixel.y) } : undefined
  }
}

import { toast } from '@/app/ui/toasts'
import type { ProblemMark } from '@/engine/view/editor/problem-marks'
import { isPlaced } from '@/engine/world/content'
import { centreOf, extentOf, outlineOf } from '@/engine/world/polygon'
import { Signal } from '@/engine/world/signal'
import type { Problem } from '@/server/api/types'
import { placeInCatalog } from '../catalog/sections'
import type { Editor } from '../editor/editor'
import { applyFixes } from './apply-fixes'
import type { FromChecker } from './check-messages'
import { DraftChecks } from './draft-checks'
import { linkedProblem } from './problem-link'

/** The first check lets the world be drawn first. */
const FIRST_WAIT_MS = 2500
/** In metres. A region that would need a wider view than the largest is looked at from its problem's own place. */
const VIEW_RADIUS = { least: 7, most: 48 }

/** The problems of what an editor has open, and the one that is being looked at. */
export class LiveProblems {
  readonly changed = new Signal()
  /** Undefined until the first check is done. */
  list?: Problem[]
  failure?: string
  private selectedId?: string
  /** Named by the page's address, and not found yet. */
  private linked?: string
  private checks?: DraftChecks

  constructor(
    private readonly editor: Editor,
    private readonly closing: AbortSignal,
  ) {
    this.follow(location.href)
    addEventListener('hashchange', ({ newURL }) => this.follow(newURL), { signal: closing })
    closing.addEventListener('abort', () => this.checks?.close())
  }

  get checking(): boolean {
    return !this.checks?.current
  }

  get selected(): Problem | undefined {
    return this.list?.find(({ id }) => id === this.selectedId)
  }

  /** All of them while the list is open, and the selected one for as long as it lasts. */
  get marks(): ProblemMark[] {
    const { rightPanel, rightTab } = this.editor.shown
    const { list = [], selected } = this
    const marked = rightPanel && rightTab === 'problems' ? list : selected ? [selected] : []
    return marked.flatMap(({ place, ...problem }) =>
      place ? { ...problem, place, selected: problem.id === selected?.id } : [],
    )
  }

  /** Nothing is checked until someone may want to know. */
  start(urgent = false): void {
    const { workbench, session } = this.editor
    if (this.closing.aborted || (this.checks && (!urgent || this.list))) return
    this.checks ??= new DraftChecks({
      draft: workbench.draft,
      world: session.info.world,
      isDragging: () => workbench.dragging,
      hear: (answer) => this.hear(answer),
    })
    this.checks.checkIn(urgent ? 0 : FIRST_WAIT_MS)
  }

  /** Flies to it, or opens it in the catalog if it has no place. With none, lets go of the last. */
  select(problem: Problem | undefined): void {
    const { editor } = this
    const { object, place, region = [] } = problem ?? {}
    this.selectedId = place && problem!.id
    if (place) {
      const extent = extentOf([place, ...region.flatMap(outlineOf)])
      const radius = Math.max(VIEW_RADIUS.least, Math.hypot(extent.width, extent.height) * 0.6)
      if (region.length > 0 && radius <= VIEW_RADIUS.most) editor.lookAt(centreOf(extent), radius)
      else editor.lookAt({ x: place.x + 0.5, y: place.y + 0.5 }, Math.min(radius, VIEW_RADIUS.most))
      if (object && isPlaced(object.collection))
        editor.workbench.selection.set([{ ...object, collection: object.collection }])
    } else {
      const entry = object && placeInCatalog(editor.workbench.draft.content, object)
      if (entry) editor.openDialog({ name: 'catalog', ...entry })
    }
    this.changed.emit()
    editor.redraw()
  }

  /** They leave the list at once, so that a second click cannot fix one twice. */
  fix(label: string, problems: Problem[]): void {
    if (
      !applyFixes(
        this.editor.workbench,
        label,
        problems.flatMap(({ fix }) => fix ?? []),
      )
    )
      return
    this.hear({ problems: this.list!.filter((problem) => !problems.includes(problem)) })
  }

  private follow(address: string): void {
    this.linked = linkedProblem(address)
    if (!this.linked) return
    // The link may be in a dialog, such as the one that publishes.
    this.editor.openDialog(undefined)
    // The copy in this browser may be older than what the link names.
    const look = (): void => {
      this.editor.show({ rightPanel: true, rightTab: 'problems' })
      this.start(true)
      this.findLinked()
    }
    this.editor.session.synced().then(look, () => undefined)
  }

  private hear(answer?: FromChecker): void {
    if (answer) this.failure = 'failure' in answer ? answer.failure : undefined
    if (answer && 'problems' in answer) {
      const drawn = this.marks.length
      this.list = answer.problems
      if (!this.selected) this.selectedId = undefined
      this.findLinked()
      if (drawn + this.marks.length > 0) this.editor.redraw()
    }
    this.changed.emit()
  }

  private findLinked(): void {
    if (!this.linked || this.checking) return
    const problem = this.list!.find(({ id }) => id === this.linked)
    this.linked = undefined
    if (problem) this.select(problem)
    else toast('The problem that this link names has been put right, or has changed.')
  }
}

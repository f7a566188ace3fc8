import type { WorldDiff } from '@/engine/build/diff/world-diff'
import { HIGHLIGHTS, type Highlight } from '@/engine/view/editor/change-colours'
import { enclosing } from '@/engine/world/activity-words'
import type { ObjectRef } from '@/engine/world/content'
import { boxContains, clamp, type Box } from '@/engine/world/coordinates'
import { Signal } from '@/engine/world/signal'
import type { ChangedPlace, ComparisonInfo, ObjectChange } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { ComparedPanes } from './compared-panes'
import { orbitOver } from './links'

/** Enough of the older world to invite a pull, and clear of whatever is in the middle. */
const FIRST_WIPE = 0.16
/** All places are shown at first if they fit in this many tiles, and otherwise the first. */
const WIDEST_OVERVIEW = 200

/** What a frozen editor shows of how it differs from an older state. */
export class Comparison {
  readonly changed = new Signal()
  readonly panes: ComparedPanes
  /** The share of the main pane, from its left, that shows the older state. */
  wipe = FIRST_WIPE
  highlighting = true
  shown: ReadonlySet<Highlight> = new Set(HIGHLIGHTS)
  selected?: ChangedPlace

  constructor(
    private readonly editor: Editor,
    readonly changes: Required<ComparisonInfo>,
    diff: WorldDiff,
  ) {
    this.panes = new ComparedPanes(editor, this, diff)
    this.changed.listen(editor.stage.invalidate)
  }

  /** A link that brought its own camera selects the place that it looks at. */
  arrive(hasCamera: boolean): void {
    const { places } = this.changes
    const [x, y] = this.editor.editPane.camera.orbit.target
    if (hasCamera || places.length === 1)
      this.selected = places.findLast((place) => !hasCamera || boxContains(place, x, y))
    if (hasCamera || places.length === 0) return
    const all = enclosing(places)
    const fits = Math.max(all.width, all.height) <= WIDEST_OVERVIEW
    if (!fits) this.selected = places[0]
    this.editor.moveCamera(orbitOver(fits ? all : places[0], places[0].elevation))
  }

  set(change: Partial<Pick<Comparison, 'wipe' | 'highlighting' | 'shown' | 'selected'>>): void {
    Object.assign(this, change)
    this.wipe = clamp(this.wipe, 0, 1)
    this.changed.emit()
  }

  toggle(name: Highlight): void {
    const shown = HIGHLIGHTS.filter((each) => this.shown.has(each) !== (each === name))
    this.set(
      this.highlighting ? { shown: new Set(shown) } : { shown: new Set([...this.shown, name]), highlighting: true },
    )
  }

  /** The outlines of areas and routes would pass for changes. Those that have changed are drawn as such. */
  hides({ collection }: ObjectRef): boolean {
    return this.highlighting && !this.changes.same && (collection === 'areas' || collection === 'routes')
  }

  /** An object that is still there is selected as well, for the inspector. */
  goTo(place: ChangedPlace, object?: ObjectChange): void {
    const exists = object && object.verb !== 'removed'
    this.editor.workbench.inspect(exists ? [{ collection: object.collection, id: object.id }] : [])
    this.set({ selected: place })
    this.flyTo(object?.from ? enclosing([object.box, { ...object.from, width: 1, height: 1 }]) : (object?.box ?? place))
  }

  /** To the next place or the one before, round and round. */
  step(by: 1 | -1): void {
    const { places } = this.changes
    const at = this.selected ? places.indexOf(this.selected) : Math.min(0, -by)
    this.goTo(places.at((at + by) % places.length)!)
  }

  private flyTo(box: Box): void {
    const { editor } = this
    editor.flight.begin(() => {
      const { target, distance, pitch } = orbitOver(box, 0)
      const { orbit } = editor.editPane.camera
      const height = editor.editPane.probe.surfaceHeight(target[0], target[1])
      return { ...orbit, target: [target[0], target[1], height], distance, pitch }
    })
  }
}

import type { StagePane } from '@/app/stage/stage'
import { describeTile } from '@/engine/build/diff/describe-tile'
import type { WorldDiff } from '@/engine/build/diff/world-diff'
import type { RenderJob } from '@/engine/render/job'
import { CHANGE_COLOURS } from '@/engine/view/editor/change-colours'
import { ChangedGroundMarks } from '@/engine/view/editor/changed-ground-marks'
import { ChangedObjectMarks } from '@/engine/view/editor/changed-object-marks'
import { Painter } from '@/engine/view/editor/painter'
import { drawPlaces } from '@/engine/view/editor/place-marks'
import { WorldView } from '@/engine/view/world-view'
import { ancestorChunk, chunkKeyAt, type Point } from '@/engine/world/coordinates'
import type { Editor } from '../editor/editor'
import { EditPane, type EditorPane } from '../editor/panes'
import type { Comparison } from './comparison'

const NEVER_CHANGING = { settings: 0, grounds: 0, models: 0, renderables: 0, sceneryKinds: 0, items: 0, skills: 0 }

/** Marks the changes in the editor's panes, and draws the older state through the same camera, left of the slider. */
export class ComparedPanes {
  private readonly view: WorldView
  private readonly older: EditPane
  private readonly ground: ChangedGroundMarks
  private readonly objects: ChangedObjectMarks
  private showsOlder = false

  constructor(
    private readonly editor: Editor,
    private readonly comparison: Comparison,
    private readonly diff: WorldDiff,
  ) {
    const { before, after } = diff.sides
    this.view = new WorldView({ ...before, revisions: NEVER_CHANGING }, editor.readBlob)
    this.view.downloads.changed.listen(editor.stage.invalidate)
    this.older = new EditPane(this.view, editor.editPane.camera.orbit)
    this.ground = new ChangedGroundMarks(diff, this.view.downloads)
    this.objects = new ChangedObjectMarks(diff.placed, {
      before: { ...before, view: this.view },
      after: { content: after.content, scenery: after.scenery, view: editor.view },
    })
  }

  get complete(): boolean {
    return this.view.downloads.pending === 0 && (!this.showsOlder || this.older.probe.complete)
  }

  get animating(): boolean {
    return this.showsOlder && this.older.animating
  }

  /** Takes what the editor's panes have drawn. The older state comes after them all, so each keeps its place in the list. */
  over(drawn: StagePane[], panes: EditorPane[]): StagePane[] {
    const { editor, comparison } = this
    this.view.endFrame()
    this.ground.endFrame()
    this.view.quality = editor.view.quality
    this.view.diagnostics = editor.view.diagnostics
    const marked = drawn.map((each, index) => {
      const pane = panes[index]
      return pane instanceof EditPane && comparison.highlighting ? this.marked(each, pane) : each
    })
    this.showsOlder = comparison.wipe > 0 && panes[0] === editor.editPane
    if (!this.showsOlder) return marked

    const [newer, ...others] = marked
    const { area } = newer
    const line = area.width * comparison.wipe
    const older = this.drawOlder(newer)
    // The two share one shadow map, so neither can keep the last frame's.
    const afresh = (job: RenderJob): RenderJob => ({
      ...job,
      shadows: job.shadows && { ...job.shadows, mayLag: false },
    })
    return [
      {
        area,
        job: afresh(newer.job),
        labels: newer.labels.filter(({ x, beside }) => beside || x >= line),
        columns: [area.x + line, area.x + area.width],
      },
      ...others,
      {
        area,
        job: afresh(older.job),
        labels: older.labels.filter(({ x }) => x < line),
        columns: [area.x, area.x + line],
      },
    ]
  }

  /** What has happened to the tile under the pointer. */
  describe(ground: Point | undefined): string | undefined {
    if (!ground || this.editor.shown.playing) return undefined
    const tile = { x: Math.floor(ground.x), y: Math.floor(ground.y) }
    const chunk = this.ground.compare(chunkKeyAt(tile.x, tile.y))
    return chunk && describeTile(tile, chunk, this.diff.sides)
  }

  private marked({ area, job, labels }: StagePane, { probe }: EditPane): StagePane {
    const { shown, changes, selected } = this.comparison
    const painter = new Painter(probe)
    drawPlaces(painter, changes.places, selected)
    const tinted = this.objects.draw(painter, shown, this.editor.shown.hideRoofs)
    if (changes.counts.landRemoved > 0)
      painter.lines.box(this.diff.sides.before.terrain.bounds, CHANGE_COLOURS.removed, 3)
    const painted = painter.finish()
    const ground = job.ground.map((patch, index) => {
      const { key, level } = probe.nodes[index]
      return { ...patch, marks: this.ground.of(ancestorChunk(key, level), shown) }
    })
    const batches = [...job.batches, ...tinted, ...painted.batches]
    const environment = { ...job.environment, muted: !changes.same }
    return { area, job: { ...job, environment, ground, batches }, labels: [...labels, ...painted.labels] }
  }

  private drawOlder({ area }: StagePane): StagePane {
    const { editPane, shown } = this.editor
    const { content, scenery } = this.diff.sides.before
    this.older.camera.orbit = editPane.probe.viewpoint.orbit
    const { job } = this.older.frame(0, area, shown.hideRoofs)
    const { batches, labels } = this.older.overlays.draw({
      content,
      scenery,
      preview: {},
      editing: true,
      hideRoofs: shown.hideRoofs,
    })
    return { area, job: { ...job, batches: [...job.batches, ...batches] }, labels }
  }
}

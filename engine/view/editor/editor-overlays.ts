import type { Batch } from '../../render/job'
import { chunkBox, intersectBoxes } from '../../world/coordinates'
import { outlineOf } from '../../world/polygon'
import type { Label } from '../label'
import type { SceneProbe } from '../scene'
import { COLOURS, type EditorMarks } from './marks'
import { drawOverlaps } from './overlap-marks'
import { Painter } from './painter'
import { drawPeer } from './peer-marks'
import { permissionBatches } from './permission-overlay'
import { drawPreview } from './preview-marks'
import { drawProblems } from './problem-marks'
import { drawSelection } from './selection-marks'
import { drawShapes } from './shape-marks'
import { drawSpawns } from './spawn-marks'

/** Makes the batches that the editor adds to a pane's render job, whether that is its own or the game's. */
export class EditorOverlays {
  private readonly painter: Painter

  constructor(private readonly scene: SceneProbe) {
    this.painter = new Painter(scene)
  }

  draw(marks: EditorMarks): { batches: Batch[]; labels: Label[] } {
    const { painter, scene } = this
    const { content, preview, selection = [], peers = [], permissions } = marks
    if (permissions) painter.add(...permissionBatches(scene, permissions))
    if (marks.chunkBorders) this.drawChunkBorders()
    if (marks.overlaps) drawOverlaps(painter, marks.overlaps)
    if (marks.pointedAt) for (const place of marks.pointedAt.places) painter.lines.box(place, marks.pointedAt.colour, 3)
    if (marks.problems) drawProblems(painter, marks.problems)
    if (marks.editing) drawShapes(painter, marks)
    for (const peer of peers) drawPeer(painter, marks, peer)
    if (preview.hover) drawSelection(painter, marks, [preview.hover], COLOURS.plain, 'hover')
    drawSpawns(painter, marks)
    drawSelection(painter, marks, selection, COLOURS.chosen, 'mine')
    drawPreview(painter, content, preview)
    return painter.finish()
  }

  private drawChunkBorders(): void {
    for (const { key, spacing } of this.scene.nodes) {
      const [southWest, southEast, , northWest] = outlineOf(
        intersectBoxes(chunkBox(key), this.scene.view.world.terrain.bounds),
      )
      this.painter.lines.path([northWest, southWest, southEast], '#ff5cc8', 1.5, spacing * 2)
    }
  }
}

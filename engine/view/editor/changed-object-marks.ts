import type { Batch, Vec3 } from '../../render/job'
import type { Area } from '../../world/area'
import { linearColour } from '../../world/colour'
import type { Content, ObjectRef } from '../../world/content'
import { chunkBox, chunkKeyAt, chunksIn, type Box, type ChunkKey, type Point } from '../../world/coordinates'
import { between, centreOf, distance } from '../../world/polygon'
import type { Route } from '../../world/route'
import { sameData } from '../../world/same-data'
import type { SceneryIndex } from '../../world/scenery-index'
import type { Spawn } from '../../world/spawn'
import { Batcher } from '../batcher'
import { mergedRadiusAt } from '../far-scenery'
import type { SceneProbe } from '../scene'
import { baseOf, standScenery, type Standing } from '../standing'
import { along, normalise, subtract } from '../vector'
import type { WorldView } from '../world-view'
import { CHANGE_COLOURS, type Highlight } from './change-colours'
import type { Painter } from './painter'
import { drawArea, drawRoute } from './shape-marks'
import { standSpawn } from './spawn-marks'

/** The nearest this many are tinted, and the nearest of those get lines as well. */
export const MOST_TINTED = 2500
const MOST_LINED = 150
const GHOST_OPACITY = 0.24
const ARC_PIECES = 16

export interface ObjectMark extends ObjectRef {
  verb: 'added' | 'removed' | 'moved' | 'changed'
  before?: unknown
  after?: unknown
  from?: Box
  to?: Box
}

export interface MarkedSide {
  view: WorldView
  content: Content
  scenery: Pick<SceneryIndex, 'piecesOf'>
}

/** What is there now is tinted, and what was there is a ghost, which stands on the ground as it is now. */
export class ChangedObjectMarks {
  private readonly byChunk = new Map<ChunkKey, ObjectMark[]>()
  /** They may reach into view from any distance. */
  private readonly shapes: ObjectMark[] = []
  private readonly batchers: Record<'before' | 'after', Batcher>

  constructor(
    marks: readonly ObjectMark[],
    private readonly sides: Record<'before' | 'after', MarkedSide>,
  ) {
    this.batchers = { before: new Batcher(sides.before.view.textures), after: new Batcher(sides.after.view.textures) }
    for (const mark of marks)
      if (mark.collection === 'areas' || mark.collection === 'routes') this.shapes.push(mark)
      else
        for (const key of new Set([mark.from, mark.to].flatMap((box) => (box ? chunkKeyAt(box.x, box.y) : []))))
          if (!this.byChunk.get(key)?.push(mark)) this.byChunk.set(key, [mark])
  }

  draw(painter: Painter, shown: ReadonlySet<Highlight>, roofless: boolean): Batch[] {
    const { scene } = painter
    const [x, y] = scene.viewpoint.orbit.target
    const away = ({ from, to }: ObjectMark): number => distance(centreOf((to ?? from)!), { x, y })
    const shapes = this.shapes.filter(({ verb }) => shown.has(verb)).sort((a, b) => away(a) - away(b))
    for (const mark of shapes.slice(0, MOST_LINED)) drawShape(painter, mark)
    let lined = 0
    for (const [mark, merged] of this.nearest(scene, shown)) {
      const { verb, from, to } = mark
      const colour = CHANGE_COLOURS[verb]
      if (to) this.tint(scene, mark, 'after', merged, roofless)
      if (from && (verb !== 'changed' || this.looksDifferent(mark))) this.tint(scene, mark, 'before', merged, roofless)
      if (verb === 'moved' && lined++ < MOST_LINED) drawArrow(painter, centreOf(from!), centreOf(to!), colour)
      else if (mark.collection === 'spawns' && lined++ < MOST_LINED) {
        const box = (to ?? from)!
        painter.lines[to ? 'ring' : 'dashedRing'](centreOf(box), 0.5 + Math.max(box.width, box.height) / 2, colour, 2.5)
      }
    }
    // Solid shapes first, since a ghost shows only what was drawn before it.
    return [...this.batchers.after.finish(), ...this.batchers.before.finish()].map((batch) => ({
      ...batch,
      material: { ...batch.material, vivid: true },
    }))
  }

  /** Each with the radius up to which scenery is merged where it stands. */
  private nearest({ nodes, viewpoint }: SceneProbe, shown: ReadonlySet<Highlight>): Map<ObjectMark, number> {
    const [x, y] = viewpoint.orbit.target
    const away = (key: ChunkKey): number => distance(centreOf(chunkBox(key)), { x, y })
    const chunks = nodes.flatMap((node) =>
      chunksIn(chunkBox(node.key))
        .filter((key) => this.byChunk.has(key))
        .map((key) => ({ key, merged: mergedRadiusAt(node.pixelsPerMetre) ?? 0 })),
    )
    const marks = new Map<ObjectMark, number>()
    for (const { key, merged } of chunks.sort((a, b) => away(a.key) - away(b.key)))
      for (const mark of this.byChunk.get(key)!)
        if (shown.has(mark.verb) && marks.set(mark, merged).size === MOST_TINTED) return marks
    return marks
  }

  private looksDifferent({ collection, id }: ObjectMark): boolean {
    const [before, after] = [this.sides.before, this.sides.after].map(({ scenery }) =>
      scenery.piecesOf(id).map(({ kind, x, y, rotation, scale }) => [kind, x, y, rotation, scale]),
    )
    return collection === 'scenery' && !sameData(before, after)
  }

  private tint(scene: SceneProbe, mark: ObjectMark, side: 'before' | 'after', merged: number, roofless: boolean): void {
    const { view, content, scenery } = this.sides[side]
    const { viewpoint } = scene
    const tint = linearColour(CHANGE_COLOURS[mark.verb])
    const opacity = side === 'before' ? GHOST_OPACITY : 1
    const isSpawn = mark.collection === 'spawns'
    const shapes: Standing[] = isSpawn
      ? standSpawn({ view, surfaceHeight: (x, y) => scene.surfaceHeight(x, y) }, content, mark[side] as Spawn)
      : scenery.piecesOf(mark.id).flatMap((piece) => {
          const kind = content.sceneryKinds.get(piece.kind)
          return standScenery(piece, view.shapes.of(kind?.renderable), baseOf(scene.view.world, piece, kind))
        })
    for (const standing of shapes) {
      const { centre, radius } = standing
      if (!viewpoint.seesSphere(...centre, radius)) continue
      // At the level of detail of the copy that it covers.
      const scale = isSpawn ? 2 : radius <= merged ? 0 : 1
      const pixels = radius * scale * view.quality.detail * viewpoint.pixelsPerMetre(viewpoint.distanceTo(...centre))
      this.batchers[side].add({ ...standing, tint, opacity }, pixels, 0, roofless)
    }
  }
}

function drawShape(painter: Painter, { collection, id, verb, before, after }: ObjectMark): void {
  const draw = (shape: unknown, colour: string): void =>
    collection === 'areas' ? drawArea(painter, shape as Area, colour) : drawRoute(painter, shape as Route, colour)
  if (before && !sameData((before as Area).points, (after as Area | undefined)?.points))
    draw(before, CHANGE_COLOURS.removed)
  if (after) draw(after, CHANGE_COLOURS[verb])
  const { name, points } = (after ?? before) as Area
  painter.label(
    `changed ${collection} ${id}`,
    name,
    painter.lines.onGround(between(points[0], points[1], 0.25), 0.3),
    CHANGE_COLOURS[verb],
  )
}

/** An arc through the air, which no hill or wall hides. */
function drawArrow({ lines }: Painter, from: Point, to: Point, colour: string): void {
  const [start, end] = [lines.onGround(from, 0.2), lines.onGround(to, 0.2)]
  const height = Math.min(12, distance(from, to) * 0.28)
  const pointAt = (share: number): Vec3 => {
    const { x, y } = between(from, to, share)
    return [x, y, start[2] + (end[2] - start[2]) * share + 4 * height * share * (1 - share)]
  }
  if (distance(from, to) < 14 * lines.metresPerPixel(end)) return
  for (let piece = 0; piece < ARC_PIECES; piece++)
    lines.stroke(pointAt(piece / ARC_PIECES), pointAt((piece + 1) / ARC_PIECES), '#ffffff', 2)
  lines.dot(start, colour, 3)
  const back = normalise(subtract(pointAt(0.9), end))
  const step = lines.metresPerPixel(end)
  for (let pixel = 0; pixel < 12; pixel++)
    lines.stroke(along(end, back, pixel * step), along(end, back, (pixel + 1.2) * step), '#ffffff', 1.5 + pixel * 0.9)
}

import { IDENTITY } from '../../mesh/affine'
import type { Batch } from '../../render/job'
import type { Rgb } from '../../world/colour'
import type { Content } from '../../world/content'
import { partsAt } from '../../world/prefab'
import type { Ghost, Preview } from '../../world/preview'
import { spawnBox } from '../../world/spawn'
import { nearestKnownHeight } from '../../world/terrain'
import { singleInstance } from '../batcher'
import type { SceneProbe } from '../scene'
import { normalise } from '../vector'
import { drawGizmo } from './gizmo'
import { COLOURS } from './marks'
import type { Painter } from './painter'
import { drawFootprint, standPiece } from './scenery-marks'
import { drawRanges, standSpawn } from './spawn-marks'

const REFUSED_TINT: Rgb = [3, 0.35, 0.3]
const MOST_GHOSTS = 3000
const MOST_DETAILED = 12
const SURFACE_CELLS = 96
/** Metres. Ground that would change by less is not drawn again. */
const LEAST_CHANGE = 0.04

export function drawPreview(painter: Painter, content: Content, preview: Preview): void {
  const { lines } = painter
  const { brush, ghosts = [], surface, gizmo } = preview
  if (surface) painter.add(...surfaceBatches(painter.scene, surface))
  for (const tile of preview.tiles ?? []) lines.tile(tile, tile.colour)
  for (const ghost of ghosts.slice(0, MOST_GHOSTS)) drawGhost(painter, content, ghost, ghosts.length)
  for (const { points, closed, tone = 'plain' } of preview.lines ?? [])
    if (points.length > 1) lines[closed ? 'outline' : 'path'](points, COLOURS[tone])
  if (brush) {
    lines.ring(brush, brush.radius, COLOURS.plain)
    if (brush.core && brush.core < brush.radius * 0.95) lines.dashedRing(brush, brush.core, COLOURS.plain, 1)
    lines.dot(lines.onGround(brush), COLOURS.plain, 1.5)
  }
  for (const point of preview.points ?? [])
    lines.dot(lines.onGround(point), point.faint ? COLOURS.plain : COLOURS.chosen, point.faint ? 2.5 : 4.5)
  if (gizmo) drawGizmo(painter, gizmo)
}

function drawGhost(painter: Painter, content: Content, ghost: Ghost, among: number): void {
  const [colour, tint] = ghost.refused ? [COLOURS.refused, REFUSED_TINT] : [COLOURS.plain]
  if (ghost.collection === 'spawns') {
    painter.ghost(standSpawn(painter.scene, content, ghost), tint)
    painter.lines.box(spawnBox(content.entityKinds, ghost), colour)
    if (among === 1) drawRanges(painter, content, ghost, false)
    return
  }
  const whole = { ...ghost, scale: ghost.scale ?? 1 }
  const prefab = content.prefabs.get(ghost.kind)
  const pieces = prefab ? partsAt(prefab, whole) : [whole]
  for (const piece of pieces) {
    painter.ghost(standPiece(painter.scene, content, piece), tint)
    if (among * pieces.length <= MOST_DETAILED) drawFootprint(painter, content, piece, colour, true)
  }
}

/** Pale where it stands clear of the ground, and amber where it would dig in. A large one is sampled. */
function surfaceBatches(scene: SceneProbe, { corners, heights }: NonNullable<Preview['surface']>): Batch[] {
  const [columns, rows] = [corners.width, corners.height].map((side) => Math.min(side, SURFACE_CELLS + 1))
  if (columns < 2 || rows < 2) return []
  const metres = (x: number, y: number): number =>
    heights[Math.min(y, corners.height - 1) * corners.width + Math.min(x, corners.width - 1)] / 1000
  const [positions, normals, lifts, above, below]: number[][] = [[], [], [], [], []]
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const x = Math.round((column * (corners.width - 1)) / (columns - 1))
      const y = Math.round((row * (corners.height - 1)) / (rows - 1))
      const at = row * columns + column
      positions.push(corners.x + x, corners.y + y, metres(x, y))
      normals.push(...normalise([metres(x, y) - metres(x + 1, y), metres(x, y) - metres(x, y + 1), 1]))
      lifts.push(metres(x, y) - (nearestKnownHeight(scene.view.world.terrain, corners.x + x, corners.y + y) ?? 0))
      if (row === 0 || column === 0) continue
      for (const triangle of [
        [at - columns - 1, at - columns, at],
        [at - columns - 1, at, at - 1],
      ]) {
        const lift = triangle.reduce((sum, corner) => sum + lifts[corner], 0) / 3
        if (Math.abs(lift) > LEAST_CHANGE) (lift > 0 ? above : below).push(...triangle)
      }
    }
  const vertices = { positions: new Float32Array(positions), normals: new Float32Array(normals) }
  const batch = (indices: number[], overlay: 'on-top' | 'depth-tested', tint: Rgb): Batch => ({
    mesh: { ...vertices, indices: new Uint32Array(indices) },
    material: { transparent: true, overlay },
    instances: singleInstance(IDENTITY, tint, 0.6),
  })
  return [batch(below, 'on-top', [0.8, 0.42, 0.2]), batch(above, 'depth-tested', [0.5, 0.58, 0.7])]
}

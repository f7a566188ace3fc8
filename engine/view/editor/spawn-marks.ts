import type { Rgb } from '../../world/colour'
import type { Content } from '../../world/content'
import { centreOf } from '../../world/polygon'
import { spawnBox, spawnTraits, type Spawn } from '../../world/spawn'
import { standEntity } from '../entity-shapes'
import type { SceneProbe } from '../scene'
import type { Standing } from '../standing'
import { COLOURS, type EditorMarks } from './marks'
import type { Painter } from './painter'

const GHOST_TINT: Rgb = [1.25, 1.4, 1.7]
const MAX_OUTLINES = 400
const MAX_RANGES = 60

export function standSpawn(scene: SceneProbe, { entityKinds }: Content, spawn: Spawn): Standing[] {
  const kind = entityKinds.get(spawn.kind)
  const pose = { ...centreOf(spawnBox(entityKinds, spawn)), facing: spawn.rotation }
  return standEntity(scene, { ...pose, renderable: kind?.renderable, flying: kind?.movement === 'fly' })
}

export function drawSpawns(painter: Painter, { content, editing, spawnRanges, isHidden }: EditorMarks): void {
  let drawn = 0
  for (const [id, spawn] of content.spawns) {
    const start = content.entityKinds.get(spawn.kind)?.player
    const near = painter.isNear(spawn)
    if ((!near && !start) || isHidden?.({ collection: 'spawns', id })) continue
    if (near && drawn++ < MAX_OUTLINES)
      painter.lines.box(spawnBox(content.entityKinds, spawn), start ? COLOURS.plain : COLOURS.spawn, 1.5)
    if (!editing) continue
    if (near) painter.ghost(standSpawn(painter.scene, content, spawn), GHOST_TINT)
    if (near && spawnRanges && drawn <= MAX_RANGES) drawRanges(painter, content, spawn, false)
    const middle = centreOf(spawnBox(content.entityKinds, spawn))
    if (start || spawn.name)
      painter.label(`spawn ${id}`, spawn.name ?? 'Player start', painter.lines.onGround(middle, 2.1))
  }
}

/** A solid ring where it wanders, and a dashed one as far as it sees. */
export function drawRanges(painter: Painter, { entityKinds }: Content, spawn: Spawn, labelled: boolean): void {
  const kind = entityKinds.get(spawn.kind)
  if (!kind || kind.player) return
  const { lines } = painter
  const { behaviour, range, sight } = spawnTraits(spawn, kind)
  const middle = centreOf(spawnBox(entityKinds, spawn))
  const { right } = painter.scene.viewpoint.axes
  const label = (text: string, radius: number): void => {
    const at = { x: middle.x + right[0] * radius, y: middle.y + right[1] * radius }
    if (labelled) painter.label(text, text, lines.onGround(at))
  }
  if (range > 0 && (behaviour === 'wander' || behaviour === 'flee')) {
    lines.ring(middle, range + 0.5, COLOURS.spawn, 1.5)
    label(`Wanders ${range} m`, range + 0.5)
  }
  if (sight) {
    lines.dashedRing(middle, sight, COLOURS.sight, 1.5)
    label(`Sees ${sight} m`, -sight)
  }
}

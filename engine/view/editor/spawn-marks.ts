import type { BehaviourName } from '../../world/catalog'
import type { Rgb } from '../../world/colour'
import type { Content } from '../../world/content'
import { centreOf } from '../../world/polygon'
import type { Route } from '../../world/route'
import { spawnBox, spawnKindOf, spawnTraits, type Spawn } from '../../world/spawn'
import { standEntity, standItem } from '../entity-shapes'
import type { Surface } from '../scene'
import type { Standing } from '../standing'
import { COLOURS, type EditorMarks } from './marks'
import type { Painter } from './painter'
import { drawLink, drawRoute } from './shape-marks'

const GHOST_TINT: Rgb = [1.25, 1.4, 1.7]
const MAX_OUTLINES = 400
const MAX_RANGES = 60
/** Leaves labels over for names. */
const MAX_COUNTS = 40
const STROLLS: Record<BehaviourName, boolean> = {
  idle: false,
  wander: true,
  chase: true,
  flee: true,
  patrol: false,
  guard: false,
}

export function standSpawn(scene: Surface, content: Content, spawn: Spawn): Standing[] {
  const { entityKinds } = content
  const renderable = spawnKindOf(content, spawn.kind)?.renderable
  const pose = { ...centreOf(spawnBox(entityKinds, spawn)), facing: spawn.rotation }
  const kind = entityKinds.get(spawn.kind)
  if (!kind) return standItem(scene, { ...pose, renderable })
  const equipment = spawn.equipment ?? kind.equipment
  return standEntity(scene, { ...pose, renderable, equipment, flying: kind.movement === 'fly' })
}

function countText({ count = 1, waveEvery }: Spawn, creature: boolean): string {
  if (creature && waveEvery !== undefined) return `× ${count} every ${waveEvery} s`
  return count > 1 ? `× ${count}` : ''
}

/** The route that it really walks: one that it names is not, unless it patrols or comes in waves. */
function routeWalked({ entityKinds, routes }: Content, spawn: Spawn): Route | undefined {
  const kind = entityKinds.get(spawn.kind)
  const walks =
    kind && !kind.player && (spawn.waveEvery !== undefined || spawnTraits(spawn, kind).behaviour === 'patrol')
  return walks ? routes.get(spawn.route ?? '') : undefined
}

export function drawRouteLink(painter: Painter, content: Content, spawn: Spawn): void {
  const route = routeWalked(content, spawn)
  if (!route) return
  drawRoute(painter, route, COLOURS.spawn)
  drawLink(painter, centreOf(spawnBox(content.entityKinds, spawn)), route.points[0], COLOURS.spawn)
}

export function drawSpawns(painter: Painter, { content, editing, spawnRanges, isHidden }: EditorMarks): void {
  let [drawn, counted] = [0, 0]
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
    const creature = content.entityKinds.has(spawn.kind)
    const count = start ? '' : countText(spawn, creature)
    const text = [spawn.name ?? (start && 'Player start'), count && counted++ < MAX_COUNTS && count]
      .filter(Boolean)
      .join(' ')
    // From above, height does not lift a label clear of its spawn.
    const at = painter.scene.viewpoint.orbit.topDown ? { x: middle.x, y: 2 * middle.y - spawn.y } : middle
    if (text) painter.stackedLabel(`spawn ${id}`, text, painter.lines.onGround(at, creature ? 2.1 : 0.8))
  }
}

/** A solid ring where it wanders, and a dashed one as far as it sees. */
export function drawRanges(painter: Painter, content: Content, spawn: Spawn, labelled: boolean): void {
  const { entityKinds } = content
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
  if (range > 0 && STROLLS[behaviour] && !routeWalked(content, spawn)) {
    lines.ring(middle, range + 0.5, COLOURS.spawn, 1.5)
    label(`Wanders ${range} m`, range + 0.5)
  }
  if (sight) {
    lines.dashedRing(middle, sight, COLOURS.sight, 1.5)
    label(`Sees ${sight} m`, -sight)
  }
}

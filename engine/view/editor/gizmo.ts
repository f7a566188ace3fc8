import type { Vec3 } from '../../render/job'
import type { Point } from '../../world/coordinates'
import { distanceToPath, outlineOf } from '../../world/polygon'
import type { Gizmo, Handle } from '../../world/preview'
import { rotate } from '../../world/scenery'
import { RIM } from '../overlays'
import type { SceneProbe } from '../scene'
import { COLOURS } from './marks'
import type { Painter } from './painter'

const SIZE_PIXELS = 78
const GRAB_PIXELS = 9
const HANDLE_COLOURS: Record<Handle, string> = {
  east: '#ff6b6b',
  north: '#69a8ff',
  free: '#ffffff',
  turn: '#69a8ff',
  scale: '#d9a0ff',
}

/** A gizmo lies flat, since objects only move along the ground. It is drawn in units of its own size. */
interface Part {
  handle: Handle
  line?: Point[]
  /** Convex. */
  fill?: Point[]
  dot?: Point
}

const onCircle = (degrees: number, radius = 1): Point => rotate({ x: radius, y: 0 }, degrees)
const arc = (from: number, by: number, radius = 1): Point[] =>
  Array.from({ length: 49 }, (_, step) => onCircle(from + (by * step) / 48, radius))

function arrow(handle: Handle, degrees: number): Part {
  const points = (...list: number[][]): Point[] => list.map(([x, y]) => rotate({ x, y }, degrees))
  return { handle, line: points([0.22, 0], [1, 0]), fill: points([0.92, -0.13], [1.22, 0], [0.92, 0.13]) }
}

const CORNERS = outlineOf({ x: -0.7, y: -0.7, width: 1.4, height: 1.4 })

const PARTS: Record<Gizmo['kind'], Part[]> = {
  move: [arrow('east', 0), arrow('north', 90), { handle: 'free', dot: { x: 0, y: 0 } }],
  rotate: [{ handle: 'turn', line: arc(0, 360) }],
  scale: [
    { handle: 'scale', line: [...CORNERS, CORNERS[0]] },
    ...CORNERS.map((dot): Part => ({ handle: 'scale', dot })),
  ],
}

export const gizmoHeight = (scene: SceneProbe, { x, y }: Point): number => scene.surfaceHeight(x, y)

function placer(scene: SceneProbe, gizmo: Gizmo): (point: Point) => Vec3 {
  const z = gizmoHeight(scene, gizmo)
  const size = SIZE_PIXELS / scene.viewpoint.pixelsPerMetre(scene.viewpoint.distanceTo(gizmo.x, gizmo.y, z))
  return ({ x, y }) => [gizmo.x + x * size, gizmo.y + y * size, z]
}

export function drawGizmo({ scene, lines }: Painter, gizmo: Gizmo): void {
  const place = placer(scene, gizmo)
  const draw = (points: Point[], colour: string, pixels: number): void => {
    for (const [ink, width] of [
      [RIM, pixels + 2],
      [colour, pixels],
    ] as const)
      points.slice(1).forEach((to, index) => lines.stroke(place(points[index]), place(to), ink, width))
  }
  for (const { handle, line, fill, dot } of PARTS[gizmo.kind]) {
    const active = handle === gizmo.active
    const colour = active ? COLOURS.chosen : HANDLE_COLOURS[handle]
    if (fill) draw([...fill, fill[0]], colour, 0.5)
    if (line) draw(line, colour, handle === 'scale' ? 1.5 : active ? 4 : 3)
    if (fill) lines.shape(fill.map(place), colour)
    if (dot) lines.dot(place(dot), colour, active ? 7 : 5.5)
  }
  if (!gizmo.sweep) return
  const [from, by] = gizmo.sweep
  draw([onCircle(from), { x: 0, y: 0 }, onCircle(from + by)], COLOURS.plain, 1.5)
  draw(arc(from, by, 0.4), COLOURS.plain, 1.5)
}

/** Measured on screen, so that a handle is as easy to hit from any angle. */
export function handleUnder(scene: SceneProbe, gizmo: Gizmo, pixel: Point): Handle | undefined {
  const place = placer(scene, gizmo)
  let [found, nearest]: [Handle | undefined, number] = [undefined, GRAB_PIXELS]
  for (const { handle, line, fill, dot } of PARTS[gizmo.kind])
    for (const points of [line, fill, dot && [dot]]) {
      const seen = points?.flatMap((point) => scene.viewpoint.project(place(point)) ?? [])
      const away = seen?.length ? distanceToPath(pixel, seen) : Infinity
      if (away < nearest) [found, nearest] = [handle, away]
    }
  return found
}

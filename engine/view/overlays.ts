import { IDENTITY } from '../mesh/affine'
import type { Batch, Vec3 } from '../render/job'
import { linearColour } from '../world/colour'
import { clamp, type Box, type Point } from '../world/coordinates'
import { outlineOf } from '../world/polygon'
import { singleInstance } from './batcher'
import type { SceneProbe } from './scene'
import { along, cross, normalise, subtract } from './vector'

/** What a hill or a wall hides of a line still shows, this faintly. */
const HIDDEN_OPACITY = 0.22
export const RIM = '#1a1d23'
const MAX_SEGMENTS = 256
const LIFT = 0.04
const TILE_CORNERS = [[0.06, 0.06], [0.94, 0.06], [0.94, 0.94], [0.06, 0.94]] // prettier-ignore

interface Layer {
  positions: number[]
  colours: number[]
  indices: number[]
}

/** Lines and fills that hug the ground, gathered into a few batches. */
export class Overlays {
  private readonly lines: Layer = { positions: [], colours: [], indices: [] }
  private readonly fills: Layer = { positions: [], colours: [], indices: [] }
  private readonly front: Layer = { positions: [], colours: [], indices: [] }

  constructor(private readonly scene: SceneProbe) {}

  ring(centre: Point, radius: number, colour: string, pixels = 2): void {
    const segments = clamp(Math.ceil((2 * Math.PI * radius) / this.stepAt(centre, 0.5)), 20, MAX_SEGMENTS)
    const point = (_: unknown, index: number): Point => {
      const angle = (index / segments) * 2 * Math.PI
      return { x: centre.x + Math.cos(angle) * radius, y: centre.y + Math.sin(angle) * radius }
    }
    this.path(Array.from({ length: segments + 1 }, point), colour, pixels)
  }

  dashedRing(centre: Point, radius: number, colour: string, pixels = 2): void {
    const dashes = clamp(Math.round(radius * 3), 8, 60)
    const point = (turns: number): Point => ({
      x: centre.x + Math.cos(turns * 2 * Math.PI) * radius,
      y: centre.y + Math.sin(turns * 2 * Math.PI) * radius,
    })
    for (let dash = 0; dash < dashes; dash++)
      this.path([point(dash / dashes), point((dash + 0.55) / dashes)], colour, pixels)
  }

  outline(corners: Point[], colour: string, pixels = 2): void {
    this.path([...corners, corners[0]], colour, pixels)
  }

  box(box: Box, colour: string, pixels = 2): void {
    this.outline(outlineOf(box), colour, pixels)
  }

  /** Keeps its width on screen, however far off it is. It is cut into pieces, no shorter than `step`, to follow the ground. */
  path(points: Point[], colour: string, pixels = 2, step = 0.5): void {
    const { viewpoint } = this.scene
    const { positions, colours, indices } = this.lines
    const [red, green, blue] = linearColour(colour)
    const pieceLength = this.stepAt(points[0], step) * 1.01
    for (let index = 1; index < points.length; index++) {
      const from = points[index - 1]
      const east = points[index].x - from.x
      const north = points[index].y - from.y
      const length = Math.sqrt(east * east + north * north)
      const pieces = Math.min(MAX_SEGMENTS, Math.ceil(length / pieceLength))
      for (let piece = 0; length > 0 && piece <= pieces; piece++) {
        const x = from.x + (east * piece) / pieces
        const y = from.y + (north * piece) / pieces
        const z = this.scene.surfaceHeight(x, y) + LIFT
        const half = (pixels * 0.6) / viewpoint.pixelsPerMetre(viewpoint.distanceTo(x, y, z)) / length
        const right = positions.length / 3
        positions.push(x + north * half, y - east * half, z, x - north * half, y + east * half, z)
        colours.push(red, green, blue, red, green, blue)
        if (piece > 0) indices.push(right - 2, right, right + 1, right - 2, right + 1, right - 1)
      }
    }
  }

  tile({ x, y }: Point, colour: string): void {
    const { positions, colours, indices } = this.fills
    const first = positions.length / 3
    for (const [east, north] of TILE_CORNERS) {
      positions.push(x + east, y + north, this.scene.surfaceHeight(x + east, y + north) + LIFT)
      colours.push(...linearColour(colour))
    }
    indices.push(first, first + 1, first + 2, first, first + 2, first + 3)
  }

  /** A convex shape that nothing hides. */
  shape(corners: Vec3[], colour: string): void {
    const { positions, colours, indices } = this.front
    const first = positions.length / 3
    const rgb = linearColour(colour)
    corners.forEach((corner, index) => {
      positions.push(...corner)
      colours.push(...rgb)
      if (index >= 2) indices.push(first, first + index - 1, first + index)
    })
  }

  /** A straight line through the air, that nothing hides. */
  stroke(from: Vec3, to: Vec3, colour: string, pixels = 2): void {
    const { eye, axes, orbit } = this.scene.viewpoint
    const across = cross(subtract(to, from), orbit.topDown ? axes.forward : subtract(from, eye))
    if (across.every((part) => part === 0)) return
    const edge = (end: Vec3, sign: number): Vec3 =>
      along(end, normalise(across), (sign * pixels * this.metresPerPixel(end)) / 2)
    this.shape([edge(from, 1), edge(to, 1), edge(to, -1), edge(from, -1)], colour)
  }

  /** Round from every side, and with a dark rim, so that it shows on snow too. */
  dot(centre: Vec3, colour: string, pixels: number): void {
    const { right, up } = this.scene.viewpoint.axes
    const disc = (radius: number): Vec3[] =>
      Array.from({ length: 14 }, (_, index) => {
        const angle = (index / 14) * 2 * Math.PI
        return along(along(centre, right, Math.cos(angle) * radius), up, Math.sin(angle) * radius)
      })
    this.shape(disc((pixels + 1.5) * this.metresPerPixel(centre)), RIM)
    this.shape(disc(pixels * this.metresPerPixel(centre)), colour)
  }

  metresPerPixel(at: Vec3): number {
    const { viewpoint } = this.scene
    return 1 / viewpoint.pixelsPerMetre(viewpoint.distanceTo(...at))
  }

  onGround({ x, y }: Point, lift = 0): Vec3 {
    return [x, y, this.scene.surfaceHeight(x, y) + lift]
  }

  batches(): Batch[] {
    const meshOf = ({ positions, colours, indices }: Layer): Batch['mesh'] => ({
      positions: new Float32Array(positions),
      colours: new Float32Array(colours),
      indices: new Uint32Array(indices),
    })
    const batch = (mesh: Batch['mesh'], overlay: 'depth-tested' | 'on-top', opacity: number): Batch => ({
      mesh,
      material: { unlit: true, transparent: true, overlay },
      instances: singleInstance(IDENTITY, [1, 1, 1], opacity),
    })
    const lines = meshOf(this.lines)
    return [
      batch(meshOf(this.fills), 'depth-tested', 0.38),
      batch(lines, 'on-top', HIDDEN_OPACITY),
      batch(lines, 'depth-tested', 1),
      batch(meshOf(this.front), 'on-top', 1),
    ]
  }

  /** Pieces that are only a few pixels long would add nothing. */
  private stepAt({ x, y }: Point, shortest: number): number {
    const { viewpoint } = this.scene
    return Math.max(shortest, 5 / viewpoint.pixelsPerMetre(viewpoint.distanceTo(x, y, this.scene.surfaceHeight(x, y))))
  }
}

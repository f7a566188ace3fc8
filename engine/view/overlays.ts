import { IDENTITY } from '../mesh/affine'
import type { Batch, Vec3 } from '../render/job'
import { linearColour } from '../world/colour'
import { clamp, type Box, type Point } from '../world/coordinates'
import { singleInstance } from './batcher'
import type { SceneProbe } from './scene'

/** What a hill or a wall hides of a line still shows, this faintly. */
const HIDDEN_OPACITY = 0.22
const MAX_SEGMENTS = 256

interface Layer {
  positions: number[]
  colours: number[]
  indices: number[]
}

/** Lines and fills that hug the ground, gathered into a few batches. */
export class Overlays {
  private readonly lines: Layer = { positions: [], colours: [], indices: [] }
  private readonly fills: Layer = { positions: [], colours: [], indices: [] }

  constructor(private readonly scene: SceneProbe) {}

  ring(centre: Point, radius: number, colour: string, pixels = 2): void {
    const segments = clamp(Math.ceil(radius * 8), 32, MAX_SEGMENTS)
    const point = (_: unknown, index: number): Point => {
      const angle = (index / segments) * 2 * Math.PI
      return { x: centre.x + Math.cos(angle) * radius, y: centre.y + Math.sin(angle) * radius }
    }
    this.path(Array.from({ length: segments + 1 }, point), colour, pixels)
  }

  outline(corners: Point[], colour: string, pixels = 2): void {
    this.path([...corners, corners[0]], colour, pixels)
  }

  box({ x, y, width, height }: Box, colour: string, pixels = 2): void {
    this.outline(
      [
        { x, y },
        { x: x + width, y },
        { x: x + width, y: y + height },
        { x, y: y + height },
      ],
      colour,
      pixels,
    )
  }

  /** Keeps its width on screen, however far off it is. It is cut into pieces about `step` long, to follow the ground. */
  path(points: Point[], colour: string, pixels = 2, step = 0.5): void {
    const { viewpoint } = this.scene
    for (let index = 1; index < points.length; index++) {
      const [from, to] = [points[index - 1], points[index]]
      const length = Math.hypot(to.x - from.x, to.y - from.y)
      const [east, north] = [(to.x - from.x) / length, (to.y - from.y) / length]
      const pieces = Math.min(MAX_SEGMENTS, Math.ceil(length / step))
      const edge = (piece: number): Vec3[] => {
        const [x, y, z] = this.onGround(
          from.x + (east * length * piece) / pieces,
          from.y + (north * length * piece) / pieces,
        )
        const half = (pixels * 0.6) / viewpoint.pixelsPerMetre(viewpoint.distanceTo(x, y, z))
        return [
          [x + north * half, y - east * half, z],
          [x - north * half, y + east * half, z],
        ]
      }
      for (let piece = 1, before = edge(0); piece <= pieces; piece++) {
        const after = edge(piece)
        addQuad(this.lines, [before[0], after[0], after[1], before[1]], colour)
        before = after
      }
    }
  }

  tile({ x, y }: Point, colour: string): void {
    const corners = [[0.06, 0.06], [0.94, 0.06], [0.94, 0.94], [0.06, 0.94]] // prettier-ignore
    addQuad(
      this.fills,
      corners.map(([east, north]) => this.onGround(x + east, y + north)),
      colour,
    )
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
    ]
  }

  private onGround(x: number, y: number): Vec3 {
    return [x, y, this.scene.surfaceHeight(x, y) + 0.04]
  }
}

function addQuad({ positions, colours, indices }: Layer, corners: Vec3[], colour: string): void {
  const first = positions.length / 3
  const rgb = linearColour(colour)
  for (const corner of corners) {
    positions.push(...corner)
    colours.push(...rgb)
  }
  indices.push(first, first + 1, first + 2, first, first + 2, first + 3)
}

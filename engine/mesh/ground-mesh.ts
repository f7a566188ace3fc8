import { chunkBox, clamp, type Box } from '../world/coordinates'
import type { GroundNode, GroundSamples } from './ground-samples'

export interface GroundMesh {
  positions: Float32Array
  normals: Float32Array
  indices: Uint16Array
}

interface Wall {
  /** The ground's vertices along its top, left to right as seen from outside. */
  top: number[]
  normal: number[]
}

/** Two triangles a quad, meeting along its south-west to north-east diagonal, and a wall wherever the world ends. */
export function buildGroundMesh(node: GroundNode, samples: GroundSamples, bounds: Box): GroundMesh {
  const { columns, rows, heights, stitches } = samples
  const { spacing } = node
  const box = chunkBox(node.key)
  const walls = wallsOf(box, samples, bounds)
  const surface = (columns + 1) * (rows + 1)
  const wallVertices = walls.reduce((sum, { top }) => sum + 2 * top.length, 0)
  const positions = new Float32Array((surface + wallVertices) * 3)
  const normals = new Float32Array(positions.length)
  const surfaceIndices = gridIndices(columns, rows)
  const indices =
    walls.length > 0 ? new Uint16Array(surfaceIndices.length + (wallVertices / 2 - walls.length) * 6) : surfaceIndices

  const setVertex = (
    vertex: number,
    x: number,
    y: number,
    height: number,
    slopeEast: number,
    slopeNorth: number,
  ): void => {
    const at = vertex * 3
    const inverse = 1 / Math.sqrt(slopeEast * slopeEast + slopeNorth * slopeNorth + 1e6)
    positions[at] = clamp(x, bounds.x, bounds.x + bounds.width)
    positions[at + 1] = clamp(y, bounds.y, bounds.y + bounds.height)
    positions[at + 2] = height / 1000
    normals[at] = -slopeEast * inverse
    normals[at + 1] = -slopeNorth * inverse
    normals[at + 2] = 1000 * inverse
  }
  const stride = columns + 3
  for (let row = 0, vertex = 0; row <= rows; row++)
    for (let column = 0, at = (row + 1) * stride + 1; column <= columns; column++, at++) {
      const slopeEast = (heights[at + 1] - heights[at - 1]) / (2 * spacing)
      const slopeNorth = (heights[at + stride] - heights[at - stride]) / (2 * spacing)
      setVertex(vertex++, box.x + column * spacing, box.y + row * spacing, heights[at], slopeEast, slopeNorth)
    }
  for (let at = 0; at < stitches.length; at += 6)
    setVertex(stitches[at], stitches[at + 1], stitches[at + 2], stitches[at + 3], stitches[at + 4], stitches[at + 5])

  if (walls.length > 0) indices.set(surfaceIndices)
  let written = surfaceIndices.length
  const depth = clamp(Math.max(bounds.width, bounds.height) * 0.03, 1, 120)
  let vertex = surface
  for (const { top, normal } of walls)
    top.forEach((source, along) => {
      if (along > 0) indices.set(quad(vertex - 1, vertex + 1, vertex, vertex - 2), (written += 6) - 6)
      for (const drop of [0, depth]) {
        positions.copyWithin(vertex * 3, source * 3, source * 3 + 3)
        positions[vertex * 3 + 2] -= drop
        normals.set(normal, vertex++ * 3)
      }
    })
  return { positions, normals, indices }
}

const quad = (lowLeft: number, lowRight: number, highRight: number, highLeft: number): number[] => [
  lowLeft,
  lowRight,
  highRight,
  lowLeft,
  highRight,
  highLeft,
]

/** Nearly all meshes have one of three sizes. */
const grids = new Map<string, Uint16Array>()

function gridIndices(columns: number, rows: number): Uint16Array {
  let indices = grids.get(`${columns} ${rows}`)
  if (indices) return indices
  indices = new Uint16Array(columns * rows * 6)
  for (let row = 0; row < rows; row++)
    for (let column = 0, at = row * (columns + 1); column < columns; column++, at++)
      indices.set(quad(at, at + 1, at + columns + 2, at + columns + 1), (row * columns + column) * 6)
  grids.set(`${columns} ${rows}`, indices)
  return indices
}

function wallsOf(box: Box, { columns, rows }: GroundSamples, bounds: Box): Wall[] {
  const line = (start: number, step: number, quads: number): number[] =>
    Array.from({ length: quads + 1 }, (_, index) => start + index * step)
  const width = columns + 1
  const walls: Wall[] = []
  if (box.y <= bounds.y) walls.push({ top: line(0, 1, columns), normal: [0, -1, 0] })
  if (box.x + box.width >= bounds.x + bounds.width) walls.push({ top: line(columns, width, rows), normal: [1, 0, 0] })
  if (box.y + box.height >= bounds.y + bounds.height)
    walls.push({ top: line(rows * width + columns, -1, columns), normal: [0, 1, 0] })
  if (box.x <= bounds.x) walls.push({ top: line(rows * width, -width, rows), normal: [-1, 0, 0] })
  return walls
}

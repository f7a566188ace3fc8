import { invert, transform } from '../mesh/affine'
import type { Mesh } from '../mesh/model'
import type { Vec3 } from '../render/job'
import { CHUNK_SIZE, chunkKeyAt, clamp, neighbourChunk, TOP_LEVEL, type ChunkKey } from '../world/coordinates'
import { heightAt, type Terrain } from '../world/terrain'
import { heightRangeOf } from './height-range'
import type { Standing } from './standing'
import { along, cross, dot, subtract, type Ray } from './vector'

const NUDGE = 1e-6

/**
 * How far along the ray it meets the ground. Between one triangle's edge and the next, both the ray and the ground are
 * straight, so the crossing is exact.
 */
export function distanceToGround(terrain: Terrain, ray: Ray): number | undefined {
  const { origin, direction } = ray
  const { bounds } = terrain
  let [from, end] = [0, 1e6]
  for (const [axis, low, size] of [
    [0, bounds.x, bounds.width],
    [1, bounds.y, bounds.height],
  ]) {
    if (direction[axis] === 0) {
      if (origin[axis] < low || origin[axis] > low + size) return undefined
      continue
    }
    const [enter, leave] = [(low - origin[axis]) / direction[axis], (low + size - origin[axis]) / direction[axis]]
    from = Math.max(from, Math.min(enter, leave))
    end = Math.min(end, Math.max(enter, leave))
  }

  const toNextLine = (place: number, speed: number, step: number): number =>
    speed === 0
      ? Infinity
      : ((speed > 0 ? Math.floor(place / step) + 1 : Math.ceil(place / step) - 1) * step - place) / speed
  const clearance = (distance: number, level: number): number => {
    const [x, y, z] = along(origin, direction, distance)
    return z - (heightAt(terrain, x, y, level) ?? NaN)
  }

  let wasAbove = false
  for (let checkedUpTo = from; from < end;) {
    const start = from + NUDGE
    const [x, y, z] = along(origin, direction, start)
    let level = 0
    while (level < TOP_LEVEL && !terrain.chunk(chunkKeyAt(x, y, level))) level++

    // Whatever part of a chunk the ray crosses above all of its ground is passed over in one step. Never more than a
    // chunk of level 0, since the next may be known in more detail, and be higher than the coarse samples say.
    if (start > checkedUpTo) {
      checkedUpTo = start + Math.min(toNextLine(x, direction[0], CHUNK_SIZE), toNextLine(y, direction[1], CHUNK_SIZE))
      const above = z - ceilingOf(terrain, chunkKeyAt(x, y, level))
      if (above > 0) {
        from = clamp(direction[2] < 0 ? start - above / direction[2] - 0.01 : Infinity, from, checkedUpTo)
        wasAbove = true
        continue
      }
    }

    const step = 1 << level
    const toNextEdge = Math.min(
      toNextLine(x, direction[0], step),
      toNextLine(y, direction[1], step),
      toNextLine(x - y, direction[0] - direction[1], step),
    )
    from = Math.min(end, start + toNextEdge)
    while (level < TOP_LEVEL && Number.isNaN(clearance(start, level))) level++
    const stop = Math.max(start, from - NUDGE)
    const [above, below] = [clearance(start, level), clearance(stop, level)]
    // It went in on an edge, or at the step where one level meets another.
    if (wasAbove && above <= 0) return start
    if (above > 0 && below <= 0) return start + ((stop - start) * above) / (above - below)
    wasAbove = below > 0
  }
  return undefined
}

/** A chunk's last row and column of tiles reach into its neighbours. */
function ceilingOf(terrain: Terrain, key: ChunkKey): number {
  const chunks = [0, 1, 2, 3].map((corner) => terrain.chunk(neighbourChunk(key, corner & 1, corner >> 1)))
  return chunks[0] ? Math.max(...chunks.map((chunk) => (chunk ? heightRangeOf(chunk)[1] : -Infinity))) : Infinity
}

/** How far along the ray it meets one of the shape's own triangles, at rest and at full detail. */
export function distanceToShape(
  { shape, matrix, centre, radius }: Standing,
  ray: Ray,
  roofless = false,
): number | undefined {
  const toCentre = subtract(centre, ray.origin)
  if (dot(toCentre, toCentre) - dot(toCentre, ray.direction) ** 2 > radius * radius) return undefined
  const inverse = invert(matrix)
  const origin = transform(inverse, ...ray.origin)
  const direction = transform(inverse, ...ray.direction, 0)
  const parts = shape.model.parts.filter(({ roof }) => !(roof && roofless))
  const nearest = Math.min(...parts.map(({ levels }) => distanceToMesh(levels[0], origin, direction)))
  return nearest === Infinity ? undefined : nearest
}

function distanceToMesh({ positions, indices }: Mesh, origin: Vec3, direction: Vec3): number {
  const vertex = (at: number): Vec3 => [
    positions[indices[at] * 3],
    positions[indices[at] * 3 + 1],
    positions[indices[at] * 3 + 2],
  ]
  let nearest = Infinity
  for (let at = 0; at < indices.length; at += 3) {
    const corner = vertex(at)
    const [first, second] = [subtract(vertex(at + 1), corner), subtract(vertex(at + 2), corner)]
    const normal = cross(first, second)
    const facing = -dot(direction, normal)
    const offset = subtract(origin, corner)
    const swept = cross(offset, direction)
    const [u, v, distance] = [dot(second, swept) / facing, -dot(first, swept) / facing, dot(offset, normal) / facing]
    if (u >= 0 && v >= 0 && u + v <= 1 && distance > 0 && distance < nearest) nearest = distance
  }
  return nearest
}

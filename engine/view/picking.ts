import { invert, transform } from '../mesh/affine'
import type { Mesh } from '../mesh/model'
import type { Vec3 } from '../render/job'
import { TOP_LEVEL } from '../world/coordinates'
import { heightAt, type Terrain } from '../world/terrain'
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

  while (from < end) {
    const start = from + NUDGE
    let level = 0
    while (level < TOP_LEVEL && Number.isNaN(clearance(start, level))) level++
    const [x, y] = along(origin, direction, start)
    const lines = [
      [x, direction[0]],
      [y, direction[1]],
      [x - y, direction[0] - direction[1]],
    ]
    from = Math.min(end, start + Math.min(...lines.map(([place, speed]) => toNextLine(place, speed, 1 << level))))
    const [above, below] = [clearance(start, level), clearance(from - NUDGE, level)]
    if (above >= -1e-3 && below <= 0 && above > below) return start + ((from - NUDGE - start) * above) / (above - below)
  }
  return undefined
}

/** How far along the ray it meets one of the shape's own triangles, at rest and at full detail. */
export function distanceToShape({ shape, matrix, centre, radius, roofless }: Standing, ray: Ray): number | undefined {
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

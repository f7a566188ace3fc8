export type Vec3 = readonly [number, number, number]

export const X = 0
export const Y = 1
export const Z = 2
type Axis = typeof X | typeof Y | typeof Z

export const ORIGIN: Vec3 = [0, 0, 0]

export function add(a: Vec3, b: Vec3): Vec3 {
  return [a[X] + b[X], a[Y] + b[Y], a[Z] + b[Z]]
}

export function subtract(a: Vec3, b: Vec3): Vec3 {
  return [a[X] - b[X], a[Y] - b[Y], a[Z] - b[Z]]
}

export function times(a: Vec3, factor: number): Vec3 {
  return [a[X] * factor, a[Y] * factor, a[Z] * factor]
}

export function mix(a: Vec3, b: Vec3, amount: number): Vec3 {
  return add(times(a, 1 - amount), times(b, amount))
}

export function dot(a: Vec3, b: Vec3): number {
  return a[X] * b[X] + a[Y] * b[Y] + a[Z] * b[Z]
}

function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[Y] * b[Z] - a[Z] * b[Y], a[Z] * b[X] - a[X] * b[Z], a[X] * b[Y] - a[Y] * b[X]]
}

export function unit(a: Vec3): Vec3 {
  return times(a, 1 / Math.hypot(...a))
}

export function centreOf(points: readonly Vec3[]): Vec3 {
  return times(points.reduce(add), 1 / points.length)
}

/** A polygon's normal, as long as the polygon's area. It need not be quite flat. */
export function areaVector(points: readonly Vec3[]): Vec3 {
  return times(points.map((point, i) => cross(point, points[(i + 1) % points.length])).reduce(add), 0.5)
}

export function rotate(point: Vec3, axis: Axis, degrees: number): Vec3 {
  const sin = Math.sin((degrees * Math.PI) / 180)
  const cos = Math.cos((degrees * Math.PI) / 180)
  const [x, y, z] = point
  if (axis === X) return [x, y * cos - z * sin, y * sin + z * cos]
  if (axis === Y) return [x * cos + z * sin, y, z * cos - x * sin]
  return [x * cos - y * sin, x * sin + y * cos, z]
}

/** From -1 to 1, and always the same for the same numbers, so faces that share a corner stay joined when it moves. */
export function noise(...keys: number[]): number {
  let hash = 0x2f6b91c3
  for (const key of keys) {
    hash = Math.imul(hash ^ Math.round(key * 997), 0x9e3779b1)
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b)
    hash ^= hash >>> 13
  }
  return hash / 2 ** 31
}

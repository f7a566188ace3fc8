import type { Vec3 } from '../render/job'

export interface Ray {
  origin: Vec3
  /** Of length 1. */
  direction: Vec3
}

/** `from` plus `times` the direction. */
export const along = (from: Vec3, direction: Vec3, times: number): Vec3 => [
  from[0] + direction[0] * times,
  from[1] + direction[1] * times,
  from[2] + direction[2] * times,
]
export const subtract = (a: Vec3, b: Vec3): Vec3 => along(a, b, -1)
export const scale = (vector: Vec3, times: number): Vec3 => along([0, 0, 0], vector, times)
export const lerp = (from: Vec3, to: Vec3, share: number): Vec3 => along(from, subtract(to, from), share)
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
]
export const normalise = (vector: Vec3): Vec3 => scale(vector, 1 / Math.hypot(...vector))
export const radians = (degrees: number): number => (degrees * Math.PI) / 180

/** How far along the ray it reaches that height, if it ever does. */
export function distanceToHeight({ origin, direction }: Ray, height: number): number | undefined {
  const distance = (height - origin[2]) / direction[2]
  return distance >= 0 && Number.isFinite(distance) ? distance : undefined
}

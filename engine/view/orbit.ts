import type { Vec3 } from '../render/job'
import type { Orbit } from '../world/orbit'
import { along, radians } from './vector'

export type { Orbit }

export interface Axes {
  forward: Vec3
  right: Vec3
  up: Vec3
}

export function axesOf({ yaw, pitch, topDown }: Orbit): Axes {
  if (topDown) return { forward: [0, 0, -1], right: [1, 0, 0], up: [0, 1, 0] }
  const [sinYaw, cosYaw] = [Math.sin(radians(yaw)), Math.cos(radians(yaw))]
  const [sinPitch, cosPitch] = [Math.sin(radians(pitch)), Math.cos(radians(pitch))]
  return {
    forward: [-sinYaw * cosPitch, cosYaw * cosPitch, -sinPitch],
    right: [cosYaw, sinYaw, 0],
    up: [-sinYaw * sinPitch, cosYaw * sinPitch, cosPitch],
  }
}

export const eyeOf = (orbit: Orbit): Vec3 => along(orbit.target, axesOf(orbit).forward, -orbit.distance)

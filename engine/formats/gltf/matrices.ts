import { compose, IDENTITY, transform, type Affine } from '../../mesh/affine'

/** From glTF's sixteen numbers, which run column by column. */
export const fromColumns = (columns: ArrayLike<number>): Affine =>
  IDENTITY.map((_, at) => columns[(at % 4) * 4 + (at >> 2)])

export interface Pose {
  translation: ArrayLike<number>
  /** A quaternion, of any length. */
  rotation: ArrayLike<number>
  scale: ArrayLike<number>
}

export function fromPose({ translation: t, rotation, scale: s }: Pose): Affine {
  const [x, y, z, w] = Array.from(rotation)
  const k = 2 / (x * x + y * y + z * z + w * w || 1)
  // prettier-ignore
  return [
    (1 - k * (y * y + z * z)) * s[0], k * (x * y - z * w) * s[1], k * (x * z + y * w) * s[2], t[0],
    k * (x * y + z * w) * s[0], (1 - k * (x * x + z * z)) * s[1], k * (y * z - x * w) * s[2], t[1],
    k * (x * z - y * w) * s[0], k * (y * z + x * w) * s[1], (1 - k * (x * x + y * y)) * s[2], t[2],
  ]
}

/** The inverse transpose times the determinant. Unlike the inverse, it exists for a flattened shape too. */
export function cofactors(m: Affine): Affine {
  // prettier-ignore
  return [
    m[5] * m[10] - m[6] * m[9], m[6] * m[8] - m[4] * m[10], m[4] * m[9] - m[5] * m[8], 0,
    m[2] * m[9] - m[1] * m[10], m[0] * m[10] - m[2] * m[8], m[1] * m[8] - m[0] * m[9], 0,
    m[1] * m[6] - m[2] * m[5], m[2] * m[4] - m[0] * m[6], m[0] * m[5] - m[1] * m[4], 0,
  ]
}

export function determinant(m: Affine): number {
  const c = cofactors(m)
  return m[0] * c[0] + m[1] * c[1] + m[2] * c[2]
}

/** Of any matrix, however it is sheared or stretched, unless it flattens. */
export function inverseOf(m: Affine): Affine | undefined {
  const volume = determinant(m)
  if (volume === 0) return undefined
  const c = cofactors(m)
  const turn = c.map((_, at) => (at % 4 === 3 ? 0 : c[(at % 4) * 4 + (at >> 2)] / volume))
  return compose(turn, [1, 0, 0, -m[3], 0, 1, 0, -m[7], 0, 0, 1, -m[11]])
}

export const transformAt = (m: Affine, points: Float32Array, at: number): number[] =>
  transform(m, points[at], points[at + 1], points[at + 2])

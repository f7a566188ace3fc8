/** The top three rows of a 4 × 4 matrix. */
export type Affine = readonly number[]
export type Triple = [number, number, number]

/** Scales, turns about z by degrees, then moves. */
export function placement(x: number, y: number, z: number, degrees = 0, scale = 1): Affine {
  const cos = Math.cos((degrees * Math.PI) / 180) * scale
  const sin = Math.sin((degrees * Math.PI) / 180) * scale
  return [cos, -sin, 0, x, sin, cos, 0, y, 0, 0, scale, z]
}

export const IDENTITY = placement(0, 0, 0)

/** Tips the top towards the south, by degrees. */
export function pitched(degrees: number): Affine {
  const [cos, , , , sin] = placement(0, 0, 0, degrees)
  return [1, 0, 0, 0, 0, cos, -sin, 0, 0, sin, cos, 0]
}

/** Tips the top towards the east, by degrees. */
export function rolled(degrees: number): Affine {
  const [cos, , , , sin] = placement(0, 0, 0, degrees)
  return [cos, 0, sin, 0, 0, 1, 0, 0, -sin, 0, cos, 0]
}

/** `inner` is applied first. */
export function compose(outer: Affine, inner: Affine): Affine {
  if (inner === IDENTITY) return outer
  return outer.map((_, index) => {
    const row = index & ~3
    const column = index & 3
    const turned = outer[row] * inner[column] + outer[row + 1] * inner[4 + column] + outer[row + 2] * inner[8 + column]
    return column === 3 ? turned + outer[index] : turned
  })
}

/** With `w` 0 it is a direction, and is not moved. */
export function transform(m: Affine, x: number, y: number, z: number, w = 1): Triple {
  return [
    m[0] * x + m[1] * y + m[2] * z + m[3] * w,
    m[4] * x + m[5] * y + m[6] * z + m[7] * w,
    m[8] * x + m[9] * y + m[10] * z + m[11] * w,
  ]
}

/** Only for a matrix that turns, moves and scales evenly. */
export function invert(m: Affine): Affine {
  const squared = m[0] ** 2 + m[4] ** 2 + m[8] ** 2
  const turn = [m[0], m[4], m[8], 0, m[1], m[5], m[9], 0, m[2], m[6], m[10], 0].map((value) => value / squared)
  ;[turn[3], turn[7], turn[11]] = transform(turn, -m[3], -m[7], -m[11])
  return turn
}

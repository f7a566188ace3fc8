import type { TextureWrap } from '../../mesh/model'
import { byteToLinear } from '../../world/colour'
import { seededRandom, type Random } from '../../world/random'
import type { Part } from './parts'
import { faceVector } from './vertices'

export interface SurfacePoint {
  position: number[]
  /** Linear RGB, with the texture's colour in it. */
  colour: number[]
  /** Above zero. */
  alpha: number
}

const WHITE = [255, 255, 255, 255]
const WRAP: Record<TextureWrap, (value: number) => number> = {
  repeat: (value) => value - Math.floor(value),
  clamp: (value) => Math.min(1, Math.max(0, value)),
  mirror: (value) => Math.abs(value - 2 * Math.round(value / 2)),
}

/** Up to about `count` points, spread evenly by area over what shows of the parts. */
export function sampleSurface(parts: Part[], count: number): SurfacePoint[] {
  const areas = parts.map(({ mesh }) =>
    new Float64Array(mesh.indices.length / 3).map((_, triangle) => Math.hypot(...faceVector(mesh, triangle * 3))),
  )
  const spacing = areas.reduce((total, part) => part.reduce((sum, area) => sum + area, total), 0) / count
  const random = seededRandom(1)
  const points: SurfacePoint[] = []
  let due = spacing / 2
  parts.forEach((part, index) =>
    areas[index].forEach((area, triangle) => {
      for (due -= area; due < 0; due += spacing) points.push(pointOn(part, triangle, random))
    }),
  )
  return points.filter(({ alpha }) => alpha > 0)
}

function pointOn(part: Part, triangle: number, random: Random): SurfacePoint {
  const { mesh, look } = part
  const [near, far] = [random(), random()].sort((a, b) => a - b)
  const shares = [near, far - near, 1 - far]
  const mix = (values: Float32Array, width: number): number[] =>
    Array.from({ length: width }, (_, axis) =>
      shares.reduce(
        (sum, share, corner) => sum + share * values[mesh.indices[triangle * 3 + corner] * width + axis],
        0,
      ),
    )
  const texel = mesh.uvs ? texelAt(part, mix(mesh.uvs, 2)) : WHITE
  return {
    position: mix(mesh.positions, 3),
    colour: mix(mesh.colours, 3).map((value, channel) => value * byteToLinear(texel[channel])),
    alpha: ((look.opacity ?? 1) * texel[3]) / 255,
  }
}

/** The sRGB and alpha bytes of a textured part. */
export function texelAt({ look, sample }: Part, uv: number[]): Uint8Array {
  const { width, height, data } = sample!
  const [column, row] = [width, height].map((side, axis) =>
    Math.min(side - 1, Math.floor(WRAP[look.texture!.wrap[axis]](uv[axis]) * side)),
  )
  const at = (row * width + column) * 4
  return data.subarray(at, at + 4)
}

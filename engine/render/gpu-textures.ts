import {
  DataTexture,
  DataUtils,
  HalfFloatType,
  LinearFilter,
  RepeatWrapping,
  RGBAFormat,
  RGBAIntegerFormat,
  UnsignedIntType,
} from 'three'
import { levelsKept, type AtlasSet } from './atlas/atlas-set'
import type { GpuResource } from './gpu-ledger'
import { GROUND_CELLS, type GroundTextures, type Poses, type Texture } from './job'

export interface GpuTexture extends GpuResource {
  texture: DataTexture
}

function hold(texture: DataTexture, smooth = false): GpuTexture {
  if (smooth) texture.minFilter = texture.magFilter = LinearFilter
  texture.needsUpdate = true
  return { texture, bytes: texture.image.data!.byteLength, dispose: () => texture.dispose() }
}

export const cellColours = (colours: Uint8Array): GpuTexture =>
  hold(new DataTexture(colours, GROUND_CELLS, GROUND_CELLS), true)

/** Half floats, because every GPU can filter them, and filtering is what blends one frame into the next. */
export function poseTexture({ joints, frames, matrices }: Poses): GpuTexture {
  const halves = Uint16Array.from(matrices, (value) => DataUtils.toHalfFloat(Math.max(-65504, Math.min(65504, value))))
  return hold(new DataTexture(halves, joints * 3, frames, RGBAFormat, HalfFloatType), true)
}

/** Where a texture's first level is and how large, or all zeros if it has no room. */
export function atlasRect(atlases: AtlasSet, key: object, texture: Texture | undefined, index: number): number[] {
  const placement = atlases.placementOf(key)
  if (!placement || !texture) return [0, 0, 0, 0]
  const [{ width, height }] = levelsKept(texture, placement.skipped)
  return [placement.rects[index].x, placement.rects[index].y, width, height]
}

export const texturesOf = ({ colour, normal, roughness }: GroundTextures): Texture[] =>
  [colour, normal, roughness].filter((texture) => texture !== undefined)

/**
 * Tells the ground's shader where each cell's textures are in the atlases, packed so that one fetch has all that most
 * pixels need. The colour texture's entries come first, and those of the other two maps in as many rows again.
 */
export class CellTable implements GpuResource {
  private readonly data = new Uint32Array(GROUND_CELLS * GROUND_CELLS * 2 * 4)
  readonly texture = new DataTexture(this.data, GROUND_CELLS, GROUND_CELLS * 2, RGBAIntegerFormat, UnsignedIntType)
  readonly bytes = this.data.byteLength
  private filledFrom: unknown[] = []

  /** Keep in step with `unpackRect` and its callers in the shader. */
  update(slots: Uint16Array, materials: readonly (GroundTextures | undefined)[], atlases: AtlasSet): void {
    const sources = [slots, ...materials.map((material) => material && atlases.placementOf(material))]
    if (sources.every((source, index) => source === this.filledFrom[index])) return
    this.filledFrom = sources

    const entries = materials.map((material) => {
      if (!material)
        return [
          [0, 0, 0, 0],
          [0, 0, 0, 0],
        ]
      const { colour, normal, roughness, mean, repeat } = material
      const [first, ...others] = [colour, normal, roughness].map((texture) => {
        const [x, y, width, height] = atlasRect(atlases, material, texture, texturesOf(material).indexOf(texture!))
        return [x | (y << 16), width | (height << 16)]
      })
      const atlas = atlases.placementOf(material)?.atlas ?? 0
      const traits = mean[0] | (mean[1] << 8) | (mean[2] << 16) | (atlas << 24) | (Number(colour.crisp) << 31)
      return [[...first, traits, new Uint32Array(Float32Array.of(1 / repeat).buffer)[0]], others.flat()]
    })
    slots.forEach((slot, cell) => {
      this.data.set(entries[slot][0], cell * 4)
      this.data.set(entries[slot][1], (slots.length + cell) * 4)
    })
    this.texture.needsUpdate = true
  }

  dispose(): void {
    this.texture.dispose()
  }
}

const NOISE_SIDE = 128

/** Smooth noise that tiles: 16 bumps a side in red and green, 32 in blue and 8 in alpha. */
export function noiseTexture(): DataTexture {
  const data = new Uint8Array(NOISE_SIDE * NOISE_SIDE * 4)
  const ease = (along: number): number => along * along * (3 - 2 * along)
  ;[16, 16, 32, 8].forEach((bumps, channel) => {
    const lattice = (column: number, row: number): number => {
      const mixed = Math.imul(((column % bumps) * 73 + (row % bumps) * 9277 + channel * 26699) ^ 0x5bd1e995, 0x2c1b3c6d)
      return Math.imul(mixed ^ (mixed >>> 15), 0x297a2d39) >>> 24
    }
    for (let texel = 0; texel < NOISE_SIDE * NOISE_SIDE; texel++) {
      const [x, y] = [texel % NOISE_SIDE, Math.floor(texel / NOISE_SIDE)].map((place) => (place * bumps) / NOISE_SIDE)
      const [column, row] = [Math.floor(x), Math.floor(y)]
      const across = (at: number): number =>
        lattice(column, at) + (lattice(column + 1, at) - lattice(column, at)) * ease(x - column)
      data[texel * 4 + channel] = across(row) + (across(row + 1) - across(row)) * ease(y - row)
    }
  })
  const { texture } = hold(new DataTexture(data, NOISE_SIDE, NOISE_SIDE), true)
  texture.wrapS = texture.wrapT = RepeatWrapping
  return texture
}

import {
  Document,
  TextureInfo,
  type Accessor,
  type Material,
  type Primitive,
  type Texture,
  type vec3,
} from '@gltf-transform/core'
import type { Mesh, PartTexture } from '../../mesh/model'
import { clamp } from '../../world/coordinates'
import type { Pixels } from '../../world/texture'
import { encodePng } from '../ground-picture'

const { WrapMode, MagFilter, MinFilter } = TextureInfo
const WRAPS = { repeat: WrapMode.REPEAT, clamp: WrapMode.CLAMP_TO_EDGE, mirror: WrapMode.MIRRORED_REPEAT }

/** Ours have z up and y north. glTF has y up and z south. */
export const yUp = (x: number, y: number, z: number): vec3 => [x, z, 0 - y]

export type Sampling = Omit<PartTexture, 'hash'>

export function setSampling(info: TextureInfo, { wrap, crisp }: Sampling): void {
  info.setWrapS(WRAPS[wrap[0]]).setWrapT(WRAPS[wrap[1]])
  info.setMagFilter(crisp ? MagFilter.NEAREST : MagFilter.LINEAR).setMinFilter(MinFilter.LINEAR_MIPMAP_LINEAR)
}

/** Makes the pieces of a glTF document from ours. */
export class GlbParts {
  readonly gltf = new Document()
  private readonly buffer = this.gltf.createBuffer()
  private readonly textures = new Map<string, Texture>()

  material(name: string): Material {
    return this.gltf.createMaterial(name).setMetallicFactor(0).setRoughnessFactor(0.9)
  }

  /** `pixels` is called once for each key. */
  async texture(key: string, pixels: () => Promise<Pixels>): Promise<Texture> {
    if (!this.textures.has(key))
      this.textures.set(
        key,
        this.gltf
          .createTexture(key.slice(0, 40))
          .setMimeType('image/png')
          .setImage(encodePng(await pixels())),
      )
    return this.textures.get(key)!
  }

  primitive({ positions, normals, colours, uvs, indices }: Omit<Mesh, 'colours'> & Partial<Mesh>): Primitive {
    const [places, facings] = [new Float32Array(positions.length), new Float32Array(normals.length)]
    for (let at = 0; at < positions.length; at += 3) {
      places.set(yUp(positions[at], positions[at + 1], positions[at + 2]), at)
      const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2])
      facings.set(
        length > 1e-6 ? yUp(normals[at] / length, normals[at + 1] / length, normals[at + 2] / length) : [0, 1, 0],
        at,
      )
    }
    const primitive = this.gltf
      .createPrimitive()
      .setAttribute('POSITION', this.accessor('VEC3', places))
      .setAttribute('NORMAL', this.accessor('VEC3', facings))
      .setIndices(
        this.accessor('SCALAR', positions.length / 3 < 0xffff ? new Uint16Array(indices) : new Uint32Array(indices)),
      )
    if (colours)
      primitive.setAttribute(
        'COLOR_0',
        this.accessor(
          'VEC3',
          colours.map((share) => clamp(share, 0, 1)),
        ),
      )
    return uvs ? primitive.setAttribute('TEXCOORD_0', this.accessor('VEC2', uvs.slice())) : primitive
  }

  private accessor(type: 'SCALAR' | 'VEC2' | 'VEC3', array: Parameters<Accessor['setArray']>[0]): Accessor {
    return this.gltf.createAccessor(undefined, this.buffer).setType(type).setArray(array)
  }
}

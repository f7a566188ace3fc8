import { FormatError, type BinaryFormat } from '../world/binary'
import type { Hash } from '../world/blobs'
import type { Content } from '../world/content'
import { levelSizes, textureFormat } from '../world/texture'
import { builtinModel, isBuiltinModel } from './builtin'
import { PATTERN_NAMES } from './ground-patterns'
import type { Model } from './model'
import { modelFormat } from './model-format'

/** Undefined where there is no such blob. It rejects if that cannot be told. */
export type FindBlob = (hash: Hash) => Promise<Uint8Array | undefined>

export interface ModelWeight {
  /** At full detail. */
  vertices: number
  textures: Hash[]
}

const BUILTIN = 'builtin:'

const weigh = ({ parts }: Model): ModelWeight => ({
  vertices: parts.reduce((sum, { levels }) => sum + levels[0].positions.length / 3, 0),
  textures: parts.flatMap(({ texture }) => texture?.hash ?? []),
})

/** What a catalog's models and textures cost to draw, and which of them are not there. Each file is read once. */
export class Weights {
  private readonly models = new Map<Hash, ModelWeight>()
  private readonly textureSizes = new Map<Hash, number>()

  constructor(
    private readonly catalog: Pick<Content, 'models' | 'grounds'>,
    private readonly findBlob: FindBlob,
  ) {}

  /** Reads the files that it does not know, so it asks again for missing ones. Calls back for each that it finds. */
  async catchUp(found: () => void): Promise<void> {
    const read = async <Value>(hash: Hash, format: BinaryFormat<Value>): Promise<Value | undefined> => {
      const bytes = await this.findBlob(hash)
      try {
        const value = bytes && format.decode(bytes)
        if (value) found()
        return value
      } catch (error) {
        if (error instanceof FormatError) return undefined
        throw error
      }
    }
    const textures = new Set<string | undefined>()
    for (const { hash } of this.catalog.models.values()) {
      const model = this.models.has(hash) ? undefined : await read(hash, modelFormat)
      if (model) this.models.set(hash, weigh(model))
      this.models.get(hash)?.textures.forEach((texture) => textures.add(texture))
    }
    for (const { texture } of this.catalog.grounds.values())
      for (const source of [texture?.colour, texture?.normal, texture?.roughness]) textures.add(source)
    for (const hash of textures) {
      if (!hash || hash.startsWith(BUILTIN) || this.textureSizes.has(hash)) continue
      const texture = await read(hash, textureFormat)
      const bytes = texture && levelSizes(texture).reduce((sum, { width, height }) => sum + 4 * width * height, 0)
      if (bytes) this.textureSizes.set(hash, bytes)
    }
  }

  /** By the name that a renderable has for it. Its file may still be missing. */
  knowsModel(name: string): boolean {
    return this.catalog.models.has(name) || isBuiltinModel(name.replace(BUILTIN, ''))
  }

  /** Undefined if it is unknown, or its file is missing or damaged. */
  ofModel(name: string): ModelWeight | undefined {
    const asset = this.catalog.models.get(name)
    if (asset) return this.models.get(asset.hash)
    const model = builtinModel(name.replace(BUILTIN, ''))
    return model && weigh(model)
  }

  hasTexture(source: string): boolean {
    return source.startsWith(BUILTIN)
      ? PATTERN_NAMES.includes(source.slice(BUILTIN.length))
      : this.textureSizes.has(source)
  }

  /** In bytes of graphics memory, with all its levels. */
  ofTexture(hash: Hash): number {
    return this.textureSizes.get(hash) ?? 0
  }
}

import type { Mesh } from '../../mesh/model'
import { modelFormat } from '../../mesh/model-format'
import { FormatError } from '../../world/binary'
import { MAX_FOOTPRINT, type Footprint, type Permission } from '../../world/catalog'
import { clamp } from '../../world/coordinates'
import { MAX_TEXTURE_SIDE, type Size } from '../../world/texture'
import { builtinFinder, nameFrom, PLACEHOLDER, type ContentMaker } from '../content-maker'
import { mipChain, storeMipChain } from '../mip-chain'
import { someOf } from '../report'
import type { OpenMap } from './open-map'
import type { PlacedObject } from './placed-objects'
import { flipped, GID_BITS, tint } from './tile-pixels'

const CATEGORY = 'From Tiled'
const MAX_SPRITE_PIXELS = 2 ** 27
/** Metres above the ground. */
const SPRITE_LIFT = 0.02

export const builtinSpawnKind = builtinFinder('items', 'entityKinds')
export const builtinSceneryKind = builtinFinder('sceneryKinds')

function footprintOf({ width, height }: Size, tiles: Permission): Footprint {
  const side = (metres: number): number => clamp(Math.round(metres), 1, MAX_FOOTPRINT)
  return { width: side(width), height: side(height), tiles }
}

/** A picture lying on the ground, with its top to the north. */
function spriteMesh({ width, height }: Size): Mesh {
  const corners = [[0, 1], [1, 1], [1, 0], [0, 0]] // prettier-ignore
  return {
    positions: Float32Array.from(corners.flatMap(([u, v]) => [(u - 0.5) * width, (0.5 - v) * height, SPRITE_LIFT])),
    normals: Float32Array.from(corners.flatMap(() => [0, 0, 1])),
    colours: new Float32Array(12).fill(1),
    uvs: Float32Array.from(corners.flat()),
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
  }
}

/** Adds to the catalog what a map's objects need, each thing once. */
export class ObjectKinds {
  private readonly made = new Map<string, string>()
  private readonly textures = new Map<string, string>()
  private readonly placeholders = new Set<string>()
  private pixels = 0

  constructor(
    private readonly open: OpenMap,
    private readonly maker: ContentMaker,
  ) {}

  entity(name: string): string {
    const still = { behaviour: 'idle', speed: 1.4, range: 0, width: 1, height: 1, movement: 'walk' } as const
    return (
      builtinSpawnKind(name) ??
      this.placeholder(`entity ${name}`, name, (renderable) =>
        this.maker.add('entityKinds', name, { ...still, name: nameFrom(name), renderable }),
      )
    )
  }

  scenery(name: string, size: Size, permission: Permission): string {
    const kind = { name: nameFrom(name), category: CATEGORY, footprint: footprintOf(size, permission) }
    return (
      builtinSceneryKind(name) ??
      this.placeholder(`scenery ${name}`, name, (renderable) =>
        this.maker.add('sceneryKinds', name, { ...kind, renderable }),
      )
    )
  }

  /** Scenery that shows a tile object's picture, as it is flipped and stretched. Undefined if it has none. */
  async sprite(object: PlacedObject, size: Size, permission: Permission): Promise<string | undefined> {
    const hash = await this.textureOf(object)
    if (!hash) return undefined
    const key = `sprite ${hash} ${size.width} ${size.height} ${permission}`
    if (this.made.has(key)) return this.made.get(key)
    const { maker } = this
    const opacity = object.layer.opacity * object.layer.tintcolor[3]
    const part = { levels: Array<Mesh>(3).fill(spriteMesh(size)), ...(opacity < 1 ? { opacity: 1 } : { cutoff: 0.5 }) }
    const parts = [{ ...part, texture: { hash, wrap: ['clamp', 'clamp'] as ['clamp', 'clamp'], crisp: true } }]
    const stored = await this.open.source.write(modelFormat.encode({ parts, joints: 0, clips: [] }))
    const id = `tile-${stored.slice(0, 10)}`
    const name = nameFrom(`${object.tile!.class || object.tile!.name}${object.gid > GID_BITS ? ', flipped' : ''}`)
    const model = maker.add('models', id, { name, hash: stored, scale: 1, up: 'y', centred: false })
    const renderable = maker.add('renderables', id, { name, models: [model] })
    this.made.set(
      key,
      maker.add('sceneryKinds', id, { name, category: CATEGORY, renderable, footprint: footprintOf(size, permission) }),
    )
    return this.made.get(key)
  }

  report(): void {
    if (this.placeholders.size > 0)
      this.open.source.warn(
        `These kinds are new, and look like placeholders until you give them models: ${someOf(this.placeholders)}.`,
      )
  }

  private async textureOf({ tile, gid, layer }: PlacedObject): Promise<string | undefined> {
    const key = [tile!.key, gid >>> 29, layer.opacity, layer.tintcolor].join()
    const own = this.textures.has(key) ? undefined : tile!.pixels()
    if (own) {
      if ((this.pixels += own.width * own.height) > MAX_SPRITE_PIXELS)
        throw new FormatError(`The pictures of the objects have over ${MAX_SPRITE_PIXELS.toLocaleString('en')} pixels.`)
      const image = flipped(own, gid)
      tint(image, layer.tintcolor, layer.opacity)
      const levels = mipChain(image, { usage: 'colour', maxSide: MAX_TEXTURE_SIDE / 4, crisp: true })
      this.textures.set(key, (await storeMipChain(levels, this.open.source.write)).hash)
    }
    return this.textures.get(key)
  }

  private placeholder(key: string, name: string, add: (renderable: string) => string): string {
    this.placeholders.add(name)
    if (!this.made.has(key))
      this.made.set(key, add(this.maker.add('renderables', name, { name: nameFrom(name), models: [PLACEHOLDER] })))
    return this.made.get(key)!
  }
}

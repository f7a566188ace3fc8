import { DataArrayTexture, DataTexture, LinearFilter, Vector3, type WebGLRenderer } from 'three'
import { AtlasSet, levelsKept, type Placement, type TextureGroup } from './atlas/atlas-set'
import { layOutChain } from './atlas/mip-layout'
import { rectangleStrategy } from './atlas/rectangle-allocator'
import { slotStrategy } from './atlas/slot-allocator'

export const ATLAS_SIDE = 2048
/** 16 MB each. */
const MAX_ATLASES = 12
/** Holds the mip chain of a 32 × 32 tile. */
const SLOT_SIDE = 52

/** The atlases as layers of one array texture, so that one draw can reach any of them. */
export class GpuAtlases {
  readonly set = new AtlasSet({
    side: ATLAS_SIDE,
    maxAtlases: MAX_ATLASES,
    strategies: [slotStrategy(SLOT_SIDE), rectangleStrategy],
  })
  texture = new DataArrayTexture(new Uint8Array(4), 1, 1, 1)
  layers = 0
  private uploaded = new WeakSet<Placement>()

  constructor(private readonly gl: WebGLRenderer) {}

  get bytes(): number {
    return this.layers * ATLAS_SIDE * ATLAS_SIDE * 4
  }

  /** Returns how many bytes it sent. */
  prepare(groups: TextureGroup[]): number {
    this.set.prepare(groups)
    if (this.set.count > this.layers) this.grow()
    let bytes = 0
    for (const { key, textures } of groups) {
      const placement = this.set.placementOf(key)
      if (!placement || this.uploaded.has(placement)) continue
      this.uploaded.add(placement)
      textures.forEach((texture, index) => {
        const { width, height, data } = layOutChain(levelsKept(texture, placement.skipped), texture.wrap)
        const { x, y } = placement.rects[index]
        this.gl.copyTextureToTexture(
          new DataTexture(data, width, height),
          this.texture,
          null,
          new Vector3(x, y, placement.atlas),
        )
        bytes += data.length
      })
    }
    return bytes
  }

  dispose(): void {
    this.texture.dispose()
  }

  /** An array texture cannot be extended, so its contents are sent again as they are next needed. */
  private grow(): void {
    this.texture.dispose()
    this.layers = this.set.count
    this.uploaded = new WeakSet()
    this.texture = new DataArrayTexture(null, ATLAS_SIDE, ATLAS_SIDE, this.layers)
    this.texture.minFilter = this.texture.magFilter = LinearFilter
    this.texture.source.dataReady = false
    this.texture.needsUpdate = true
    this.gl.initTexture(this.texture)
  }
}

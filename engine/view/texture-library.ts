import { groundPattern, PATTERN_MEAN } from '../mesh/ground-patterns'
import type { GroundTextures, Pixels, Texture, Vec3 } from '../render/job'
import type { ReadBlob } from '../world/blobs'
import type { Ground } from '../world/catalog'
import { colourBytes } from '../world/colour'
import { pixelsFormat, textureFormat } from '../world/texture'
import type { Downloads } from './downloads'
import { FrameCache } from './frame-cache'

const KEEP_FOR_FRAMES = 600

interface Chain {
  mean: Vec3
  /** What has arrived, finest first. */
  levels: Pixels[]
  /** The hashes of the finer levels, finest first. */
  missing: string[]
  /** One object for each way of sampling it, until more levels arrive. */
  textures: Map<string, Texture>
}

/** Stored textures, fetched from the coarse end and only as fine as they are seen. */
export class TextureLibrary {
  private readonly chains = new FrameCache<string, Chain>(KEEP_FOR_FRAMES)
  private readonly grounds = new WeakMap<Ground, GroundTextures>()

  constructor(
    private readonly readBlob: ReadBlob,
    private readonly downloads: Downloads,
  ) {}

  /** `pixels` is how large one copy of it is on screen. Undefined until its first blob is here. */
  texture(source: string, pixels: number, { wrap, crisp }: Omit<Texture, 'levels'>): Texture | undefined {
    const chain = this.chain(source, pixels)
    if (!chain) return undefined
    const sampling = `${wrap[0]} ${wrap[1]} ${crisp}`
    if (!chain.textures.has(sampling)) chain.textures.set(sampling, { levels: chain.levels, wrap, crisp })
    return chain.textures.get(sampling)
  }

  ground(ground: Ground | undefined, pixelsPerMetre: number): GroundTextures | undefined {
    if (!ground?.texture) return undefined
    const { repeat, crisp = false, ...sources } = ground.texture
    // A tile of pixel art meets other tiles, not itself.
    const wrap = crisp ? (['clamp', 'clamp'] as const) : (['repeat', 'repeat'] as const)
    const [colour, normal, roughness] = [sources.colour, sources.normal, sources.roughness].map((source) =>
      source === undefined ? undefined : this.texture(source, pixelsPerMetre * repeat, { wrap, crisp }),
    )
    if (!colour) return undefined
    let textures = this.grounds.get(ground)
    if (textures?.colour !== colour || textures.normal !== normal || textures.roughness !== roughness) {
      textures = { colour, normal, roughness, repeat, mean: this.chains.get(sources.colour)!.mean }
      this.grounds.set(ground, textures)
    }
    return textures
  }

  endFrame(): void {
    this.chains.endFrame()
  }

  private chain(source: string, pixels: number): Chain | undefined {
    const chain = this.chains.get(source)
    if (chain) {
      if (chain.missing.length > 0 && pixels > Math.max(chain.levels[0].width, chain.levels[0].height) * 1.2)
        this.downloads.start(source, () => this.refine(chain, pixels), 'texture')
      return chain
    }
    if (source.startsWith('builtin:')) {
      const levels = groundPattern(source.slice('builtin:'.length))
      const mean = [PATTERN_MEAN, PATTERN_MEAN, PATTERN_MEAN] as const
      return levels && this.chains.set(source, { mean, levels, missing: [], textures: new Map() })
    }
    this.downloads.start(source, () => this.open(source), 'texture')
    return undefined
  }

  private async open(source: string): Promise<void> {
    const { mean, coarse, fine } = textureFormat.decode(await this.readBlob(source))
    this.chains.set(source, { mean: colourBytes(mean), levels: coarse, missing: fine, textures: new Map() })
  }

  private async refine(chain: Chain, pixels: number): Promise<void> {
    const doublings = Math.ceil(Math.log2(pixels / Math.max(chain.levels[0].width, chain.levels[0].height)))
    const wanted = chain.missing.slice(-doublings)
    const levels = await Promise.all(wanted.map(async (hash) => pixelsFormat.decode(await this.readBlob(hash))))
    chain.levels = [...levels, ...chain.levels]
    chain.missing = chain.missing.slice(0, -wanted.length)
    chain.textures = new Map()
  }
}

import type { Texture } from '../job'
import type { AllocationStrategy, Allocator, Rect, Size } from './allocator'
import { chainSize } from './mip-layout'

/** Textures that must share an atlas. `key` tells one group from another. */
export interface TextureGroup {
  key: object
  textures: Texture[]
}

export interface Placement {
  atlas: number
  /** One for each texture of the group. */
  rects: Rect[]
  /** How many of the finest levels were left out for lack of room. */
  skipped: number
}

export interface AtlasOptions {
  side: number
  maxAtlases: number
  strategies: AllocationStrategy[]
}

interface Atlas {
  strategy: AllocationStrategy
  allocator: Allocator
  groups: number
}

interface Resident {
  group: TextureGroup
  placement: Placement
  lastUsed: number
}

/** A group that has gone unused for this many frames makes way before another atlas is opened. */
const STALE_AFTER_FRAMES = 120

export const levelsKept = ({ levels }: Texture, skipped: number): Texture['levels'] =>
  levels.slice(Math.min(skipped, levels.length - 1))
const sizesOf = ({ textures }: TextureGroup, skipped: number): Size[] =>
  textures.map((texture) => chainSize(levelsKept(texture, skipped)))
const areaOf = (sizes: Size[]): number => sizes.reduce((sum, { width, height }) => sum + width * height, 0)

/** Decides where textures live among a bounded number of atlases. It holds no pixels. */
export class AtlasSet {
  private atlases: Atlas[] = []
  private readonly residents = new Map<object, Resident>()
  private frame = 0
  private defragmentedAt = 0

  constructor(private readonly options: AtlasOptions) {}

  get count(): number {
    return this.atlases.length
  }

  placementOf(key: object): Placement | undefined {
    return this.residents.get(key)?.placement
  }

  /** Finds room for all that one frame needs. Any placement may move, so ask for them afterwards. */
  prepare(groups: TextureGroup[]): void {
    this.frame++
    // All are marked first, so that none is evicted to make room for another.
    const missing = groups.filter(({ key }) => {
      const resident = this.residents.get(key)
      if (resident) resident.lastUsed = this.frame
      return !resident
    })
    for (const group of missing) if (!this.residents.has(group.key)) this.admit(group)
  }

  /** Packs what is resident afresh, largest first. If that comes out worse, nothing moves. */
  defragment(): boolean {
    const before = this.atlases
    this.atlases = []
    const residents = [...this.residents.values()].sort((a, b) => areaOf(b.placement.rects) - areaOf(a.placement.rects))
    const placements = residents.map(({ group, placement }) =>
      this.place(group, placement.skipped, this.options.maxAtlases),
    )
    if (placements.includes(undefined)) {
      this.atlases = before
      return false
    }
    residents.forEach((resident, index) => (resident.placement = placements[index]!))
    return true
  }

  private admit(group: TextureGroup): void {
    const levels = Math.max(...group.textures.map((texture) => texture.levels.length))
    for (let skipped = 0; skipped < levels; skipped++) {
      const placement = this.makeRoom(group, skipped)
      if (placement) return void this.residents.set(group.key, { group, placement, lastUsed: this.frame })
    }
  }

  private makeRoom(group: TextureGroup, skipped: number): Placement | undefined {
    const { side, maxAtlases } = this.options
    const sizes = sizesOf(group, skipped)
    const alone = this.strategyFor(sizes).create(side)
    if (!sizes.every((size) => alone.allocate(size))) return undefined

    const evicting = (unusedFor: number): Placement | undefined => {
      const idle = [...this.residents.values()].filter(({ lastUsed }) => this.frame - lastUsed >= unusedFor)
      for (const resident of idle.sort((a, b) => a.lastUsed - b.lastUsed)) {
        this.evict(resident)
        const placement = this.place(group, skipped, this.count)
        if (placement) return placement
      }
    }
    const defragmenting = (): Placement | undefined => {
      if (this.defragmentedAt === this.frame) return undefined
      this.defragmentedAt = this.frame
      return this.defragment() ? this.place(group, skipped, maxAtlases) : undefined
    }
    return (
      this.place(group, skipped, this.count) ??
      evicting(STALE_AFTER_FRAMES) ??
      this.place(group, skipped, maxAtlases) ??
      evicting(1) ??
      defragmenting()
    )
  }

  private strategyFor(sizes: Size[]): AllocationStrategy {
    return this.options.strategies.find((strategy) => sizes.every((size) => strategy.suits(size)))!
  }

  private place(group: TextureGroup, skipped: number, among: number): Placement | undefined {
    const sizes = sizesOf(group, skipped)
    const strategy = this.strategyFor(sizes)
    for (let index = 0; index < among; index++) {
      if (!this.atlases[index]?.groups)
        this.atlases[index] = { strategy, allocator: strategy.create(this.options.side), groups: 0 }
      const atlas = this.atlases[index]
      if (atlas.strategy !== strategy) continue
      const rects = sizes.flatMap((size) => atlas.allocator.allocate(size) ?? [])
      if (rects.length === sizes.length) {
        atlas.groups++
        return { atlas: index, rects, skipped }
      }
      for (const rect of rects) atlas.allocator.free(rect)
    }
    return undefined
  }

  private evict({ group, placement }: Resident): void {
    const atlas = this.atlases[placement.atlas]
    for (const rect of placement.rects) atlas.allocator.free(rect)
    atlas.groups--
    this.residents.delete(group.key)
  }
}

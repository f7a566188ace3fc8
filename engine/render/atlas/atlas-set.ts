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
  /** It was given fewer levels than an empty atlas could hold. */
  cramped: boolean
  lastUsed: number
}

/** A group that has gone unused for this many frames makes way before another atlas is opened. */
const STALE_AFTER_FRAMES = 120

export const levelsKept = ({ levels }: Texture, skipped: number): Texture['levels'] =>
  levels.slice(Math.min(skipped, levels.length - 1))
const sizesOf = ({ textures }: TextureGroup, skipped: number): Size[] =>
  textures.map((texture) => chainSize(levelsKept(texture, skipped)))
const areaOf = (sizes: Size[]): number => sizes.reduce((sum, { width, height }) => sum + width * height, 0)
const suitsAll = (strategy: AllocationStrategy, sizes: Size[]): boolean => sizes.every((size) => strategy.suits(size))

/** Decides where textures live among a bounded number of atlases. It holds no pixels. */
export class AtlasSet {
  private atlases: Atlas[] = []
  private readonly residents = new Map<object, Resident>()
  /** What this frame does not need, the least recently used last. Worked out only when room is short. */
  private idle?: Resident[]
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
    this.idle = undefined
    const missing: TextureGroup[] = []
    const cramped: TextureGroup[] = []
    // All are marked first, so that none is evicted to make room for another.
    for (const group of groups) {
      const resident = this.residents.get(group.key)
      if (resident) resident.lastUsed = this.frame
      else missing.push(group)
      if (resident?.cramped) cramped.push(group)
    }
    const mayImprove = cramped.length > 0 && this.idleResidents().length > 0
    for (const group of missing) if (!this.residents.has(group.key)) this.admit(group)
    if (mayImprove) for (const group of cramped) this.admit(group)
  }

  /** At the finest levels that there is room for. One that is resident keeps its place unless it can have finer ones. */
  private admit(group: TextureGroup): void {
    const resident = this.residents.get(group.key)
    const limit = resident?.placement.skipped ?? Math.max(...group.textures.map(({ levels }) => levels.length))
    for (let skipped = 0, cramped = false; skipped < limit; skipped++) {
      const sizes = sizesOf(group, skipped)
      const alone = this.strategyFor(sizes).create(this.options.side)
      if (!sizes.every((size) => alone.allocate(size))) continue
      const placement = this.makeRoom(sizes, skipped)
      if (placement) {
        if (resident) this.evict(resident)
        return void this.residents.set(group.key, { group, placement, cramped, lastUsed: this.frame })
      }
      cramped = true
    }
  }

  private makeRoom(sizes: Size[], skipped: number): Placement | undefined {
    const evicting = (unusedFor: number): Placement | undefined => {
      for (const idle = this.idleResidents(); idle.length > 0 && this.frame - idle.at(-1)!.lastUsed >= unusedFor;) {
        this.evict(idle.pop()!)
        const placement = this.place(sizes, skipped, this.count)
        if (placement) return placement
      }
    }
    return (
      this.place(sizes, skipped, this.count) ??
      evicting(STALE_AFTER_FRAMES) ??
      this.place(sizes, skipped, this.options.maxAtlases) ??
      evicting(1) ??
      this.defragmentFor(sizes, skipped)
    )
  }

  private idleResidents(): Resident[] {
    return (this.idle ??= [...this.residents.values()]
      .filter(({ lastUsed }) => lastUsed < this.frame)
      .sort((a, b) => b.lastUsed - a.lastUsed))
  }

  /** Packs everything afresh, largest first. All that moves must be uploaded again, so nothing does unless that makes room. */
  private defragmentFor(sizes: Size[], skipped: number): Placement | undefined {
    if (this.defragmentedAt === this.frame) return undefined
    this.defragmentedAt = this.frame
    const before = this.atlases
    this.atlases = []
    const residents = [...this.residents.values()]
    const wanted = [
      ...residents.map(({ group, placement: { skipped } }) => ({ sizes: sizesOf(group, skipped), skipped })),
      { sizes, skipped },
    ]
    const placements = new Map<object, Placement>()
    for (const each of wanted.toSorted((a, b) => areaOf(b.sizes) - areaOf(a.sizes))) {
      const placement = this.place(each.sizes, each.skipped, this.options.maxAtlases)
      if (!placement) return void (this.atlases = before)
      placements.set(each, placement)
    }
    residents.forEach((resident, index) => (resident.placement = placements.get(wanted[index])!))
    return placements.get(wanted.at(-1)!)
  }

  private strategyFor(sizes: Size[]): AllocationStrategy {
    return this.options.strategies.find((strategy) => suitsAll(strategy, sizes))!
  }

  private place(sizes: Size[], skipped: number, among: number): Placement | undefined {
    const { side, maxAtlases } = this.options
    const strategy = this.strategyFor(sizes)
    const into = (index: number): Placement | undefined => {
      const atlas = this.atlases[index]
      const rects = sizes.flatMap((size) => atlas.allocator.allocate(size) ?? [])
      if (rects.length < sizes.length) return void rects.forEach((rect) => atlas.allocator.free(rect))
      atlas.groups++
      return { atlas: index, rects, skipped }
    }
    let placement: Placement | undefined
    for (let index = 0; index < among && !placement; index++) {
      if (!this.atlases[index]?.groups) this.atlases[index] = { strategy, allocator: strategy.create(side), groups: 0 }
      if (this.atlases[index].strategy === strategy) placement = into(index)
    }
    // With no atlas left to open, one that is divided another way will do.
    for (let index = 0; among === maxAtlases && index < among && !placement; index++) {
      const other = this.atlases[index].strategy
      if (other !== strategy && suitsAll(other, sizes)) placement = into(index)
    }
    return placement
  }

  private evict({ group, placement }: Resident): void {
    const atlas = this.atlases[placement.atlas]
    for (const rect of placement.rects) atlas.allocator.free(rect)
    atlas.groups--
    this.residents.delete(group.key)
  }
}

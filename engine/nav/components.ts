import { CHUNK_SIZE, chunkBox, chunksIn, grownBy, type Box, type Point } from '../world/coordinates'
import { ChunkGrid } from './chunk-grid'
import { ChunkRegions } from './chunk-regions'
import { EASTWARD, NORTHWARD } from './headings'
import { Queue } from './queue'
import type { Standing } from './standing'

export interface Region {
  chunk: LabelledChunk
  /** Those of other chunks that it touches, once its chunk is linked. */
  neighbours: Region[]
  /** The rest is known only while this matches the components' own revision. */
  revision: number
  /** A region that it is known to be connected to. The one with none stands for them all. */
  parent: Region | undefined
  /** For one with no parent: everything that it is connected to has been found. */
  whole: boolean
  /** The last flood that took it in. */
  flood: number
}

export interface LabelledChunk {
  labels: ChunkRegions
  regions: Region[]
  linked: boolean
}

interface Flood {
  id: number
  seen: Region[]
  queue: Queue
  toward: Region
}

/**
 * Which standing places are connected. Chunks are labelled one at a time, and their regions are joined up only as far
 * as a question needs, so a pen in a huge world is known to be closed without a look at the rest.
 */
export class Components {
  private readonly chunks: ChunkGrid<LabelledChunk>
  private revision = 0
  private floods = 0

  constructor(readonly standing: Standing) {
    this.chunks = new ChunkGrid(standing.tiles.bounds)
  }

  forget(stale: Box[]): void {
    this.revision++
    this.chunks.cover(this.standing.tiles.bounds)
    for (const box of stale) {
      this.chunks.forget(box)
      for (const { x, y } of chunksIn(grownBy(box, CHUNK_SIZE)).map(chunkBox)) {
        const beside = this.chunks.get(x, y)
        if (!beside) continue
        beside.linked = false
        for (const region of beside.regions) region.neighbours = []
      }
    }
  }

  /** Labels and joins everything now. */
  prepare(): void {
    for (const { x, y } of chunksIn(this.standing.tiles.bounds).map(chunkBox))
      for (const region of this.chunkAt(x, y).regions) {
        if (this.rootOf(region).whole) continue
        const flood = this.startFlood(region, region)
        while (this.spread(flood));
      }
  }

  chunkAt(x: number, y: number): LabelledChunk {
    return this.chunks.get(x, y) ?? this.label(x & -CHUNK_SIZE, y & -CHUNK_SIZE)
  }

  regionAt({ x, y }: Point): Region | undefined {
    if (!this.standing.has(x, y)) return undefined
    const { labels, regions } = this.chunkAt(x, y)
    return regions[labels.indexAt(x, y)]
  }

  /** Those of other chunks that it touches. */
  neighboursOf(region: Region): readonly Region[] {
    if (!region.chunk.linked) this.link(region.chunk)
    return region.neighbours
  }

  /** False when it is already known that nothing in a tile's chunk is connected to the region. */
  mayReachChunk(from: Region, x: number, y: number): boolean {
    const root = this.rootOf(from)
    return !root.whole || (this.chunks.get(x, y)?.regions.some((region) => this.rootOf(region) === root) ?? false)
  }

  /** Floods from both ends in turn, so at worst it costs twice the smaller side, once. */
  connected(one: Region, other: Region): boolean {
    if (this.rootOf(one) === this.rootOf(other)) return true
    if (this.rootOf(one).whole || this.rootOf(other).whole) return false
    const outward = this.startFlood(one, other)
    const back = this.startFlood(other, one)
    while (this.rootOf(one) !== this.rootOf(other)) if (!this.spread(outward) || !this.spread(back)) break
    return this.rootOf(one) === this.rootOf(other)
  }

  private startFlood(from: Region, toward: Region): Flood {
    const flood = { id: ++this.floods, seen: [from], queue: new Queue(), toward }
    from.flood = flood.id
    flood.queue.push(0, 0)
    return flood
  }

  /** Takes in the neighbours of one region. Returns whether any region is left to spread from. */
  private spread(flood: Flood): boolean {
    const { seen, queue } = flood
    const aim = flood.toward.chunk.labels
    const region = seen[queue.pop()]
    const root = this.rootOf(region)
    for (const next of this.neighboursOf(region)) {
      const joined = this.rootOf(next)
      if (joined !== root) joined.parent = root
      if (next.flood === flood.id) continue
      next.flood = flood.id
      const { west, south } = next.chunk.labels
      queue.push(seen.push(next) - 1, Math.abs(west - aim.west) + Math.abs(south - aim.south))
    }
    if (queue.size === 0) root.whole = true
    return queue.size > 0
  }

  private rootOf(region: Region): Region {
    if (region.revision !== this.revision) {
      region.revision = this.revision
      region.parent = undefined
      region.whole = false
    }
    let root = region
    while (root.parent) root = root.parent = root.parent.parent ?? root.parent
    return root
  }

  private label(west: number, south: number): LabelledChunk {
    const chunk: LabelledChunk = { labels: new ChunkRegions(this.standing, west, south), regions: [], linked: false }
    for (let index = 0; index < chunk.labels.count; index++)
      chunk.regions.push({ chunk, neighbours: [], revision: -1, parent: undefined, whole: false, flood: 0 })
    this.chunks.set(west, south, chunk)
    return chunk
  }

  private link(chunk: LabelledChunk): void {
    const { labels, regions } = chunk
    for (let heading = 0; heading < 8; heading += 2) {
      const east = EASTWARD[heading]
      const north = NORTHWARD[heading]
      for (let along = 0, wasOpen = false; along < CHUNK_SIZE; along++) {
        const x = labels.west + (east === 0 ? along : east > 0 ? CHUNK_SIZE - 1 : 0)
        const y = labels.south + (north === 0 ? along : north > 0 ? CHUNK_SIZE - 1 : 0)
        const open: boolean = this.standing.has(x, y) && this.standing.has(x + east, y + north)
        if (open && !wasOpen) {
          const { neighbours } = regions[labels.indexAt(x, y)]
          const beyond = this.regionAt({ x: x + east, y: y + north })!
          if (!neighbours.includes(beyond)) neighbours.push(beyond)
        }
        wasOpen = open
      }
    }
    chunk.linked = true
  }
}

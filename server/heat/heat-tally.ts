import type { Entity } from '../../engine/game/state'
import { chunkKeyAt, indexInChunk, type ChunkKey } from '../../engine/world/coordinates'
import type { HeatKind } from '../../engine/world/heat-map'
import type { HeatReport } from './heat-store'

/** While the studio is down. Past this, tiles that it does not hold already go uncounted. */
const MOST_TILES = 500_000
/** Few enough to be written out between two ticks. */
const TILES_TO_A_REPORT = 5000
const CHUNKS_TO_A_REPORT = 100

type Counts = Map<ChunkKey, Map<number, number>>

interface Followed {
  entity: Entity
  x: number
  y: number
  dead: boolean
}

/** Counts where a game's players step and die, until that is sent to the studio. It keeps nothing of who they are. */
export class HeatTally {
  private readonly releases = new Map<number, Record<HeatKind, Counts>>()
  private readonly followed = new Set<Followed>()
  private tiles = 0

  follow(entity: Entity): void {
    this.followed.add({ entity, x: entity.x, y: entity.y, dead: false })
  }

  /** After each tick. It looks at the players alone, and does more only for one who has moved or died. */
  count(version: number, entities: ReadonlyMap<number, Entity>): void {
    for (const last of this.followed) {
      const { entity } = last
      const { x, y, dead = false } = entity
      if (entities.get(entity.id) !== entity) this.followed.delete(last)
      else if (dead && !last.dead) this.add(version, 'deaths', chunkKeyAt(x, y), indexInChunk(x, y), 1)
      else if (!last.dead && (x !== last.x || y !== last.y))
        this.add(version, 'walks', chunkKeyAt(x, y), indexInChunk(x, y), 1)
      last.x = x
      last.y = y
      last.dead = dead
    }
  }

  /** Sends what it has, a piece at a time. A piece that `send` rejects is kept for the next call. */
  async flush(send: (report: HeatReport) => Promise<unknown>): Promise<void> {
    for (let left = this.tiles, report; left > 0 && (report = this.take());) {
      const { version, kind, chunks } = report
      for (const { tiles } of chunks) left -= tiles.length
      await send(report).catch((error: unknown) => {
        for (const { key, tiles } of chunks)
          for (const [index, count] of tiles) this.add(version, kind, key, index, count)
        throw error
      })
    }
  }

  private add(version: number, kind: HeatKind, key: ChunkKey, index: number, count: number): void {
    if (!this.releases.has(version)) this.releases.set(version, { walks: new Map(), deaths: new Map() })
    const chunks = this.releases.get(version)![kind]
    let chunk = chunks.get(key)
    const before = chunk?.get(index)
    if (before === undefined && this.tiles >= MOST_TILES) return
    if (before === undefined) this.tiles++
    if (!chunk) chunks.set(key, (chunk = new Map()))
    chunk.set(index, (before ?? 0) + count)
  }

  private take(): HeatReport | undefined {
    for (const [version, counts] of this.releases) {
      const kind = counts.deaths.size > 0 ? 'deaths' : 'walks'
      const chunks: HeatReport['chunks'] = []
      const before = this.tiles
      for (const [key, tiles] of counts[kind]) {
        if (chunks.length === CHUNKS_TO_A_REPORT || before - this.tiles >= TILES_TO_A_REPORT) break
        chunks.push({ key, tiles: [...tiles] })
        counts[kind].delete(key)
        this.tiles -= tiles.size
      }
      if (chunks.length > 0) return { version, kind, chunks }
      this.releases.delete(version)
    }
    return undefined
  }
}

import { firstColumn, lastColumn, regionIndex } from '../../../nav/chunk-regions'
import { Components, type Region } from '../../../nav/components'
import { Standing } from '../../../nav/standing'
import type { Mover } from '../../../nav/tile-map'
import { CHUNK_SIZE, chunkBox, chunksIn, intersectBoxes, type Box, type Point } from '../../../world/coordinates'
import type { Ground } from './ground'

/** Standing places side by side, with both ends included. */
interface Run {
  region: Region
  west: number
  east: number
  y: number
}

export const cornerOf = ({ chunk: { labels } }: Region): Point => ({ x: labels.west, y: labels.south })

/** The game's own connected regions for one kind of mover, over tiles that are loaded as they are asked about. */
export class Ways {
  private readonly components: Components

  constructor(
    private readonly ground: Ground,
    readonly mover: Mover,
  ) {
    this.components = new Components(new Standing(ground.tiles, mover))
  }

  forget(changed: Box[]): void {
    this.components.forget(this.components.standing.forget(changed))
  }

  /** Undefined where it cannot stand. */
  async regionAt(place: Point): Promise<Region | undefined> {
    await this.loadChunksOf([place])
    return this.components.regionAt(place)
  }

  async neighboursOf(region: Region): Promise<readonly Region[]> {
    if (!region.chunk.linked) {
      const { x, y } = cornerOf(region)
      const beside = [-CHUNK_SIZE, CHUNK_SIZE].flatMap((step) => [
        { x: x + step, y },
        { x, y: y + step },
      ])
      await this.loadChunksOf([{ x, y }, ...beside])
    }
    return this.components.neighboursOf(region)
  }

  /** True if a standing place's region has this many places within its own chunk, which is quick to tell. */
  async isRoomy(place: Point, places: number): Promise<boolean> {
    const region = (await this.regionAt(place))!
    const { labels, regions } = region.chunk
    const own = labels.runs.filter((run) => regions[regionIndex(run)] === region)
    return own.reduce((sum, run) => sum + lastColumn(run) - firstColumn(run) + 1, 0) >= places
  }

  async firstPlaceIn(box: Box, suits: (place: Point) => boolean = () => true): Promise<Point | undefined> {
    for await (const runs of this.runsIn(box))
      for (const { west, east, y } of runs) for (let x = west; x <= east; x++) if (suits({ x, y })) return { x, y }
    return undefined
  }

  /** The standing places in a box, a chunk at a time. */
  async *runsIn(box: Box): AsyncGenerator<Run[]> {
    for (const key of chunksIn(intersectBoxes(box, this.ground.tiles.bounds))) {
      const part = intersectBoxes(box, chunkBox(key))
      await this.loadChunksOf([part])
      const { labels, regions } = this.components.chunkAt(part.x, part.y)
      const runs: Run[] = []
      for (let y = part.y; y < part.y + part.height; y++)
        for (let index = labels.rowStarts[y & 63]; index < labels.rowStarts[(y & 63) + 1]; index++) {
          const run = labels.runs[index]
          const west = Math.max(labels.west + firstColumn(run), part.x)
          const east = Math.min(labels.west + lastColumn(run), part.x + part.width - 1)
          if (west <= east) runs.push({ region: regions[regionIndex(run)], west, east, y })
        }
      yield runs
    }
  }

  /** A chunk's standing places are kept once they are made, so all the tiles that they depend on come first. */
  private loadChunksOf(places: Point[]): Promise<void> {
    const [width, height] = [CHUNK_SIZE + this.mover.width - 1, CHUNK_SIZE + this.mover.height - 1]
    return this.ground.load(places.map(({ x, y }) => ({ x: x & -CHUNK_SIZE, y: y & -CHUNK_SIZE, width, height })))
  }
}

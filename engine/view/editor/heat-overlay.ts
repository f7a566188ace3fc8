import { IDENTITY } from '../../mesh/affine'
import type { Batch } from '../../render/job'
import { linearColour } from '../../world/colour'
import { ancestorChunk, chunkBox, chunksIn, indexInChunk, intersectBoxes, type Box } from '../../world/coordinates'
import { heatChunkFormat, type HeatMap } from '../../world/heat-map'
import { sameItems } from '../../world/same-items'
import { singleInstance } from '../batcher'
import { FrameCache } from '../frame-cache'
import type { SeenNode } from '../ground-selection'
import type { SceneProbe } from '../scene'
import { surroundingsOf } from '../surroundings'
import { washBatch } from './wash'

/** Lighter as it gets hotter, so that the order shows without telling the hues apart. */
const RAMP = ['#3b2a9c', '#8a2aa5', '#d4426f', '#f9832f', '#fde74c']
const WASH = singleInstance(IDENTITY, [1, 1, 1], 0.85)
const LIFT = 0.05
const KEEP_FOR_FRAMES = 60

export interface HeatBand {
  from: number
  to: number
  colour: string
}

/** Each band ends at the same multiple of the one before, since a start sees far more steps than any path. */
export function heatBands(most: number): HeatBand[] {
  const count = Math.min(most, RAMP.length)
  const bands: HeatBand[] = []
  for (let band = 1, from = 1; band <= count; band++) {
    const to = Math.max(from, Math.min(Math.round(most ** (band / count)), most - (count - band)))
    bands.push({ from, to, colour: RAMP[RAMP.length - 1 - count + band] })
    from = to + 1
  }
  return bands
}

/** Lays one heat map on the ground. From afar, a cell takes the colour of its hottest tile. */
export class HeatOverlay {
  readonly bands: HeatBand[]
  private readonly built = new FrameCache<string, { ground: unknown[]; batch?: Batch }>(KEEP_FOR_FRAMES)

  constructor(private readonly map: HeatMap) {
    this.bands = heatBands(map.most)
  }

  batches(scene: SceneProbe): Batch[] {
    const { terrain } = scene.view.world
    this.built.endFrame()
    return scene.nodes.flatMap((node) => {
      const name = `${node.key} ${node.spacing}`
      const around = surroundingsOf(terrain, ancestorChunk(node.key, node.level))
      const ground = [terrain.bounds, ...around.map(({ chunk }) => chunk?.heights)]
      const known = this.built.get(name)
      if (known && sameItems(known.ground, ground)) return known.batch ?? []
      return this.built.set(name, { ground, batch: this.batchOf(scene, node) }).batch ?? []
    })
  }

  private batchOf(scene: SceneProbe, { key, spacing }: SeenNode): Batch | undefined {
    const square = chunkBox(key)
    const box = intersectBoxes(square, scene.view.world.terrain.bounds)
    const side = square.width / spacing
    const tints = this.bands.map(({ colour }) => linearColour(colour))
    const [positions, colours, indices]: number[][] = [[], [], []]
    this.hottest(square, box, spacing).forEach((count, cell) => {
      if (count === 0) return
      const [west, south] = [square.x + (cell % side) * spacing, square.y + Math.floor(cell / side) * spacing]
      const { x, y, width, height } = intersectBoxes({ x: west, y: south, width: spacing, height: spacing }, box)
      const [first, tint] = [positions.length / 3, tints[this.bands.findIndex(({ to }) => count <= to)]]
      for (const [east, north] of [
        [x, y],
        [x + width, y],
        [x + width, y + height],
        [x, y + height],
      ]) {
        // prettier-ignore
        positions.push(east, north, scene.surfaceHeight(east, north) + LIFT * spacing)
        colours.push(...tint)
      }
      indices.push(first, first + 1, first + 2, first, first + 2, first + 3)
    })
    if (indices.length === 0) return undefined
    return washBatch(positions, colours, indices, WASH)
  }

  /** For each cell of the square, south row first, counting only the tiles in `box`. */
  private hottest(square: Box, box: Box, spacing: number): Int32Array {
    const side = square.width / spacing
    const cells = new Int32Array(side * side)
    for (const key of chunksIn(box)) {
      const bytes = this.map.chunks.get(key)
      if (!bytes) continue
      const counts = heatChunkFormat.decode(bytes)
      const tiles = intersectBoxes(chunkBox(key), box)
      for (let y = tiles.y; y < tiles.y + tiles.height; y++)
        for (let x = tiles.x; x < tiles.x + tiles.width; x++) {
          const cell = Math.floor((y - square.y) / spacing) * side + Math.floor((x - square.x) / spacing)
          cells[cell] = Math.max(cells[cell], counts[indexInChunk(x, y)])
        }
    }
    return cells
  }
}

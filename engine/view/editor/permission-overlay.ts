import { IDENTITY } from '../../mesh/affine'
import type { Batch } from '../../render/job'
import { PERMISSIONS } from '../../world/catalog'
import { linearColour } from '../../world/colour'
import { settingsOf } from '../../world/content'
import { chunkBox, chunkLevel, indexInChunk, intersectBoxes, type ChunkKey } from '../../world/coordinates'
import { cornerHeight } from '../../world/terrain'
import { singleInstance } from '../batcher'
import { PERMISSION_COLOURS } from '../permission-colours'
import type { SceneProbe } from '../scene'
import type { EditorMarks } from './marks'
import { washBatch } from './wash'

const MOST_CHUNKS = 48
/** As corners of a tile. Fly-only is a diamond, so that it differs from blocked by more than its colour. */
const SQUARE = [[0.05, 0.05], [0.95, 0.05], [0.95, 0.95], [0.05, 0.95]] // prettier-ignore
const DIAMOND = [[0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5]] // prettier-ignore
const WASH = singleInstance(IDENTITY, [1, 1, 1], 0.6)
const LINEAR = PERMISSIONS.map((permission) => linearColour(PERMISSION_COLOURS[permission]))

/** Tiles are compiled afresh whenever anything under them changes, so they can be the key. */
const batches = new WeakMap<Uint8Array, Batch>()

/** Marks each near tile that is not open, and each that is open only because it was painted so. */
export function permissionBatches(scene: SceneProbe, tilesOf: NonNullable<EditorMarks['permissions']>): Batch[] {
  const keys = scene.nodes
    .filter(({ key, level }) => level === 0 && chunkLevel(key) === 0)
    .sort((a, b) => b.pixelsPerMetre - a.pixelsPerMetre)
    .slice(0, MOST_CHUNKS)
    .map(({ key }) => key)
  return tilesOf(keys).flatMap((tiles, index) => {
    if (tiles && !batches.has(tiles)) batches.set(tiles, batchOf(scene, keys[index], tiles))
    return tiles ? batches.get(tiles)! : []
  })
}

function batchOf(scene: SceneProbe, key: ChunkKey, tiles: Uint8Array): Batch {
  const { terrain, content } = scene.view.world
  const { waterLevel = -Infinity } = settingsOf(content)
  const painted = terrain.chunk(key)!.permissions
  const box = intersectBoxes(chunkBox(key), terrain.bounds)
  const [positions, colours, indices]: number[][] = [[], [], []]
  function quad(corners: number[][], x: number, y: number, width: number, tile: number, height?: number): void {
    const first = positions.length / 3
    for (const [east, north] of corners) {
      const along = x + east + (east > 0.5 ? width - 1 : 0)
      positions.push(along, y + north, (height ?? scene.surfaceHeight(along, y + north)) + 0.04)
      colours.push(...LINEAR[tile])
    }
    indices.push(first, first + 1, first + 2, first, first + 2, first + 3)
  }
  const isSea = (x: number, y: number): boolean =>
    x < box.x + box.width && tiles[indexInChunk(x, y)] === 1 && cornerHeight(terrain, x, y)! < waterLevel * 1000
  for (let y = box.y; y < box.y + box.height; y++)
    for (let x = box.x; x < box.x + box.width; x++) {
      const tile = tiles[indexInChunk(x, y)]
      if (isSea(x, y)) {
        // A stripe for each row, or a sea would cost more triangles than the land.
        const from = x
        while (isSea(x + 1, y)) x++
        quad([[0, 0.35], [1, 0.35], [1, 0.65], [0, 0.65]], from, y, x - from + 1, tile, waterLevel) // prettier-ignore
      } else if (tile > 0 || painted[indexInChunk(x, y)]) quad(tile === 1 ? DIAMOND : SQUARE, x, y, 1, tile)
    }
  return washBatch(positions, colours, indices, WASH)
}

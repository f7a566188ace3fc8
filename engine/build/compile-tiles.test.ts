import { expect, test } from 'vitest'
import { drawn, drawTiles, Grid } from '../nav/testing/grid'
import { TileMap } from '../nav/tile-map'
import { BUILTIN_CATALOG } from '../world/builtin-catalog'
import { PERMISSIONS, type Permission } from '../world/catalog'
import { chunksIn, cornersOf, indexInChunk, type Box, type Point } from '../world/coordinates'
import { landscapeChunk, type Landscape } from '../world/landscape/landscape'
import type { Scenery } from '../world/scenery'
import { SceneryIndex } from '../world/scenery-index'
import { DEFAULT_SETTINGS, SETTINGS_ID } from '../world/settings'
import type { Terrain } from '../world/terrain'
import { boundsOf, landscapeOf } from '../world/testing/snapshots'
import { compileTiles } from './compile-tiles'

interface Scene {
  height?: Landscape['height']
  waterLevel?: number
  scenery?: (Point & Partial<Scenery>)[]
  painted?: (Point & { permission: Permission })[]
  /** Where the drawing starts in the world. */
  west?: number
}

const NOOK = { width: 3, height: 2, tiles: ['##~', '#..'] }
const sceneryKinds = new Map(BUILTIN_CATALOG.sceneryKinds).set('nook', {
  name: 'Nook',
  category: 'Test',
  renderable: 'wall',
  footprint: NOOK,
})

function expectTiles(
  { height = () => 0, waterLevel, scenery = [], painted = [], west = 0 }: Scene,
  drawing: string,
): void {
  const shown: Box = { ...new Grid(drawing).bounds, x: west }
  const bounds = boundsOf(west + shown.width, shown.height)
  const chunks = new Map(
    chunksIn(cornersOf(bounds)).map((key) => [key, landscapeChunk(landscapeOf(bounds, height), key)]),
  )
  for (const { x, y, permission } of painted)
    [...chunks.values()][0].permissions[indexInChunk(x, y)] = 1 + PERMISSIONS.indexOf(permission)
  const terrain: Terrain = { bounds, chunk: (key) => chunks.get(key), load: async () => undefined }
  const placed = scenery.map((one, index) => [`${index}`, { kind: 'wall', rotation: 0, scale: 1, ...one }] as const)
  const content = { sceneryKinds, settings: new Map([[SETTINGS_ID, { ...DEFAULT_SETTINGS, waterLevel }]]) }

  const tiles = new TileMap(bounds)
  for (const key of chunksIn(bounds))
    tiles.setChunk(
      key,
      compileTiles(key, {
        terrain,
        scenery: new SceneryIndex({ scenery: new Map(placed), prefabs: new Map() }),
        content,
      }),
    )
  expect(drawTiles(tiles, shown)).toBe(drawn(drawing))
}

const LAKE = { waterLevel: 5 }

test('ground that climbs more than 1.2 m in a tile is fly-only', () => {
  expectTiles({ height: (x) => [0, 1.2, 2.401, 2.401][x] ?? 0 }, '.~.')
})

test('shallow water can be waded and deep water cannot', () => {
  expectTiles({ waterLevel: 0, height: (x) => -x * 0.4 }, '..~~')
})

test('a cliff on a chunk’s edge is found', () => {
  expectTiles({ west: 62, height: (x) => (x >= 64 ? 5 : 0) }, '.~..')
})

test('a deck opens the water under it', () => {
  expectTiles(
    { ...LAKE, scenery: [{ kind: 'footbridge', x: 3, y: 1 }] },
    `
    ~~~~~~~
    ~.....~
    ~.....~
    ~~~~~~~`,
  )
})

test('open scenery that is no deck does not open water', () => {
  expectTiles({ ...LAKE, scenery: [{ kind: 'reeds', x: 1, y: 0 }] }, '~~~')
})

test.each([
  ['before', (scenery: Scene['scenery']) => scenery],
  ['after', (scenery: Scene['scenery']) => scenery!.toReversed()],
])('the strictest footprint wins, on a deck placed %s it too', (_, order) => {
  const scenery = order([
    { kind: 'footbridge', x: 2, y: 0 },
    { kind: 'barrel', x: 1, y: 0 },
    { kind: 'barrel', x: 3, y: 0 },
    { kind: 'wall', x: 3, y: 0 },
  ])
  expectTiles({ ...LAKE, scenery }, '.~.#.')
})

test('painted permission has the last word', () => {
  const painted = [
    { x: 0, y: 0, permission: 'open' as const },
    { x: 1, y: 0, permission: 'open' as const },
    { x: 2, y: 0, permission: 'blocked' as const },
  ]
  expectTiles({ ...LAKE, scenery: [{ x: 1, y: 0 }], painted }, '..#~')
})

test('a footprint lies as it is drawn, north first', () => {
  expectTiles(
    { scenery: [{ kind: 'nook', x: 1, y: 1 }] },
    `
    ##~
    #..
    ...`,
  )
})

test('a footprint turns anticlockwise about its own tile', () => {
  expectTiles(
    { scenery: [{ kind: 'nook', x: 1, y: 1, rotation: 90 }] },
    `
    ~..
    #..
    ##.`,
  )
})

test('a footprint grows with its scale, and never shrinks below its own tile', () => {
  const scenery = [
    { x: 1, y: 1, scale: 3 },
    { x: 4, y: 1, scale: 0.1 },
  ]
  expectTiles(
    { scenery },
    `
    ###..
    ###.#
    ###..`,
  )
})

test('a footprint reaches over a chunk’s edge', () => {
  expectTiles({ west: 61, scenery: [{ kind: 'tower', x: 63, y: 0 }] }, '.###.')
})

test('scenery of a missing kind blocks nothing', () => {
  expectTiles({ scenery: [{ kind: 'gone', x: 1, y: 0 }] }, '...')
})

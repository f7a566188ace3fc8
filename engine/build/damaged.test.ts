import * as encoding from 'lib0/encoding'
import { describe, expect, test } from 'vitest'
import { stepObjectsFormat } from '../draft/land-objects'
import { worldOf } from '../game/testing/game'
import type { BinaryFormat } from '../world/binary'
import { hashBlob } from '../world/blobs'
import { chunkFormat, createChunk } from '../world/chunk'
import { emptyContent } from '../world/content'
import { CHUNK_AREA } from '../world/coordinates'
import { heatChunkFormat, heatMapFormat } from '../world/heat-map'
import { defaultRecipe } from '../world/landscape/recipe'
import { patchFormat, type Patch } from '../world/patch'
import { DEFAULT_SETTINGS } from '../world/settings'
import { terrainPageFormat, terrainRootFormat } from '../world/stored-terrain'
import { expectToSurviveDamage, expectValueToSurviveDamage } from '../world/testing/damage'
import { clientPartFormat, sceneryChunkFormat } from './client-part'
import { manifestFormat } from './manifest'
import { readServerPartOutline, serverPartFormat, tilesFormat } from './server-part'
import { bucketFormat, snapshotFormat } from './stored-snapshot'

const hash = hashBlob(new Uint8Array())
const table = new Map([1, 70_000].map((key) => [key, hash]))
const bounds = { x: -64, y: 0, width: 200, height: 100 }
const box = { x: -3, y: 5, width: 2, height: 2 }
const oak = { kind: 'oak', x: 1.5, y: 2, rotation: 0, scale: 1 }
const origin = { recipe: defaultRecipe('hills', 3), bounds }
const four = Uint16Array.of(1, 0, 3, 3)
const chunk = createChunk()
for (const layer of [chunk.heights, chunk.grounds, chunk.permissions]) layer.fill(2, 100, 300)
const heat = new Int32Array(CHUNK_AREA).fill(9, 5, 50)
const whole = worldOf('P.w').gameplay!
const gameplay = { ...whole, dialogues: {}, items: {}, kinds: { wolf: whole.kinds.wolf } }
const content = { ...emptyContent(), settings: new Map([['world', DEFAULT_SETTINGS]]) }

const sample = <T>(name: string, format: BinaryFormat<T>, value: T) =>
  [name, format as BinaryFormat<unknown>, format.encode(value)] as const
const patchOf = (patch: Patch) =>
  sample(`${patch.kind} patch`, patchFormat, { id: 2 ** 50, stamp: 300, undoes: 7, patch })

const SAMPLES = [
  patchOf({ kind: 'add', box, deltas: Int32Array.of(0, 0, -5000, 9) }),
  patchOf({ kind: 'blend', box, targets: Int32Array.of(5, 5, 5, -5), weights: four }),
  patchOf({ kind: 'paint', layer: 'permissions', box, mask: Uint8Array.of(1, 1, 0, 1), values: four, expected: four }),
  sample('terrain chunk', chunkFormat, chunk),
  sample('terrain page', terrainPageFormat, table),
  sample('terrain root', terrainRootFormat, { bounds, pages: table }),
  sample('terrain step', stepObjectsFormat, { remove: ['a'], restore: [['b', oak]], strays: [] }),
  sample('snapshot', snapshotFormat, { terrain: hash, origin, buckets: new Map([['scenery', [hash, hash]]]) }),
  sample('bucket', bucketFormat, [['a', oak]]),
  sample('manifest', manifestFormat, { server: hash, client: hash }),
  sample('server part', serverPartFormat, { bounds, tiles: table, gameplay }),
  sample('tile chunk', tilesFormat, chunk.permissions),
  sample('client part', clientPartFormat, { terrain: hash, scenery: table, content }),
  sample('scenery chunk', sceneryChunkFormat, [{ id: 'a', ...oak }]),
  sample('heat chunk', heatChunkFormat, heat),
  sample('heat map', heatMapFormat, { most: 9, chunks: new Map([[1, heatChunkFormat.encode(heat)]]) }),
]

test.each(SAMPLES)('a damaged %s is refused, or is one that can be written and read again', (_, format, bytes) =>
  expectToSurviveDamage(
    bytes,
    (damaged) => {
      const written = format.encode(format.decode(damaged))
      const again = (): Uint8Array => format.encode(format.decode(written))
      expect(again).not.toThrow()
      expect(hashBlob(again())).toBe(hashBlob(written))
    },
    { runs: 150 },
  ),
)

test('a damaged server part’s outline is read or refused', () =>
  expectToSurviveDamage(serverPartFormat.encode({ bounds, tiles: table, gameplay }), readServerPartOutline))

describe('with wrong values in its JSON', () => {
  test('a server part is read or refused', () =>
    expectValueToSurviveDamage(
      gameplay,
      (value) => serverPartFormat.decode(serverPartFormat.encode({ bounds, tiles: table, gameplay: value as never })),
      { runs: 100 },
    ))

  test.each<[string, BinaryFormat<unknown>, unknown]>([
    ['a bucket', bucketFormat, [['a', oak]]],
    ['a scenery chunk', sceneryChunkFormat, [{ id: 'a', ...oak }]],
    ['a terrain step', stepObjectsFormat, { remove: ['a'], restore: [['b', oak]], strays: [] }],
  ])('%s is read or refused', (_, format, value) => {
    const head = format.encode(value).subarray(0, 5)
    const holding = (json: unknown) =>
      encoding.encode((encoder) => {
        encoding.writeUint8Array(encoder, head)
        encoding.writeVarString(encoder, JSON.stringify(json))
      })
    return expectValueToSurviveDamage(value, (damaged) => format.decode(holding(damaged)), { runs: 100 })
  })
})

test.each<[string, () => unknown]>([
  [
    'no world has such bounds',
    () => terrainRootFormat.decode(terrainRootFormat.encode({ bounds: { ...bounds, width: 1e9 }, pages: table })),
  ],
  ['a value is out of range', () => tilesFormat.decode(tilesFormat.encode(new Uint8Array(CHUNK_AREA).fill(3)))],
  ['0.x makes no sense', () => sceneryChunkFormat.decode(sceneryChunkFormat.encode([{ id: 'a', ...oak, x: 1e9 }]))],
  [
    'recipe makes no sense',
    () =>
      snapshotFormat.decode(snapshotFormat.encode({ terrain: hash, origin: { bounds } as never, buckets: new Map() })),
  ],
])('what no world could hold is refused with “%s”', (reason, read) => {
  expect(read).toThrow(`is damaged: ${reason}.`)
})

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FormatError } from './binary'
import { chunkFormat, createChunk, MAX_HEIGHT } from './chunk'
import { CHUNK_AREA } from './coordinates'
import { FULL_WEIGHT, patchFormat, type Patch, type PatchRecord } from './patch'

const box = { x: -70, y: 3, width: 2, height: 2 }
const PATCHES: Patch[] = [
  { kind: 'add', box, deltas: Int32Array.of(0, 0, -MAX_HEIGHT, MAX_HEIGHT) },
  { kind: 'blend', box, targets: Int32Array.of(5, 5, 5, -5), weights: Uint16Array.of(0, 1, FULL_WEIGHT, 0) },
  { kind: 'paint', layer: 'grounds', box, mask: Uint8Array.of(1, 0, 0, 1), values: Uint16Array.of(65535, 0, 0, 2) },
  {
    kind: 'paint',
    layer: 'permissions',
    box,
    mask: Uint8Array.of(1, 1, 1, 1),
    values: Uint16Array.of(1, 2, 3, 0),
    expected: Uint16Array.of(0, 0, 0, 1),
  },
]
const recordOf = (patch: Patch): PatchRecord => ({ id: 2 ** 53 - 1, stamp: 300, undoes: 7, patch })

test('any chunk is read back as it was written', () => {
  const sample = fc.tuple(fc.nat(CHUNK_AREA - 1), fc.integer({ min: -MAX_HEIGHT, max: MAX_HEIGHT }), fc.nat(65535))
  const property = fc.property(fc.array(sample), (runs) => {
    const chunk = createChunk()
    for (const [from, height, ground] of runs) {
      chunk.heights.fill(height, from, from + (ground % 200))
      chunk.grounds.fill(ground, from)
      chunk.permissions[from] = ground % 4
    }
    expect(chunkFormat.decode(chunkFormat.encode(chunk))).toEqual(chunk)
  })
  fc.assert(property, { seed: 1, numRuns: 12 })
})

test('a patch of each kind is read back as it was written', () => {
  const records = PATCHES.map(recordOf)
  expect(records.map((record) => patchFormat.decode(patchFormat.encode(record)))).toEqual(records)
})

test('a patch cut short at any byte is refused, even where its buffer goes on', () => {
  for (const bytes of PATCHES.map((patch) => patchFormat.encode(recordOf(patch))))
    for (let length = 0; length < bytes.length; length++)
      expect(() => patchFormat.decode(bytes.subarray(0, length))).toThrow(FormatError)
})

test('a patch that claims a vast box is refused before room is made for it', () => {
  const vast: Patch = { kind: 'add', box: { ...box, width: 1e6, height: 1e6 }, deltas: new Int32Array() }
  expect(() => patchFormat.decode(patchFormat.encode(recordOf(vast)))).toThrow('over 512 tiles a side')
})

test('bytes of another format are refused by name', () => {
  expect(() => patchFormat.decode(chunkFormat.encode(createChunk()))).toThrow('This is not a Worldloom terrain patch.')
})

test('bytes from a newer Worldloom are refused in so many words', () => {
  expect(() => chunkFormat.decode(chunkFormat.encode(createChunk()).with(4, 2))).toThrow(
    'This terrain chunk is in format 2, and this Worldloom reads up to 1.',
  )
})

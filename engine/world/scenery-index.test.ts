import fc from 'fast-check'
import { expect, test } from 'vitest'
import { chunkKeyAt } from './coordinates'
import type { Scenery } from './scenery'
import { SceneryIndex } from './scenery-index'

const piece = (fields: Partial<Scenery>): Scenery => ({ kind: 'oak', x: 0, y: 0, rotation: 0, scale: 1, ...fields })

const indexOf = (scenery) => new SceneryIndex({ scenery, prefabs: new Map() })

test('relative scenery moves and turns with its parent, into another chunk too', () => {
  const scenery = new Map(Object.entries({ table: piece({ x: 10 }), chair: piece({ x: 2, parent: 'table' }) }))
  const index = indexOf(scenery)
  scenery.set('table', piece({ x: 10, y: 63, rotation: 90 }))
  index.update(['table'])
  expect(index.inChunk(chunkKeyAt(10, 65))).toMatchObject([{ id: 'chair', x: 10, y: 65, rotation: 90 }])
  expect(index.inChunk(chunkKeyAt(10, 63))).toMatchObject([{ id: 'table' }])
})

test('a chain of 20,000 followers is worked out without running out of stack', () => {
  const links = Array.from({ length: 20_000 }, (_, at) => [`${at}`, piece({ x: 1, parent: `${at + 1}` })] as const)
  expect(indexOf(new Map(links)).get('0')!.x).toBe(20_000)
})

test('after any changes, cycles and orphans among them, the index is what a fresh one would be', () => {
  const ids = ['a', 'b', 'c', 'd', 'e']
  const id = fc.constantFrom(...ids)
  const fields = fc.record({ x: fc.nat(100), rotation: fc.nat(359), parent: fc.option(id, { nil: undefined }) })
  const describe = (index: SceneryIndex): unknown => ({
    placed: ids.map((one) => [index.get(one), index.detached.get(one)]),
    cells: new Map(index.chunks.map((key) => [key, new Set(index.inChunk(key).map((placed) => placed.id))])),
  })
  const property = fc.property(fc.array(fc.array(fc.tuple(id, fc.option(fields)), { maxLength: 3 })), (batches) => {
    const scenery = new Map<string, Scenery>()
    const index = indexOf(scenery)
    for (const batch of batches) {
      for (const [one, value] of batch)
        if (value) scenery.set(one, piece(value))
        else scenery.delete(one)
      index.update(batch.map(([one]) => one))
      expect(describe(index)).toEqual(describe(indexOf(new Map([...scenery].reverse()))))
    }
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

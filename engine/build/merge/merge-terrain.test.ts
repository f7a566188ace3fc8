import { expect, test } from 'vitest'
import { boundsOf } from '../../world/testing/snapshots'
import { placeOfOverlap } from './overlap'
import { blobs, changed, drawn, flatWorld, merge, objectOf, rowOf, sampleOf, terrainOf } from './testing/drafts'

const flat = await flatWorld(40, false)
const ground = (name: string, code: number) => ({ name, code, colour: '#112233' })

test('changes to neighbouring corners merge by themselves', async () => {
  const merged = await merge(flat, drawn('heights', '12.4.'), drawn('heights', '..3.5'))
  expect(merged.overlaps).toEqual([])
  expect(await rowOf(await merged.taking(), 'heights', 0, 5)).toBe('12345')
})

test('one side’s heights and the other’s paint in one place are no overlap', async () => {
  const merged = await merge(flat, drawn('heights', '22'), drawn('permissions', '33'))
  expect(merged.overlaps).toEqual([])
  const result = await merged.taking()
  expect([await rowOf(result, 'heights', 0, 2), await rowOf(result, 'permissions', 0, 2)]).toEqual(['22', '33'])
})

test.each([
  ['ours', '1232121'],
  ['theirs', '1212321'],
  ['both', '1244421'],
] as const)('two hills that overlap, settled with %s, give %s', async (take, row) => {
  const merged = await merge(flat, drawn('heights', '12321..'), drawn('heights', '..12321'))
  expect(merged.overlaps).toMatchObject([{ kind: 'heights', box: { x: 2, y: 0, width: 3, height: 1 } }])
  expect(await rowOf(await merged.taking(take), 'heights', 0, 7)).toBe(row)
})

test('an overlap across the edge of a chunk is one region, and one far off is another', async () => {
  const paint = (code: number) => drawn('grounds', `${code}${'.'.repeat(28)}${code}${code}`, 34)
  const { overlaps } = await merge(await flatWorld(70, false), paint(1), paint(2))
  expect(overlaps.map(({ box }) => [box!.x, box!.width])).toEqual([[34, 1], [63, 2]]) // prettier-ignore
})

test('a region is outlined by its border', async () => {
  const paint = (code: string) => drawn('grounds', 'x.  xx'.replaceAll('x', code))
  const [{ outline }] = (await merge(flat, paint('1'), paint('2'))).overlaps
  const lines = outline!.map((ends) => ends.map(({ x, y }) => `${x},${y}`).join('-'))
  expect(lines.sort()).toEqual(['0,0-0,2', '0,0-2,0', '0,2-1,2', '1,1-1,2', '1,1-2,1', '2,0-2,1'])
})

test('a region keeps its id through changes elsewhere, and only its place through a change under it', async () => {
  const idWith = async (ours: string) =>
    (await merge(flat, drawn('heights', ours), drawn('heights', '22'))).overlaps[0].id
  const [first, elsewhere, under] = [await idWith('11..'), await idWith('11.7'), await idWith('13..')]
  expect(elsewhere).toBe(first)
  expect(under).not.toBe(first)
  expect(placeOfOverlap(under)).toBe(placeOfOverlap(first))
})

test('land that one side has grown comes with its ground, and the other’s work stays', async () => {
  const grown = { bounds: { x: -3, y: 0, width: 43, height: 40 }, ...drawn('heights', '987', -3) }
  for (const sides of [
    [grown, drawn('heights', '12')],
    [drawn('heights', '12'), grown],
  ]) {
    const result = await (await merge(flat, sides[0], sides[1])).taking()
    expect((await terrainOf(result)).bounds).toEqual(grown.bounds)
    expect(await rowOf(result, 'heights', 0, 5, -3)).toBe('98712')
  }
})

test('the corner between a growth east and a growth north meets both without a step', async () => {
  const east = await changed(flat, {
    bounds: boundsOf(42, 40),
    samples: [
      ['heights', 42, 40, 5],
      ['grounds', 41, 39, 3],
    ],
  })
  const north = await changed(flat, { bounds: boundsOf(40, 70), samples: [['heights', 40, 70, 2]] })
  const merged = await merge(flat, east, north)
  const result = await merged.taking()
  expect(merged.overlaps).toEqual([])
  expect([await rowOf(result, 'heights', 41, 3, 40), await rowOf(result, 'heights', 70, 3, 40)]).toEqual(['..5', '227'])
  expect(await sampleOf(result, 'grounds', 41, 40)).toBe(3)
  expect(await (await merge(flat, north, east)).taking()).toBe(result)
})

test('land that both have grown, each in its own way, is an overlap', async () => {
  const grown = (row: string) => ({ bounds: boundsOf(42, 40), ...drawn('heights', row, 41) })
  const merged = await merge(flat, grown('.2'), grown('46'))
  expect(merged.overlaps).toHaveLength(1)
  expect(await rowOf(await merged.taking('both'), 'heights', 0, 2, 41)).toBe('24')
})

test('land that one side has trimmed goes only if the other has not worked on it', async () => {
  const widthAfter = async (west: number) =>
    (await terrainOf(await (await merge(flat, { bounds: boundsOf(30) }, drawn('heights', '5', west))).taking())).bounds
      .width
  expect([await widthAfter(10), await widthAfter(35)]).toEqual([30, 40])
})

test('growths that together pass the largest size are refused', async () => {
  const [west, east] = [{ x: -5000, y: 0, width: 5040, height: 40 }, boundsOf(5040, 40)]
  await expect(merge(flat, { bounds: west }, { bounds: east })).rejects.toThrow('together would be 10040 × 40')
})

async function groundAt(hash: string, x: number, ids: string[]) {
  const code = await sampleOf(hash, 'grounds', x, 0)
  const grounds = await Promise.all(ids.map((id) => objectOf(hash, `grounds/${id}`)))
  return grounds.filter((found) => found?.code === code).map((found) => found!.name)
}

test('two new grounds with one code each keep their tiles, through merges both ways', async () => {
  const ours = await changed(flat, { objects: { 'grounds/a': ground('Ash', 900) }, samples: [['grounds', 0, 0, 900]] })
  const theirs = await changed(flat, {
    objects: { 'grounds/b': ground('Bog', 900) },
    samples: [['grounds', 1, 0, 900]],
  })
  const first = await (await merge(flat, ours, theirs)).taking()
  const later = await changed(theirs, { samples: [['grounds', 2, 0, 900]] })
  const again = await merge(theirs, first, later)
  const back = await merge(theirs, later, first)
  for (const merged of [again, back]) {
    const result = await merged.taking()
    expect(merged.overlaps).toEqual([])
    expect(await Promise.all([0, 1, 2].map((x) => groundAt(result, x, ['a', 'b'])))).toEqual([
      ['Ash'],
      ['Bog'],
      ['Bog'],
    ])
  }
})

test('one tile painted with one code for two grounds is an overlap, and its settling travels back', async () => {
  const paint = (id: string, name: string) =>
    changed(flat, { objects: { [`grounds/${id}`]: ground(name, 900) }, samples: [['grounds', 0, 0, 900]] })
  const theirs = await paint('b', 'Bog')
  const merged = await merge(flat, await paint('a', 'Ash'), theirs)
  expect(merged.overlaps).toMatchObject([{ ours: 'Painted Ash', theirs: 'Painted Bog' }])
  const back = await (await merge(theirs, theirs, await merged.taking('ours'))).taking()
  expect(await groundAt(back, 0, ['a', 'b'])).toEqual(['Ash'])
})

test('a deleted ground stays if the other side has painted with it', async () => {
  const base = await changed(flat, { objects: { 'grounds/a': ground('Ash', 900) } })
  const deleted = { objects: { 'grounds/a': null } }
  const painted = await merge(base, deleted, { samples: [['grounds', 0, 0, 900]] })
  expect(await groundAt(await painted.taking(), 0, ['a'])).toEqual(['Ash'])
  expect(painted.notes).toEqual([expect.stringContaining('Ash')])
  expect(
    await objectOf(await (await merge(base, drawn('grounds', '1'), deleted)).taking(), 'grounds/a'),
  ).toBeUndefined()
})

test('a merge reads only the chunks and buckets that have changed', async () => {
  const oak = (x: number) => ({ kind: 'oak', x, y: 0, rotation: 0, scale: 1 })
  const base = await changed(await flatWorld(4096, false), {
    samples: Array.from({ length: 60 }, (_, index) => ['heights', index * 64 + 1, 1, index + 1]),
    objects: Object.fromEntries(Array.from({ length: 4100 }, (_, index) => [`scenery/${index}`, oak(index)])),
  })
  const ours = await changed(base, { ...drawn('heights', '1'), objects: { 'scenery/1': { x: 9 } } })
  const theirs = await changed(base, { ...drawn('heights', '.2'), objects: { 'scenery/2': { x: 9 } } })
  blobs.reads.length = 0
  await (await merge(base, ours, theirs)).taking()
  // Of 60 chunks and 16 buckets. The rest is roots, pages, grounds and one chunk of each coarser level.
  expect(new Set(blobs.reads).size).toBeLessThan(26)
})

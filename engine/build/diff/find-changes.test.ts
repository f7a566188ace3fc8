import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import type { Hash } from '../../world/blobs'
import { boxContains, chunksIn, type Box } from '../../world/coordinates'
import { SceneryIndex } from '../../world/scenery-index'
import { StreamedTerrain } from '../../world/streamed-terrain'
import { compileTiles, terrainUnder } from '../compile-tiles'
import { blobs, changed, drawn, flatWorld, objectOf, open, type Change } from '../merge/testing/drafts'
import { StoredSnapshot } from '../stored-snapshot'
import { MOST_OBJECTS_IN_A_PLACE, MOST_PLACES, type Changes } from './changes'
import { findChanges, keptWorlds } from './find-changes'

let world: Hash
beforeAll(async () => void (world = await flatWorld(256)))

const oak = (x: number, y: number, rest = {}): Record<string, unknown> => ({
  kind: 'oak',
  x,
  y,
  rotation: 0,
  scale: 1,
  ...rest,
})
const square = (x: number, y: number, side: number): unknown[] =>
  [0, 1, 3, 2].map((corner) => ({ x: x + (corner & 1) * side, y: y + (corner >> 1) * side }))
const nonZero = ({ counts }: Changes): Record<string, number> =>
  Object.fromEntries(Object.entries(counts).filter(([, count]) => count > 0))

async function diff(change: Change, start: Change = {}, base = world): Promise<Changes> {
  const before = await changed(base, start)
  return findChanges(await open(before), await open(await changed(before, change)))
}

test('a house is named and listed before the rest of its fence', async () => {
  const kinds = ['fence', 'fence', 'fence', 'crate', 'gate', 'cottage']
  const objects = Object.fromEntries(kinds.map((kind, index) => [`scenery/s${index}`, oak(20 + index, 20, { kind })]))
  const { description, places } = await diff({ objects })
  expect(description).toContain('3 fences, a cottage and 2 other things added')
  expect(places[0].objects.slice(-2).map(({ name }) => name)).toEqual(['Fence', 'Fence'])
})

describe('ground', () => {
  test('a world is the same as itself', async () => {
    expect(await diff({})).toMatchObject({ description: 'Nothing has changed.', same: true, places: [], catalog: [] })
  })

  test('raised and lowered corners far apart are two places', async () => {
    const changes = await diff({ samples: [['heights', 20, 20, 500], ['heights', 21, 20, 250], ['heights', 200, 220, -300]] }) // prettier-ignore
    expect(changes.description).toBe('Ground raised by up to 0.5 m and lowered by up to 0.3 m.')
    expect(changes.places).toMatchObject([
      { name: 'South-west', x: 20, y: 20, width: 2, height: 1, elevation: 0.25, counts: { raised: 2, lowered: 0 } },
      { name: 'North-east', description: 'Ground lowered by up to 0.3 m.' },
    ])
  })

  test('a spike on the corner of four chunks blocks a tile in each', async () => {
    expect(nonZero(await diff({ samples: [['heights', 64, 64, 5000]] }))).toEqual({ raised: 1, blocked: 4 })
  })

  test('a tile that a tree blocks already is not blocked again by a slope', async () => {
    const changes = await diff({ samples: [['heights', 64, 64, 5000]] }, { objects: { 'scenery/a': oak(63, 63) } })
    expect(changes.counts.blocked).toBe(3)
  })

  test('a painted permission opens a tile under a tree, and elsewhere is only paint', async () => {
    const changes = await diff(drawn('permissions', '1.1'), { objects: { 'scenery/a': oak(0, 0) } })
    expect(nonZero(changes)).toEqual({ opened: 1, repainted: 1 })
  })

  test('raising the water blocks what it drowns, in chunks that are as they were', async () => {
    const changes = await diff({ objects: { 'settings/world': { waterLevel: 1 } } })
    expect(changes.description).toBe('The world’s settings changed and 65,536 tiles blocked.')
    expect(changes.catalog[0].fields).toEqual([{ label: 'Water level', after: '1 m' }])
  })

  test('tiles are compared by their ground, and not by its code', async () => {
    const ground = (name: string, code: number): Record<string, unknown> => ({ name, code, colour: '#aabbcc' })
    const start = { objects: { 'grounds/ash': ground('Ash', 900) }, samples: [['grounds', 1, 1, 900]] } as Change
    const renumbered = await diff(
      { objects: { 'grounds/ash': { code: 901 } }, samples: [['grounds', 1, 1, 901]] },
      start,
    )
    expect(renumbered.same).toBe(true)
    const replaced = await diff({ objects: { 'grounds/ash': null, 'grounds/moss': ground('Moss', 900) } }, start)
    expect(nonZero(replaced)).toEqual({ repainted: 1, catalog: 2 })
  })

  test('new land is one place with all that is on it, and so is land that was cut off', async () => {
    const changes = await diff({
      bounds: { x: -64, y: 0, width: 310, height: 256 },
      objects: { 'scenery/a': oak(-50, 10), 'scenery/b': oak(-50, 240) },
      samples: [['heights', -20, 5, 900], ['heights', 250, 5, 900]], // prettier-ignore
    })
    expect(changes.places).toMatchObject([
      { x: -64, width: 64, name: 'West', description: '16,384 tiles of land added and 2 oaks added.' },
      { x: 246, width: 10, name: 'East', description: '2,560 tiles of land cut off.' },
    ])
  })

  test('with nothing before it, the whole world is new', async () => {
    const changes = await findChanges(
      undefined,
      await open(await changed(world, { objects: { 'scenery/a': oak(5, 5) } })),
    )
    expect(changes.description).toMatch(/^A new world of 256 × 256 tiles, with an oak and a \w+/)
    expect(changes.places).toMatchObject([{ name: 'The whole world', counts: { landAdded: 65_536, added: 2 } }])
  })
})

describe('objects', () => {
  test('are added, removed, moved or changed, and their place is named after its area', async () => {
    const start = {
      'areas/wide': { name: 'Shire', points: square(0, 0, 100) },
      'areas/small': { name: 'Orchard', points: square(5, 5, 20) },
      'scenery/gone': oak(10, 10),
      'scenery/moved': oak(12, 10),
      'scenery/tinted': oak(14, 10, { name: 'Old Tom' }),
    }
    const objects = {
      'scenery/new': oak(16, 10),
      'scenery/gone': null,
      'scenery/moved': { y: 13 },
      'scenery/tinted': { tint: '#ff0000' },
    }
    const { places, description } = await diff({ objects }, { objects: start })
    expect(description).toBe(
      'An oak added; an oak removed; an oak moved; an oak changed; 2 tiles blocked and 2 opened.',
    )
    expect(places).toHaveLength(1)
    expect(places[0].name).toBe('Orchard')
    expect(places[0].objects).toMatchObject([
      { name: 'Old Tom', verb: 'changed', fields: [{ label: 'Tint', after: '#ff0000', look: 'colour' }] },
      { verb: 'moved', from: { x: 12, y: 10 }, fields: [{ label: 'Place', before: '12, 10', after: '12, 13' }] },
      { id: 'gone', verb: 'removed' },
      { id: 'new', verb: 'added', fields: [] },
    ])
  })

  test('scenery moves with its parent', async () => {
    const start = { 'scenery/a': oak(10, 10), 'scenery/b': oak(2, 0, { parent: 'a' }) }
    const changes = await diff({ objects: { 'scenery/a': { x: 20 } } }, { objects: start })
    expect(nonZero(changes)).toEqual({ moved: 2, blocked: 2, opened: 2 })
    expect(changes.places[0].objects[1].fields).toEqual([
      { label: 'Place', before: '12, 10', after: '22, 10' },
      { label: 'Follows', after: 'Its parent' },
    ])
  })

  test('an edited prefab changes each of its instances', async () => {
    const start = {
      'prefabs/grove': { name: 'Grove', parts: [oak(0, 0)] },
      'scenery/a': oak(30, 30, { kind: 'grove' }),
    }
    const changes = await diff({ objects: { 'prefabs/grove': { parts: [oak(0, 0), oak(3, 0)] } } }, { objects: start })
    expect(nonZero(changes)).toEqual({ changed: 1, blocked: 1, catalog: 1 })
    expect(changes.catalog[0].fields).toEqual([{ label: 'Parts 2', after: 'Oak, x 3, y 0, rotation 0°, scale 1×' }])
  })

  test('an area that keeps its shape is moved, and one that does not is changed', async () => {
    const start = { objects: { 'areas/a': { name: 'Pen', points: square(5, 5, 4) } } }
    const objectAfter = async (points: unknown[]): Promise<unknown> =>
      (await diff({ objects: { 'areas/a': { points } } }, start)).places[0].objects[0]
    expect(await objectAfter(square(9, 5, 4))).toMatchObject({ verb: 'moved' })
    expect(await objectAfter(square(4, 4, 6))).toMatchObject({
      verb: 'changed',
      fields: [{ label: 'Shape', after: 'Redrawn' }],
    })
  })
})

describe('the catalog', () => {
  test('is compared field by field, with titles, units and names', async () => {
    const loot = (item: string, chance: number): unknown => ({ item, chance, least: 1, most: 1 })
    const item = (name: string): Record<string, unknown> => ({ name, renderable: 'oak' })
    const start = {
      'items/a': item('Pelt'),
      'items/b': item('Fang'),
      'entityKinds/wolf': { speed: 3, side: 'hostile', loot: [loot('a', 1), loot('b', 0.5)] },
    }
    const { catalog, description } = await diff(
      { objects: { 'entityKinds/wolf': { speed: 4.5, side: 'friendly', loot: [loot('a', 1), loot('a', 0.25)] } } },
      { objects: start },
    )
    expect(description).toBe('The entity kind “Wolf” changed.')
    expect(catalog[0].fields).toEqual([
      { label: 'Speed', before: '3 m/s', after: '4.5 m/s' },
      { label: 'Side', before: 'Hostile', after: 'Friendly' },
      { label: 'Loot 2 › Item', before: 'Fang', after: 'Pelt' },
      { label: 'Loot 2 › Chance', before: '50%', after: '25%' },
    ])
  })

  test('removing the first of a list leaves the rest unmentioned', async () => {
    const effects = [{ type: 'setFlag', flag: 'met' }, { type: 'message', text: 'Hello' }] // prettier-ignore
    const line = { dialogue: 'd', order: 1, text: 'Well met', effects }
    const { catalog } = await diff(
      { objects: { 'lines/l': { effects: effects.slice(1) } } },
      { objects: { 'lines/l': line } },
    )
    expect(catalog).toMatchObject([{ name: '“Well met”', fields: [{ label: 'Then 1', before: 'Set the flag met' }] }])
  })

  test('a wider footprint blocks tiles around scenery that has not changed', async () => {
    const footprint = { width: 3, height: 1, tiles: ['###'] }
    const changes = await diff(
      { objects: { 'sceneryKinds/oak': { footprint } } },
      { objects: { 'scenery/a': oak(63, 9) } },
    )
    expect(nonZero(changes)).toEqual({ blocked: 2, catalog: 1 })
    expect(changes.catalog[0].fields).toContainEqual({
      label: 'Footprint › Tiles',
      before: 'Blocked',
      after: '###',
      look: 'tiles',
    })
  })
})

describe('cost', () => {
  const spread = (count: number, side: number): Required<Change>['objects'] =>
    Object.fromEntries(
      Array.from({ length: count }, (_, at) => [`scenery/s${at}`, oak((at * 389) % side, (at * 761) % (side - 3))]),
    )

  async function blobsRead(before: Hash, after: Hash, kept = keptWorlds()): Promise<Set<Hash>> {
    const read = new Set<Hash>()
    const counting = (hash: Hash): Promise<StoredSnapshot> =>
      StoredSnapshot.open(hash, (each) => (read.add(each), blobs.read(each)))
    await findChanges(await counting(before), await counting(after), kept)
    return read
  }

  test('a gentle stroke reads no scenery, and a second diff only the buckets that differ', async () => {
    const wooded = await changed(world, { objects: spread(3000, 256) })
    const buckets = (await open(wooded)).bucketsOf('scenery')
    const stroke = await blobsRead(wooded, await changed(wooded, { samples: [['heights', 9, 9, 100]] }))
    expect(buckets.filter((hash) => stroke.has(hash))).toEqual([])

    const kept = keptWorlds()
    const first = await changed(wooded, { objects: { 'scenery/s1': null } })
    await blobsRead(wooded, first, kept)
    const again = await blobsRead(first, await changed(first, { objects: { 'scenery/s1': oak(1, 1) } }), kept)
    expect(buckets.filter((hash) => again.has(hash))).toEqual([])
  })

  test('lists are capped, and counts are not', async () => {
    const changes = await diff({ objects: spread(1500, 4000) }, {}, await flatWorld(4096))
    expect(changes.counts.added).toBe(1500)
    expect(changes.places.length).toBeLessThanOrEqual(MOST_PLACES)
    expect(Math.max(...changes.places.map(({ objects }) => objects.length))).toBe(MOST_OBJECTS_IN_A_PLACE)
    expect(changes.notes).toEqual([expect.stringContaining('blocked or open')])
  })

  test('ground that has changed all over is sampled, and says so', async () => {
    const bounds: Box = { x: 0, y: 0, width: 21 * 64, height: 20 * 64 }
    const samples = chunksIn(bounds).map((_, at) => ['heights', (at % 21) * 64, Math.floor(at / 21) * 64, 7])
    const changes = await diff({ samples } as Change, { bounds })
    expect(changes.counts.raised).toBe(420 * 4)
    expect(changes.notes[0]).toContain('every 2 tiles')
  })

  test('worlds that differ only between the samples are not called the same', async () => {
    const bounds: Box = { x: 0, y: 0, width: 21 * 64, height: 20 * 64 }
    const samples = chunksIn(bounds).map((_, at) => ['heights', (at % 21) * 64 + 1, Math.floor(at / 21) * 64, 7])
    expect(await diff({ samples } as Change, { bounds })).toMatchObject({ same: false, places: [] })
  })

  test('a sentence that would run on counts its objects instead', async () => {
    const kinds = ['oak', 'pine', 'cottage', 'boulder', 'barn', 'tavern']
    const row = (prefix: string, y: number): Required<Change>['objects'] =>
      Object.fromEntries(kinds.map((kind, at) => [`scenery/${prefix}${at}`, oak(20 + 12 * at, y, { kind })]))
    const gone = Object.fromEntries(Object.keys(row('a', 0)).map((key) => [key, null]))
    const objects = { ...gone, ...row('b', 60), ...row('c', 80), 'entityKinds/wolf': { speed: 9 } }
    const { description } = await diff({ objects }, { objects: { ...row('a', 20), ...row('b', 40) } })
    expect(description).toMatch(/^6 objects added, 6 removed and 6 moved; a catalog change; \d+ tiles blocked/)
  })
})

test('the tiles counted as blocked and opened are those in which two whole builds differ', async () => {
  const small = await flatWorld(80)
  const near = fc.integer({ min: 61, max: 67 })
  const edit = fc.oneof(
    fc.tuple(near, near, fc.constantFrom(0, 600, 3000)).map((at): Change => ({ samples: [['heights', ...at]] })),
    fc.tuple(near, near, fc.nat(3)).map((at): Change => ({ samples: [['permissions', ...at]] })),
    fc.tuple(fc.nat(2), near, near).map(([id, x, y]): Change => ({ objects: { [`scenery/s${id}`]: oak(x, y) } })),
    fc.nat(2).map((id): Change => ({ objects: { [`scenery/s${id}`]: null } })),
  )
  const edited = async (hash: Hash, edits: Change[]): Promise<Hash> =>
    changed(hash, {
      samples: edits.flatMap(({ samples = [] }) => samples),
      objects: Object.assign({}, ...edits.map(({ objects }) => objects)),
    })
  async function tilesOf(hash: Hash): Promise<number[]> {
    const { terrain: root, content } = await (await open(hash)).load()
    const terrain = await StreamedTerrain.open(root, blobs.read)
    const keys = chunksIn(terrain.bounds)
    await terrain.load(keys.flatMap((key) => terrainUnder(key, terrain.bounds)))
    return keys.flatMap((key) => [...compileTiles(key, { terrain, content, scenery: new SceneryIndex(content) })])
  }
  const kept = keptWorlds()
  const edits = fc.array(edit, { minLength: 1, maxLength: 8 })
  const property = fc.asyncProperty(edits, edits, async (first, second) => {
    const before = await edited(small, first)
    const after = await edited(before, second)
    const [old, fresh] = [await tilesOf(before), await tilesOf(after)]
    const { counts, places, same } = await findChanges(await open(before), await open(after), kept)
    expect(counts.blocked).toBe(fresh.filter((tile, at) => tile > old[at]).length)
    expect(counts.opened).toBe(fresh.filter((tile, at) => tile < old[at]).length)
    expect(same).toBe(before === after)
    const tree = (await objectOf(after, 'scenery/s0')) as { x: number; y: number } | undefined
    if (tree && !(await objectOf(before, 'scenery/s0')))
      expect(places.some((place) => boxContains(place, tree.x, tree.y))).toBe(true)
  })
  await fc.assert(property, { seed: 6, numRuns: 20 })
})

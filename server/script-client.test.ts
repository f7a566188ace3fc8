import { describe, expect, test } from 'vitest'
import { cubeGlb } from '../e2e/support/painted-cube'
import { sharedStudio } from './testing/suite-studio'
import { TestWorld } from './testing/test-world'

const studio = sharedStudio()

async function open(options = {}) {
  const world = await TestWorld.create(studio, options)
  return { world, draft: await world.openDraft() }
}

const at = (x, y) => ({ x, y })

describe('a script’s tools', () => {
  test('a road is laid over ground that was never loaded, as one undo step', async () => {
    const { world, draft } = await open({ width: 512 })
    await draft.tools.use('road', [at(10, 20), at(250, 20), at(500, 20)], { roadGround: 'cobbles' })
    await draft.saved()
    expect(await (await world.openDraft()).terrain.groundAt(400, 20)).toBe('cobbles')
    await draft.undo()
    expect([await draft.terrain.groundAt(400, 20), await draft.undo()]).toEqual(['grass', undefined])
  })

  test('a fill waits for all the ground that it reaches', async () => {
    const { draft } = await open({ width: 256 })
    await draft.tools.use('paint', [at(5, 5)], { paintMode: 'fill', ground: 'snow' })
    expect(await draft.terrain.groundAt(200, 100)).toBe('snow')
  })

  test('a brush works for as long as it is told to, and options do not linger', async () => {
    const { draft } = await open()
    await draft.tools.use('raise', [at(20, 20)], { seconds: 1, radius: 20 })
    await draft.tools.use('raise', [at(80, 20)], { seconds: 1 })
    await draft.tools.use('raise', [at(80, 80)], { seconds: 3 })
    const [short, long] = [await draft.terrain.heightAt(80, 20), await draft.terrain.heightAt(80, 80)]
    expect(long / short).toBeCloseTo(3, 0)
    expect([(await draft.terrain.heightAt(30, 20)) > 0, await draft.terrain.heightAt(90, 20)]).toEqual([true, 0])
  })

  test('a closed fence and a scattered wood say what they added', async () => {
    const { draft } = await open()
    const fence = await draft.tools.use('fence', [at(10, 10), at(14, 10), at(14, 14), at(10, 14)], { closed: true })
    expect(fence.added).toHaveLength(16)
    const wood = await draft.tools.use('scatter', [at(40, 100), at(100, 100)], {
      scatterKinds: [{ kind: 'pine', weight: 1 }],
    })
    expect(wood.added.length).toBeGreaterThan(20)
    expect(
      draft.scenery
        .list()
        .flatMap(({ id, kind }) => (kind === 'pine' ? id : []))
        .sort(),
    ).toEqual(wood.added.sort())
  })

  test('what a tool makes goes in the layer that is named, and only that once', async () => {
    const { draft } = await open()
    const layer = await draft.layers.add({ name: 'Farm' })
    const layerOf = async (x, options) =>
      draft.scenery.get((await draft.tools.use('scenery', [at(x, 5)], options)).added[0]).layer
    expect([await layerOf(5, { layer }), await layerOf(9)]).toEqual([layer, undefined])
    await expect(layerOf(13, { layer: 'town' })).rejects.toThrow('There is no layer “town”.')
  })

  test('a region is copied and pasted with its ground and objects', async () => {
    const { draft } = await open()
    await draft.terrain.paint({ x: 12, y: 12, radius: 3, ground: 'sand' })
    await draft.scenery.place({ kind: 'well', x: 12, y: 12 })
    await draft.tools.use('region', [at(8, 8), at(16, 16)])
    await draft.tools.run('copy')
    const { added } = await draft.tools.use('paste', [at(100.5, 100.5)])
    expect(draft.scenery.list().find(({ id }) => id === added[0])).toMatchObject({ kind: 'well', x: 100, y: 100 })
    expect(await draft.terrain.groundAt(100, 100)).toBe('sand')
  })

  test('commands work on the objects that are named', async () => {
    const { draft } = await open()
    const ids = [
      await draft.scenery.place({ kind: 'oak', x: 5, y: 5 }),
      await draft.scenery.place({ kind: 'oak', x: 9, y: 12 }),
    ]
    await draft.tools.run('alignWest', ids)
    expect(draft.scenery.list().map(({ x }) => x)).toEqual([5, 5])
    await draft.tools.run('makePrefab', ids)
    expect(draft.scenery.list()).toMatchObject([{ kind: draft.catalog.prefabs.list()[0].id }])
  })

  test('a slip is named, and changes nothing', async () => {
    const { draft } = await open()
    await expect(draft.tools.use('rood', [at(1, 1)])).rejects.toThrow('no tool “rood”')
    await expect(draft.tools.use('road', [at(1, 1)])).rejects.toThrow('needs more points')
    await expect(draft.tools.use('road', [at(1, 1), at(9, 9)], { width: 3 })).rejects.toThrow('width')
    await expect(draft.tools.use('raise', [at(-40, 1)])).rejects.toThrow('(-40, 1) is outside the world')
    await expect(draft.tools.run('alignWest', [])).rejects.toThrow('does not apply')
    await expect(draft.tools.run('delete', ['nothing'])).rejects.toThrow('no object “nothing”')
    expect(await draft.undo()).toBeUndefined()
  })
})

describe('a script’s catalog', () => {
  test('a ground is added, painted with, and deleted in favour of another', async () => {
    const { draft } = await open()
    await draft.catalog.grounds.add({ id: 'lava', name: 'Lava', colour: '#ff4400' })
    await draft.terrain.paint({ x: 9, y: 9, radius: 2, ground: 'lava' })
    expect(await draft.terrain.groundAt(9, 9)).toBe('lava')
    await draft.catalog.grounds.remove('lava', { replacement: 'rock' })
    expect([await draft.terrain.groundAt(9, 9), draft.catalog.grounds.get('lava')]).toEqual(['rock', undefined])
  })

  test('kinds, layers and settings reach other authors', async () => {
    const { world, draft } = await open()
    await draft.catalog.entityKinds.update('wolf', { speed: 7 })
    await draft.layers.add({ id: 'town', name: 'Town' })
    await draft.settings.update({ waterLevel: -1 })
    await draft.saved()
    const other = await world.openDraft()
    expect([other.catalog.entityKinds.get('wolf').speed, other.layers.list(), other.settings.get().waterLevel]).toEqual(
      [7, [{ id: 'town', name: 'Town' }], -1],
    )
  })

  test('an id in use, a misspelt field and a wrong value are refused', async () => {
    const { items, renderables } = (await open()).draft.catalog
    await expect(items.add({ id: 'apple', name: 'Apple', renderable: 'apple' })).rejects.toThrow('already')
    await expect(items.update('apple', { nam: 'Pear' })).rejects.toThrow('“nam” is no field')
    await expect(renderables.add({ base: 'oak', scale: 'big' })).rejects.toThrow()
  })

  test('an uploaded model can be placed', async () => {
    const { draft } = await open()
    const { id } = await draft.catalog.uploadModel({
      files: [{ name: 'cube.glb', bytes: (await cubeGlb([1, 0, 0, 1])).buffer }],
      name: 'Cube',
    })
    await draft.scenery.place({ kind: id, x: 3, y: 3 })
    await draft.saved()
    expect(draft.catalog.sceneryKinds.get(id)).toMatchObject({ name: 'Cube', renderable: id })
  })
})

test('an object can be given its id, and what is read back is a copy', async () => {
  const { draft } = await open()
  const lane = { name: 'Lane', keepClear: 0, points: [at(1, 1), at(5, 5)] }
  expect(await draft.routes.place({ id: 'lane', ...lane })).toBe('lane')
  draft.routes.get('lane').points.pop()
  draft.routes.list()[0].points.pop()
  expect([draft.routes.get('lane'), draft.routes.get('road')]).toEqual([lane, undefined])
  await expect(draft.routes.place({ id: 'lane', ...lane })).rejects.toThrow('There is a “lane” in routes already.')
  await expect(draft.routes.place({ id: 'a/b', ...lane })).rejects.toThrow('expected an id')
})

test('a script grows and generates the land, and undoes that', async () => {
  const { draft } = await open({ width: 32, height: 32 })
  await draft.terrain.grow({ west: 16 })
  expect(draft.bounds).toEqual({ x: -16, y: 0, width: 48, height: 32 })
  await draft.terrain.generate({ template: 'mountains', seed: 3 })
  expect(await draft.terrain.heightAt(8, 8)).not.toBe(0)
  await draft.undo()
  expect(await draft.terrain.heightAt(8, 8)).toBe(0)
})

test('a script lands a heightmap as one undo step, and a slip is named', async () => {
  const { draft } = await open({ width: 32, height: 32 })
  const bytes = Buffer.from('ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n5 5 5 5\n')
  const request = { files: [{ name: 'flat.asc', bytes }], x: 20, y: 9, options: { heightScale: 2 } }
  await expect(draft.importMap({ ...request, lfit: 1 })).rejects.toThrow('lfit')
  await draft.importMap({ ...request, lift: 1 })
  expect(await draft.terrain.heightAt(21, 10)).toBe(11)
  await draft.undo()
  expect(await draft.terrain.heightAt(21, 10)).toBe(0)
})

test('a script makes the fix that a problem offers, and restores from a ref', async () => {
  const { draft } = await open({ width: 32, height: 32 })
  await draft.spawns.remove(draft.spawns.list()[0].id)
  const broken = await draft.checkpoints.make('No start')
  await draft.problems.fix((await draft.problems.list())[0])
  expect([draft.spawns.list(), await draft.problems.list()]).toMatchObject([[{ kind: 'player' }], []])
  await draft.checkpoints.restore(`checkpoint:${broken}`)
  expect(draft.spawns.list()).toEqual([])
})

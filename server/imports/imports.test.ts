import { expect, test } from 'vitest'
import { pngOf } from '../../engine/formats/testing/png'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = await studioForThisFile()

async function send(path, files, fields = {}) {
  const form = new FormData()
  for (const [name, bytes] of Object.entries(files)) form.append('files', new Blob([bytes]), name)
  for (const [name, value] of Object.entries(fields)) form.append(name, JSON.stringify(value))
  const headers = { authorization: `Bearer ${studio.token}` }
  return (await fetch(`${studio.url}/api/v1${path}`, { method: 'POST', headers, body: form })).json()
}

const PNG = pngOf({ columns: 2, rows: 2, depth: 16, data: [0, 0xff, 0xff, 0x80, 0x01, 0, 0, 0, 0x80, 0x00] })
const options = { heightRange: { min: 0, max: 65.535 } }

test('a heightmap makes a world with all 16 bits, and north stays north', async () => {
  const { id } = await send('/worlds/from-files?name=Alps', { 'alps.png': PNG }, { options })
  const { terrain } = await new TestWorld(studio, id).openDraft()
  const corners = [[0, 1], [1, 1], [0, 0], [1, 0]] // prettier-ignore
  expect(await Promise.all(corners.map(([x, y]) => terrain.heightAt(x, y)))).toEqual([65.535, 32.769, 0, 32.768])
})

test('a preview has the size and the options, and offers a choice between files', async () => {
  const files = { 'drop/a.png': PNG, 'drop/b.png': PNG }
  const { choices } = await send('/imports/preview', files)
  expect(choices.map(({ label }) => label)).toEqual(['a.png', 'b.png'])
  expect(await send('/imports/preview', files, { options: { ...options, ...choices[1].options } })).toMatchObject({
    world: { bounds: { width: 1, height: 1 }, heights: { lowest: 0, highest: 65.535 } },
    options: expect.arrayContaining([expect.objectContaining({ key: 'heightRange', parts: expect.any(Array) })]),
  })
})

test('a preview of cliffs advises options that make them gentle, from the ground up', async () => {
  const files = { 'alps.asc': 'ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n900 920 940 900 920 940\n' }
  const { advice } = await send('/imports/preview', files, { options: { heightScale: 2, heightOffset: 50 } })
  const after = await send('/imports/preview', files, { options: advice.options })
  expect([after.world.heights, after.advice]).toEqual([{ lowest: 0, highest: 0.4 }, undefined])
})

test('a preview of renderables names them and their file, and counts no object', async () => {
  const files = { 'notes.txt': '', 'looks.yaml': 'Crab: {Absolute: {mesh_names: [Crab]}}' }
  expect(await send('/imports/preview', files)).toMatchObject({
    file: 'looks.yaml',
    world: { looks: ['Crab'], counts: { scenery: 0, spawns: 0 } },
  })
})

test('an exported region lands in another world, and is taken back', async () => {
  const [from, to] = [await TestWorld.create(studio), await TestWorld.create(studio)]
  const draft = await from.openDraft()
  await draft.terrain.raise({ x: 64, y: 64, radius: 8, metres: 3 })
  await draft.saved()
  const query = new URLSearchParams({
    format: 'asc',
    options: JSON.stringify({ region: { x: 54, y: 54, width: 20, height: 20 } }),
  })
  const { body } = await from.api('GET', `/snapshots/draft:${from.id}/export?${query}`)

  const { id } = await send(`/worlds/${to.id}/imports`, { 'hill.asc': body }, { placement: { x: 5, y: 90 } })
  expect(await to.heightAt({ x: 15, y: 100 })).toBe(3)
  expect((await to.api('GET', '/checkpoints')).body[0]).toMatchObject({
    name: 'Before importing hill.asc',
    reason: 'import',
  })
  await to.api('POST', `/restores/${id}/take-back`)
  expect(await to.heightAt({ x: 15, y: 100 })).toBe(0)
})

test.each([
  ['a file that is no PNG', { 'a.png': 'GIF89a' }, {}, 422, 'not a PNG'],
  ['a PNG that is cut short', { 'a.png': PNG.subarray(0, -14) }, {}, 422, 'cut short'],
  [
    'a range that is upside down',
    { 'a.png': PNG },
    { heightRange: { min: 5, max: 1 } },
    422,
    'the highest must be above',
  ],
  ['a path that climbs', { '../a.png': PNG }, {}, 400, 'leads out of the folder'],
])('%s is refused clearly, and changes no world', async (_, files, options, status, detail) => {
  const world = await TestWorld.create(studio, { width: 4, height: 4 })
  const state = async () => [
    (await studio.api('GET', '/worlds')).body.length,
    (await world.api('GET', `/snapshots/draft:${world.id}`)).body.hash,
  ]
  const before = await state()
  for (const path of ['/worlds/from-files?name=Alps', `/worlds/${world.id}/imports`])
    expect(await send(path, files, { options, placement: { x: 0, y: 0 } })).toMatchObject({
      status,
      detail: expect.stringContaining(detail),
    })
  expect(await state()).toEqual(before)
})

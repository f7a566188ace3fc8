import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { decode, encode } from 'fast-png'
import { afterAll, expect, test, vi } from 'vitest'
import { layer, mapOf } from '../../engine/formats/testing/tmx'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { convert } from './convert'
import { openWorld } from './open-world'
import { picture } from './picture'

const root = mkdtempSync(join(tmpdir(), 'worldloom-convert-'))
afterAll(() => rmSync(root, { recursive: true }))
vi.spyOn(console, 'log').mockImplementation(() => {})

function heightmap(width: number) {
  const path = join(root, `${width}.png`)
  writeFileSync(path, encode({ width, height: 2, channels: 1, data: new Uint8Array(2 * width).fill(255) }))
  return path
}

test('a heightmap goes to a zip and on to a folder, in the range of heights that is asked for', async () => {
  await convert(heightmap(3), join(root, 'hill.zip'), { heightRange: '-5,12.5' })
  await convert(join(root, 'hill.zip'), join(root, 'hill'), {})
  const { snapshot, read } = await openWorld(join(root, 'hill'))
  const terrain = await StoredTerrain.open(snapshot.terrain, read)
  const [key] = (await terrain.page([...terrain.root.pages.keys()][0])).keys()
  expect([terrain.bounds.width, (await terrain.read(key)).heights[0]]).toEqual([2, 12_500])
})

test('writing over a world folder removes what the new world lacks, and keeps other files', async () => {
  const folder = join(root, 'again')
  await convert(heightmap(300), folder, {})
  for (const name of ['notes.md', '.gitattributes']) writeFileSync(join(folder, name), 'Mine')
  expect(existsSync(join(folder, 'terrain', '256_0.terrain'))).toBe(true)
  await convert(heightmap(3), folder, {})
  expect(existsSync(join(folder, 'terrain', '256_0.terrain'))).toBe(false)
  expect(['notes.md', '.gitattributes'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
    'Mine',
    'Mine',
  ])
})

test('a folder that is no world keeps its scenery.yaml', async () => {
  const folder = join(root, 'project')
  mkdirSync(folder)
  writeFileSync(join(folder, 'scenery.yaml'), 'Mine')
  await expect(convert(heightmap(3), folder, {})).rejects.toThrow('would replace scenery.yaml')
  expect(readFileSync(join(folder, 'scenery.yaml'), 'utf8')).toBe('Mine')
})

test.each(['9', '9,1', ',4', '0,1,2', 'low,high'])('“%s” is no range of heights', async (heightRange) => {
  await expect(convert(heightmap(3), join(root, 'never'), { heightRange })).rejects.toThrow('--height-range takes')
})

test('a file that can be read in several ways gets the flags to choose with, and nothing is written', async () => {
  const [raw, out] = [join(root, 'flat.r16'), join(root, 'flat.asc')]
  writeFileSync(raw, new Uint8Array(48))
  await expect(convert(raw, out, {})).rejects.toThrow(/Add one of:\n.*--raw-size 6,4 +6 × 4 samples/s)
  expect(existsSync(out)).toBe(false)
  await convert(raw, out, { rawSize: '6x4', heightOffset: '-2.5' })
  expect(readFileSync(out, 'utf8')).toMatch(/^ncols 6\nnrows 4\n.*\n-2.5 -2.5/s)
})

test('a map that is named may reach above its folder, and a folder that is named may not', async () => {
  const files = mapOf(layer('Floor', Array(12).fill(1)))
  mkdirSync(join(root, 'maps'))
  writeFileSync(join(root, 'maps', 'a.tmx'), files['a.tmx'].replace('sheet.png', '../sheet.png'))
  writeFileSync(join(root, 'sheet.png'), files['sheet.png'])
  await picture(join(root, 'maps', 'a.tmx'), join(root, 'a.png'), { ground: true })
  expect(decode(readFileSync(join(root, 'a.png')))).toMatchObject({ width: 32, height: 24 })
  await expect(convert(join(root, 'maps'), join(root, 'never'), {})).rejects.toThrow(
    'outside the files that were given',
  )
})

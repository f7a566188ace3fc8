import { expect, test } from 'vitest'
import { boxContains } from '../../world/coordinates'
import { distance } from '../../world/polygon'
import { tilesUnder } from '../../world/prefab'
import { DEFAULT_SETTINGS, SETTINGS_ID } from '../../world/settings'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import type { ToolOptions } from '../options'
import { TestEditor } from '../testing/test-editor'
import { addLockedLayer, pieces, put, remove, routeUp, standing, tilesIn, WALKER } from './testing/scene'

const open = async (options: Partial<ToolOptions> = {}, height = (_x: number) => 0) =>
  (await TestEditor.open(landscapeOf(boundsOf(96), height))).use('scatter', { radius: 10, ...options })
const stroke = (editor: TestEditor) => editor.press(50, 64).dragTo(80, 64).release()
const only = (kind: string) => [{ kind, weight: 1 }]
const covered = ({ me }: TestEditor) => pieces(me).flatMap((piece) => tilesUnder(me.draft.content, piece))
const THICK = { scatterDensity: 1, scatterSpacing: 1 }

test('no piece is nearer than the spacing to another, or to what stood there before', async () => {
  const editor = await open({ scatterSpacing: 3, scatterDensity: 1 })
  editor.scenery(64, 64, { kind: 'flowers' })
  const all = pieces(stroke(editor).me)
  expect(all.length).toBeGreaterThan(50)
  expect(all.filter((a) => all.some((b) => a !== b && distance(a, b) < 3))).toEqual([])
})

test('going over a spot again adds nothing, even to a thin wood', async () => {
  const editor = stroke(await open({ scatterDensity: 0.3 }))
  const before = standing(editor.me)
  expect(standing(editor.use('scatter', { radius: 7 }).press(75, 66).dragTo(55, 62).release().me)).toEqual(before)
})

test('a stroke gives the same wood however often the pointer is heard from', async () => {
  const slow = (await open()).press(50, 64)
  for (let x = 50.25; x <= 80; x += 0.25) slow.dragTo(x, 64).hold(0.02)
  expect(standing(slow.release().me)).toEqual(standing(stroke(await open()).me))
})

test('another pattern gives another wood', async () => {
  expect(standing(stroke(await open({ scatterSeed: 2 })).me)).not.toEqual(standing(stroke(await open()).me))
})

test('half the density places about half of what fits', async () => {
  const count = async (scatterDensity: number) => pieces(stroke(await open({ scatterDensity, radius: 20 })).me).length
  expect((await count(0.5)) / (await count(1))).toBeCloseTo(0.55, 0.7)
})

test('kinds come by their weights, and a missing one is passed over', async () => {
  const scatterKinds = Object.entries({ fern: 3, flowers: 1, wheat: 0, gone: 9 }).map(([kind, weight]) => ({
    kind,
    weight,
  }))
  const kinds = pieces(stroke(await open({ ...THICK, scatterKinds })).me).map(({ kind }) => kind)
  expect(new Set(kinds)).toEqual(new Set(['fern', 'flowers']))
  expect(kinds.filter((kind) => kind === 'fern').length / kinds.length).toBeCloseTo(0.75, 0.8)
})

test('pieces vary in turn and tint, and in scale within the range', async () => {
  const all = pieces(stroke(await open({ scatterSmallest: 0.5, scatterLargest: 0.9 })).me)
  for (const field of ['rotation', 'scale', 'tint'] as const)
    expect(new Set(all.map((piece) => piece[field])).size).toBeGreaterThan(20)
  expect(all.filter(({ scale }) => scale < 0.5 || scale > 0.9)).toEqual([])
})

test('with variation off, the pieces are all alike', async () => {
  const all = pieces(
    stroke(await open({ scatterTurn: false, scatterTint: 0, scatterSmallest: 1, scatterLargest: 1 })).me,
  )
  expect(new Set(all.map(({ rotation, scale, tint }) => `${rotation} ${scale} ${tint}`))).toEqual(
    new Set(['0 1 undefined']),
  )
})

test('it keeps off water and steep ground', async () => {
  const editor = await open({ ...THICK, scatterKinds: only('fern') }, (x) => (x < 60 ? -0.3 : Math.max(0, x - 70) * 2))
  put(editor, 'settings', SETTINGS_ID, { ...DEFAULT_SETTINGS, waterLevel: -0.1 })
  const columns = covered(stroke(editor)).map(({ x }) => x)
  expect([Math.min(...columns), Math.max(...columns)]).toEqual([60, 69])
})

test('no tile is under two footprints, not even a house’s floor', async () => {
  const editor = await open({ ...THICK, scatterWalkable: false, scatterKinds: [...only('boulder'), ...only('fern')] })
  editor.scenery(64, 64, { kind: 'tavern' })
  const tiles = covered(stroke(editor)).map(({ x, y }) => `${x} ${y}`)
  expect(tiles.length).toBeGreaterThan(400)
  expect(new Set(tiles).size).toBe(tiles.length)
})

test('at the world’s corner, everything stays inside', async () => {
  const editor = (await open({ ...THICK, scatterKinds: [...only('crag'), ...only('fern')] })).click(0, 0).click(96, 96)
  expect(covered(editor).length).toBeGreaterThan(50)
  expect(covered(editor).filter(({ x, y }) => !boxContains(boundsOf(96), x, y))).toEqual([])
})

test('a route’s strip is left wholly free, even of flowers', async () => {
  const editor = await open({ ...THICK, scatterKinds: only('flowers') })
  routeUp(editor, 64, 4, [0, 90])
  expect(Math.min(...pieces(stroke(editor).me).map(({ x }) => Math.abs(x - 64)))).toBeCloseTo(2.1, 0.5)
  expect(pieces(editor.me).filter(({ x }) => Math.abs(x - 64) < 2)).toEqual([])
})

test.each([
  [true, false],
  [false, true],
])('with room to walk set to %s, the thickest wood cuts off a tile: %s', async (scatterWalkable, cutOff) => {
  const tiles = tilesIn(stroke(await open({ ...THICK, scatterWalkable, scatterKinds: only('oak') })).me)
  const free = new Set(
    Array.from({ length: 96 * 96 }, (_, at) => at).filter((at) => tiles.canStand(WALKER, at % 96, Math.floor(at / 96))),
  )
  const reached = [0]
  for (const at of reached)
    for (const next of [at - 1, at + 1, at - 96, at + 96]) if (free.delete(next)) reached.push(next)
  expect(free.size > 0).toBe(cutOff)
})

test('it keeps its distance from what another author places in the middle of the stroke', async () => {
  const editor = (await open({ radius: 5, scatterSpacing: 4, scatterDensity: 1 })).press(50, 64)
  const theirs = editor.scenery(70, 64)
  const near = pieces(editor.dragTo(80, 64).release().me).filter((piece) => distance(piece, { x: 70, y: 64 }) < 4)
  expect(near).toMatchObject([{ id: theirs.id }])
})

test('a stroke stops where another author deleted its kind', async () => {
  const editor = (await open({ scatterKinds: only('oak') })).press(50, 64)
  const before = standing(editor.me)
  remove(editor, 'sceneryKinds', 'oak')
  expect(standing(editor.dragTo(80, 64).release().me)).toEqual(before)
})

test('Ctrl erases the chosen kinds, but not in a locked layer', async () => {
  const editor = stroke(await open())
  editor.scenery(64, 64, { kind: 'barrel' })
  editor.scenery(66, 64, { layer: addLockedLayer(editor) })
  editor.use('scatter', { radius: 12 }).press(50, 64, { ctrl: true }).dragTo(80, 64).release()
  expect(standing(editor.me)).toEqual(['barrel 64,64 0°', 'oak 66,64 0°'])
})

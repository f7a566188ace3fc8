import { describe, expect, test } from 'vitest'
import { readHeights } from '../../draft/raster'
import { cornersOf } from '../../world/coordinates'
import { flatLandscape } from '../../world/landscape/flat'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import { TestEditor } from '../testing/test-editor'

const BRUSHES = ['raise', 'lower', 'smooth', 'flatten', 'setHeight', 'noise', 'terrace', 'erode'] as const
const FLAT = flatLandscape(boundsOf(40))
const SLOPE = landscapeOf(boundsOf(40), (x) => x / 2)
const ROUGH = landscapeOf(boundsOf(40), (x, y) => x / 2 + 2 * Math.sin(x / 2) * Math.cos(y / 3))
const CONE = landscapeOf(boundsOf(60), (x, y) => Math.max(0, 16 - 0.7 * Math.hypot(x - 30, y - 30)))
const CLIFF = landscapeOf(boundsOf(40), (x) => (x < 20 ? 0 : 8))

const heightsOf = ({ me: { draft } }: TestEditor) => [...readHeights(draft.terrain, cornersOf(draft.terrain.bounds))]
const sum = (values: number[]) => values.reduce((a, b) => a + b)
const difference = (a: number[], b: number[]) => sum(a.map((value, index) => Math.abs(value - b[index])))

describe.each(BRUSHES)('the %s brush', (tool) => {
  test('makes the same ground at 15 and at 144 frames a second', async () => {
    const before = heightsOf(await TestEditor.open(ROUGH))
    const results = []
    for (const rate of [15, 144]) {
      const editor = (await TestEditor.open(ROUGH))
        .use(tool)
        .press(10, 20)
        .hold(1 / 3, rate)
      for (let frame = 1; frame <= rate / 3; frame++)
        editor.dragTo(10 + (50 * frame) / rate, 20).workbench.tick(1 / rate)
      results.push(heightsOf(editor.release()))
    }
    expect(difference(results[0], results[1])).toBeLessThan(difference(results[0], before) / 100)
  })

  test('does less under a light pen', async () => {
    const editor = (await TestEditor.open(ROUGH)).use(tool, { strength: 0.2, radius: 12 })
    const before = heightsOf(editor)
    const [light, firm] = [0.2, 1].map((pressure) => {
      const change = difference(heightsOf(editor.press(20, 20, { pressure }).hold(0.2).release()), before)
      editor.undo()
      return change
    })
    expect(light).toBeLessThan(firm / 2)
  })

  test('works at the world’s corner', async () => {
    const editor = await TestEditor.open(ROUGH)
    const before = heightsOf(editor)
    expect(difference(heightsOf(editor.use(tool).press(40, 40).hold(0.3).release()), before)).toBeGreaterThan(100)
  })
})

test('with pen pressure off, a light pen works as a mouse does', async () => {
  const editor = (await TestEditor.open(FLAT)).use('raise', { penPressure: false })
  editor.click(10, 10, { pressure: 0.1 }).click(30, 30)
  expect(editor.heightAt(10, 10)).toBe(editor.heightAt(30, 30))
})

test.each([
  ['smooth', '998653100'],
  ['linear', '987653210'],
  ['round', '999887640'],
  ['pointed', '975421100'],
  ['hard', '999999980'],
] as const)('a %s falloff has its own profile, and its core is where that is half', async (falloff, profile) => {
  const editor = (await TestEditor.open(FLAT)).use('raise', { radius: 8, falloff, strength: 1 }).click(20, 20)
  const share = (away: number) => editor.heightAt(20 + away, 20) / editor.heightAt(20, 20)
  expect([...profile].map((_, away) => Math.round(9 * share(away) + 0.01)).join('')).toBe(profile)
  const core = editor.workbench.preview.brush!.core!
  expect([share(Math.floor(core - 0.01)) > 0.5, share(Math.ceil(core + 0.01)) < 0.5]).toEqual([true, true])
})

test('the finest brush raises the nearest corner, even from the middle of a tile', async () => {
  const editor = (await TestEditor.open(FLAT)).use('raise', { radius: 0.5 }).click(10.6, 10.4)
  expect([editor.heightAt(11, 10) > 0, editor.heightAt(10, 10)]).toEqual([true, 0])
})

test('a frame that stalls for a minute does not raise a mountain', async () => {
  const editor = (await TestEditor.open(FLAT)).use('raise').press(20, 20)
  editor.workbench.tick(60)
  expect(editor.release().heightAt(20, 20)).toBeLessThan(3)
})

test('set height brings the ground to its height, and says which', async () => {
  const editor = (await TestEditor.open(SLOPE)).use('setHeight', { targetHeight: -3.25 }).press(20, 20).hold(1)
  expect(editor.workbench.preview.caption).toBe('To -3.25 m')
  expect([editor.release().heightAt(19, 20), editor.heightAt(22, 20)]).toEqual([-3.25, -3.25])
})

test('Ctrl+click picks the height to set, and changes no ground', async () => {
  const editor = (await TestEditor.open(SLOPE)).use('setHeight').click(15, 20, { ctrl: true })
  expect([editor.workbench.options.targetHeight, editor.workbench.preview.caption]).toEqual([7.5, 'Pick 7.5 m'])
  expect(editor.me.outbox).toEqual([])
})

test('noise from two places reinforces one pattern of bumps and hollows', async () => {
  const editor = (await TestEditor.open(FLAT)).use('noise', { radius: 16 })
  const first = heightsOf(editor.press(18, 20).hold(0.2).release())
  const second = heightsOf(editor.undo().press(23, 21).hold(0.2).release())
  expect([Math.min(...first) < -100, Math.max(...first) > 100]).toEqual([true, true])
  expect(first.filter((height, index) => height * second[index] < 0)).toEqual([])
})

test('Ctrl takes the same noise away again', async () => {
  const editor = (await TestEditor.open(FLAT)).use('noise').click(20, 20).click(20, 20, { ctrl: true })
  expect(new Set(heightsOf(editor))).toEqual(new Set([0]))
})

test('another seed gives other noise', async () => {
  const editor = (await TestEditor.open(FLAT)).use('noise').click(20, 20)
  const first = heightsOf(editor)
  expect(heightsOf(editor.undo().use('noise', { noiseSeed: 2 }).click(20, 20))).not.toEqual(first)
})

test('terraces keep their sloping risers however long the brush is held', async () => {
  const editor = (await TestEditor.open(SLOPE)).use('terrace', { radius: 16, terraceStep: 4 }).press(20, 20).hold(3)
  const profile = Array.from({ length: 11 }, (_, step) => Math.round(editor.heightAt(15 + step, 20)))
  expect(profile).toEqual([8, 8, 8, 8, 8, 10, 12, 12, 12, 12, 12])
})

test('rain cuts gullies in a cone, and leaves their soil at its foot', async () => {
  const editor = await TestEditor.open(CONE)
  const before = heightsOf(editor)
  const after = heightsOf(editor.use('erode', { radius: 28 }).press(30, 30).hold(2).release())
  const ring = (away: number) =>
    Array.from({ length: 60 }, (_, step) =>
      editor.heightAt(30 + away * Math.cos(step / 9.55), 30 + away * Math.sin(step / 9.55)),
    )
  expect(Math.max(...ring(8)) - Math.min(...ring(8))).toBeGreaterThan(0.7)
  expect(sum(ring(8)) / 60).toBeLessThan(CONE.height(38, 30) - 0.1)
  expect(sum(ring(23)) / 60).toBeGreaterThan(CONE.height(53, 30) + 0.1)
  expect(Math.abs(sum(after) - sum(before))).toBeLessThan(difference(after, before) / 100)
})

test('with no rain, a cliff slumps to the slope that was set', async () => {
  const editor = await TestEditor.open(CLIFF)
  editor
    .use('erode', { radius: 16, strength: 1, falloff: 'hard', erosionRain: 0, erosionSlope: 45 })
    .press(20, 20)
    .hold(8)
  expect(editor.heightAt(20, 20) - editor.heightAt(19, 20)).toBeCloseTo(1, 1)
})

test('erosion that is held for long digs no pit and builds no spike', async () => {
  const editor = (await TestEditor.open(CLIFF)).use('erode', {
    radius: 8,
    strength: 1,
    erosionRain: 1,
    falloff: 'hard',
  })
  const heights = heightsOf(editor.press(20, 20).hold(20, 5).release())
  expect(Math.min(...heights)).toBeGreaterThanOrEqual(0)
  expect(Math.max(...heights)).toBeLessThanOrEqual(8000)
})

test('eroding level ground makes no undo step', async () => {
  expect((await TestEditor.open(FLAT)).use('erode').press(20, 20).hold(0.3).release().can('undo')).toBe(false)
})

import { afterEach, expect, test, vi } from 'vitest'
import type { GroundPatch, RenderJob } from '../render/job'
import { BUILTIN_GROUNDS } from '../world/builtin-grounds'
import { flatLandscape } from '../world/landscape/flat'
import { boundsOf } from '../world/testing/snapshots'
import { arrivals, lookingAt, TestPane, viewOf, viewOfDraft } from './testing/test-pane'
import { rough, TestTerrain } from './testing/test-terrain'

/** Nine chunks, all in view and in full detail. */
async function nineChunks() {
  const { view, ...rest } = await viewOfDraft(flatLandscape(boundsOf(190)))
  const pane = new TestPane(view, lookingAt(95, 95, 200, { topDown: true }))
  return { ...rest, view, pane, before: await pane.settle() }
}

/** The column and row of each chunk that has another object for that part. */
function renewed(part: keyof GroundPatch, before: RenderJob, after: RenderJob): string[] {
  const fresh = after.ground.filter((patch) => !before.ground.some((old) => old[part] === patch[part]))
  return fresh.map(({ cover }) => `${cover.x / 64},${cover.y / 64}`).sort()
}

const highest = ({ ground }: RenderJob, axis: number): number =>
  Math.max(
    ...ground.map(({ mesh }) =>
      mesh.positions.reduce((most, value, at) => (at % 3 === axis ? Math.max(most, value) : most), -Infinity),
    ),
  )

afterEach(() => vi.useRealTimers())

test('a frame in which nothing has changed is made of the same objects', async () => {
  const { pane, before } = await nineChunks()
  expect(before.ground).toHaveLength(9)
  const after = pane.draw()
  for (const part of ['mesh', 'cover', 'textures'] as const) expect(renewed(part, before, after)).toEqual([])
})

test.each([
  ['in the middle of a chunk', 96, 96, ['1,1']],
  ['on a border', 128, 96, ['1,1', '2,1']],
  ['on a corner', 64, 64, ['0,0', '0,1', '1,0', '1,1']],
])('raising ground %s renews the meshes there, and nothing else', async (_, x, y, chunks) => {
  const { pane, author, before } = await nineChunks()
  author.raise({ x, y, radius: 8 }, 5)
  const after = pane.draw()
  expect(renewed('mesh', before, after)).toEqual(chunks)
  expect(renewed('cover', before, after)).toEqual([])
  expect(highest(after, 2)).toBe(5)
})

test('raising ground just short of a border renews the neighbour too, whose lighting it changes', async () => {
  const { pane, author, before } = await nineChunks()
  author.raise({ x: 126, y: 96, radius: 2 }, 5)
  expect(renewed('mesh', before, pane.draw())).toEqual(['1,1', '2,1'])
})

test('painting renews one cover and no mesh', async () => {
  const { pane, author, before } = await nineChunks()
  author.paint({ x: 96, y: 96, radius: 8 }, 'sand')
  const after = pane.draw()
  expect([renewed('cover', before, after), renewed('mesh', before, after)]).toEqual([['1,1'], []])
})

test('a bake renews nothing', async () => {
  const { pane, author, team } = await nineChunks()
  author.raise({ x: 64, y: 64, radius: 8 }, 5)
  author.paint({ x: 64, y: 64, radius: 8 }, 'sand')
  const before = await pane.settle()
  await team.syncAndBake()
  const after = pane.draw()
  expect([renewed('cover', before, after), renewed('mesh', before, after)]).toEqual([[], []])
})

test('a ground that is given another colour shows in it', async () => {
  const { pane, author } = await nineChunks()
  author.change([{ op: 'set', collection: 'grounds', id: 'grass', fields: { colour: '#000080' } }])
  expect([...pane.draw().ground[0].cover.colours.subarray(0, 2)]).toEqual([0, 0])
})

test('two panes on one view share their meshes and covers', async () => {
  const { view, before } = await nineChunks()
  const other = await new TestPane(view, lookingAt(90, 100, 190, { topDown: true })).settle()
  expect(other.ground).toHaveLength(9)
  expect([renewed('cover', before, other), renewed('mesh', before, other)]).toEqual([[], []])
})

test.each([
  ['kept for a glance away', 5, true],
  ['let go once the camera has left it behind', 100, false],
])('ground is %s', async (_, frames, kept) => {
  const pane = new TestPane(viewOf(new TestTerrain(boundsOf(2000))), lookingAt(96, 96, 10))
  const [{ mesh, cover }] = (await pane.settle()).ground
  pane.orbit = lookingAt(1900, 1900, 10)
  for (let frame = 0; frame < frames; frame++) pane.draw()
  pane.orbit = lookingAt(96, 96, 10)
  const [again] = pane.draw().ground
  expect([again.mesh === mesh, again.cover === cover]).toEqual([kept, kept])
})

test('ground that streamed in piece by piece ends up as if it had all been there', async () => {
  const terrain = new TestTerrain(boundsOf(301), rough, (x, y) => (x + y) % 7)
  const orbit = lookingAt(100, 20, 60, { pitch: 25, yaw: -30 })
  const streamed = await new TestPane(viewOf(terrain), orbit).settle()
  const bytesOf = ({ ground }: RenderJob): Buffer =>
    Buffer.concat(
      ground
        .flatMap(({ mesh, cover }) => [mesh.positions, mesh.normals!, cover.colours])
        .map(({ buffer }) => Buffer.from(buffer)),
    )
  expect(bytesOf(streamed).equals(bytesOf(new TestPane(viewOf(terrain), orbit).draw()))).toBe(true)
})

test('the ground follows a change of bounds that changes no chunk', async () => {
  const terrain = new TestTerrain(boundsOf(20))
  const pane = new TestPane(viewOf(terrain), lookingAt(10, 10))
  await pane.settle()
  terrain.bounds = boundsOf(40)
  expect(highest(await pane.settle(), 0)).toBe(40)
})

test('seen from afar, a world that has grown west has no fringe of unpainted ground', async () => {
  const { snow } = BUILTIN_GROUNDS
  const terrain = new TestTerrain({ x: -333, y: -77, width: 700, height: 461 }, undefined, () => snow.code)
  const { ground } = await new TestPane(viewOf(terrain), lookingAt(0, 150, 1500)).settle()
  const reds = ground.map(({ cover }) => Math.min(...cover.colours.filter((_, at) => at % 4 === 0)))
  expect(Math.min(...reds)).toBeGreaterThan(200)
})

test('a chunk that failed is not asked for on every frame, but is after a while', async () => {
  vi.useFakeTimers()
  const terrain = Object.assign(new TestTerrain(boundsOf(20)), { reachable: false })
  const pane = new TestPane(viewOf(terrain), lookingAt(10, 10))
  await pane.settle()
  terrain.reachable = true
  expect((await pane.settle()).ground).toHaveLength(0)

  pane.view.downloads.changed.listen(() => pane.draw())
  await vi.runAllTimersAsync()
  await arrivals()
  expect(pane.scene.complete).toBe(true)
})

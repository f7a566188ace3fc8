import { afterEach, expect, test, vi } from 'vitest'
import { addModelKind, replaceModel } from '../draft/catalog-edits'
import { builtinModel } from '../mesh/builtin'
import { modelFormat } from '../mesh/model-format'
import type { Mesh, RenderJob } from '../render/job'
import type { ModelAsset } from '../world/catalog'
import type { MemoryBlobs } from '../world/testing/memory-blobs'
import { boundsOf, landscapeOf } from '../world/testing/snapshots'
import { arrivals, downOnto, lookingAt, placesOf, TestPane, viewOfDraft } from './testing/test-pane'

const meshesOf = (name: string, roof = false): Mesh[] =>
  builtinModel(name)!.parts.flatMap((part) => (Boolean(part.roof) === roof ? part.levels : []))
const OAK = meshesOf('oak')
const ROOF = meshesOf('cottage', true)
const PLACEHOLDER = meshesOf('placeholder')

const FAR = lookingAt(32, 32, 500, { topDown: true })
const drawnMeshes = ({ batches }: RenderJob): Mesh[] =>
  batches.map(({ mesh }) => mesh).filter(({ indices }) => indices.length > 0)
const heightsIn = (job: RenderJob): number[] =>
  drawnMeshes(job).flatMap(({ positions }) => [...positions.filter((_, at) => at % 3 === 2)])

afterEach(() => vi.useRealTimers())

test('near scenery of one kind is one batch, without what is out of view', async () => {
  const { author, view } = await viewOfDraft()
  for (const x of [20, 22, 60]) author.place({ x, y: 20 })
  const job = await new TestPane(view, lookingAt(21, 20, 15)).settle()
  expect(job.batches).toHaveLength(1)
  expect(placesOf(job, OAK)).toEqual([
    [20.5, 20.5, 0],
    [22.5, 20.5, 0],
  ])
})

test('a batch is the same object for as long as nothing in it changes', async () => {
  const { author, view } = await viewOfDraft()
  author.place({ x: 20, y: 20 })
  const pane = new TestPane(view, lookingAt(21, 20))
  const [before] = (await pane.settle()).batches
  author.place({ kind: 'rock', x: 22, y: 20 })
  expect(pane.draw().batches).toContain(before)
})

test('far scenery of every kind is one mesh, of its coarsest levels', async () => {
  const { author, view } = await viewOfDraft()
  const kinds = ['oak', 'oak', 'pine', 'rock']
  kinds.forEach((kind, index) => author.place({ kind, x: 20 + 4 * index }))
  const meshes = drawnMeshes(await new TestPane(view, FAR).settle())
  const indices = kinds.reduce((sum, kind) => sum + meshesOf(kind).at(-1)!.indices.length, 0)
  expect(meshes.map((mesh) => mesh.indices.length)).toEqual([indices])
})

test('two panes at different distances do not make each other merge again', async () => {
  const { author, view } = await viewOfDraft()
  author.place()
  // Both draw the same square of ground, and only the further merges large scenery.
  const [nearer, further] = [480, 600].map((distance) => new TestPane(view, { ...FAR, distance }))
  const [before] = drawnMeshes(await nearer.settle())
  await further.settle()
  expect(drawnMeshes(nearer.draw())[0] === before).toBe(true)
})

test('changing the time of day does not make scenery merge again', async () => {
  const { author, view } = await viewOfDraft()
  author.place()
  const pane = new TestPane(view, FAR)
  const [before] = drawnMeshes(await pane.settle())
  author.change([{ op: 'set', collection: 'settings', id: 'world', fields: { timeOfDay: 18 } }])
  expect(drawnMeshes(pane.draw())[0] === before).toBe(true)
})

test('near scenery rises with the ground in the same frame, even from across a chunk’s border', async () => {
  const { author, view } = await viewOfDraft()
  author.place({ x: 63, y: 20 })
  const pane = new TestPane(view, lookingAt(63, 20))
  await pane.settle()
  author.raise({ x: 64, y: 21, radius: 1 }, 4)
  expect(placesOf(pane.draw(), OAK)).toEqual([[63.5, 20.5, 2]])
})

test('far scenery has risen with the ground by the time the scene is no longer behind', async () => {
  const { author, view } = await viewOfDraft()
  author.place({ x: 30, y: 30 })
  const pane = new TestPane(view, FAR)
  const before = heightsIn(await pane.settle())
  author.flatten({ x: 30, y: 30, radius: 16 }, 7)
  pane.draw()
  expect(pane.scene.behind).toBe(true)
  const after = heightsIn(pane.draw())
  expect(pane.scene.behind).toBe(false)
  expect(Math.min(...after) - Math.min(...before)).toBeCloseTo(7)
})

test('far scenery keeps up while the sculpting goes on', async () => {
  const { author, view } = await viewOfDraft()
  author.place({ x: 30, y: 30 })
  const pane = new TestPane(view, FAR)
  let job = await pane.settle()
  for (let metres = 1; metres <= 10; metres++) {
    author.flatten({ x: 30, y: 30, radius: 16 }, metres)
    job = pane.draw()
  }
  expect(Math.min(...heightsIn(job))).toBeGreaterThan(5)
})

test('scenery that is moved to another chunk is drawn there, once', async () => {
  const { author, view } = await viewOfDraft()
  const oak = author.place({ x: 62, y: 20 })
  const pane = new TestPane(view, lookingAt(63, 20))
  await pane.settle()
  author.update(oak, { x: 66 })
  expect(placesOf(pane.draw(), OAK)).toEqual([[66.5, 20.5, 0]])
})

test('only the roof over the player is hidden', async () => {
  const { author, view } = await viewOfDraft()
  for (const x of [20, 30]) author.place({ kind: 'cottage', x, y: 20 })
  const pane = new TestPane(view, lookingAt(25, 20), { shelter: { x: 21, y: 20 } })
  expect(placesOf(await pane.settle(), ROOF)).toEqual([[30.5, 20.5, 0]])
  pane.options = { shelter: { x: 25, y: 20 } }
  expect(placesOf(pane.draw(), ROOF)).toHaveLength(2)
})

test('hiding roofs hides far ones too', async () => {
  const { author, view } = await viewOfDraft()
  author.place({ kind: 'cottage', scale: 0.5 })
  const [roofed, open] = [false, true].map((hideRoofs) => new TestPane(view, FAR, { hideRoofs }))
  expect(Math.max(...heightsIn(await open.settle()))).toBeLessThan(Math.max(...heightsIn(await roofed.settle())))
})

test('each pane picks what it shows itself, whichever pane was drawn last', async () => {
  const { author, view } = await viewOfDraft()
  const cottage = author.place({ kind: 'cottage', x: 20, y: 20 })
  const chest = author.place({ kind: 'chest', x: 20, y: 20 })
  const [roofed, open] = [false, true].map((hideRoofs) => new TestPane(view, lookingAt(20, 20), { hideRoofs }))
  const picked = () => [roofed, open].map(({ scene }) => scene.pickScenery(downOnto(20.5, 20.5))?.id)
  await roofed.settle()
  await open.settle()
  expect(picked()).toEqual([cottage, chest])
  roofed.draw()
  expect(picked()).toEqual([cottage, chest])
})

async function bridgeOverAGorge() {
  const { author, view } = await viewOfDraft(landscapeOf(boundsOf(40), (x) => (x > 18 && x < 24 ? -5 : 1)))
  author.place({ kind: 'wooden-bridge', x: 20, y: 20 })
  const pane = new TestPane(view, lookingAt(20, 20))
  await pane.settle()
  return { author, pane, scene: pane.scene }
}

test('one stands on a bridge’s deck, and on the ground beside it', async () => {
  const { scene } = await bridgeOverAGorge()
  expect([scene.surfaceHeight(21, 20.5), scene.surfaceHeight(21, 23)]).toEqual([1.25, -5])
})

test('a click on a bridge lands on its deck', async () => {
  const { scene } = await bridgeOverAGorge()
  expect(scene.pickSurface(downOnto(21, 20.5))).toEqual([21, 20.5, 1.25])
})

test('a bridge rises with the bank that it rests on', async () => {
  const { author, pane, scene } = await bridgeOverAGorge()
  author.flatten({ x: 25, y: 20.5, radius: 2 }, 3)
  await pane.settle()
  expect(scene.surfaceHeight(21, 20.5)).toBe(3.25)
})

test('a bridge stays clear of rising water', async () => {
  const { author, pane, scene } = await bridgeOverAGorge()
  author.change([{ op: 'set', collection: 'settings', id: 'world', fields: { waterLevel: 4 } }])
  await pane.settle()
  expect(scene.surfaceHeight(21, 20.5)).toBeGreaterThan(4)
})

test.each([
  ['kind', { op: 'remove', collection: 'sceneryKinds', id: 'oak' }],
  ['renderable', { op: 'remove', collection: 'renderables', id: 'oak' }],
  ['model', { op: 'put', collection: 'renderables', id: 'oak', value: { models: ['gone'] } }],
] as const)('scenery whose %s is missing shows as the placeholder', async (_, change) => {
  const { author, view } = await viewOfDraft()
  author.place()
  const pane = new TestPane(view, lookingAt(10, 10))
  await pane.settle()
  author.change([change])
  expect(placesOf(pane.draw(), PLACEHOLDER)).toEqual([[10.5, 10.5, 0]])
})

async function upload(blobs: MemoryBlobs, name: string): Promise<ModelAsset> {
  return { name, hash: await blobs.write(modelFormat.encode(builtinModel(name)!)), scale: 1, up: 'y', centred: false }
}

async function withAnUploadedPine() {
  const { author, view, team } = await viewOfDraft()
  const changes = addModelKind(await upload(team.blobs, 'pine'), 'scenery', { width: 1, height: 1, tiles: 'open' })
  author.change(changes)
  author.place({ kind: changes[0].id })
  return { author, blobs: team.blobs, id: changes[0].id, pane: new TestPane(view, lookingAt(10, 10, 8)) }
}

const sizes = (job: RenderJob): number[] => drawnMeshes(job).map(({ indices }) => indices.length)
const sizeOf = (name: string): number[] => [meshesOf(name)[0].indices.length]

test('a replaced model shows up, and the old one stays until it is here', async () => {
  const { author, blobs, id, pane } = await withAnUploadedPine()
  await pane.settle()
  author.change(replaceModel(author.draft, id, await upload(blobs, 'palm')))
  expect(sizes(pane.draw())).toEqual(sizeOf('pine'))
  expect(sizes(await pane.settle())).toEqual(sizeOf('palm'))
})

test('a model that cannot be fetched shows as the placeholder', async () => {
  vi.useFakeTimers()
  const { blobs, pane } = await withAnUploadedPine()
  blobs.reachable = false
  expect(placesOf(await pane.settle(), PLACEHOLDER)).toHaveLength(1)
})

test('a model that failed arrives by itself, in an editor that draws only when it is told to', async () => {
  vi.useFakeTimers()
  const { blobs, pane } = await withAnUploadedPine()
  blobs.reachable = false
  let job = await pane.settle()
  pane.view.downloads.changed.listen(() => (job = pane.draw()))
  await vi.advanceTimersByTimeAsync(10_000)
  blobs.reachable = true
  await vi.advanceTimersByTimeAsync(10_000)
  await arrivals()
  expect(sizes(job)).toEqual(sizeOf('pine'))
})

test('large scenery stays in view after its own chunk has left', async () => {
  const { author, view } = await viewOfDraft()
  author.place({ kind: 'tavern', x: 63, y: 30, scale: 4 })
  const pane = new TestPane(view, lookingAt(63, 30, 10, { topDown: true }))
  await pane.settle()
  pane.orbit = { ...pane.orbit, target: [80, 30, 0] }
  expect(placesOf(await pane.settle(), meshesOf('tavern'))).toHaveLength(1)
})

import { expect, test } from 'vitest'
import { LiveTiles } from '../../build/live-tiles'
import type { Point } from '../../world/coordinates'
import { lookingAt, TestPane, viewOfDraft, downOnto } from '../testing/test-pane'
import { EditorOverlays } from './editor-overlays'
import { handleUnder } from './gizmo'
import type { EditorMarks } from './marks'
import { pickObject } from './pick-object'
import { VisibleScenery } from './visible-scenery'

const ROUTE = { name: 'Watch', keepClear: 3, points: [{ x: 10.5, y: 20.5 }, { x: 30.5, y: 20.5 }] } // prettier-ignore

async function open(orbit = lookingAt(20, 20)) {
  const { author, view } = await viewOfDraft()
  author.change([
    { op: 'put', collection: 'routes', id: 'watch', value: ROUTE },
    {
      op: 'put',
      collection: 'spawns',
      id: 'wolf',
      value: { kind: 'wolf', x: 20, y: 24, rotation: 0, range: 3, sight: 5 },
    },
  ])
  const oak = author.place({ x: 14, y: 20 })
  const pane = new TestPane(view, orbit)
  await pane.settle()
  const { content, scenery } = author.draft
  const draw = (marks: Partial<EditorMarks>) =>
    new EditorOverlays(pane.scene).draw({ content, scenery, preview: {}, editing: true, ...marks })
  return { author, scene: pane.scene, content, oak, draw }
}

test.each([false, true])('each arrow of the gizmo is hit where it is seen (top-down: %s)', async (topDown) => {
  const { scene } = await open(lookingAt(20, 20, 30, { yaw: 130, topDown }))
  const under = ({ x, y }: Point) =>
    handleUnder(scene, { kind: 'move', x: 20, y: 20 }, scene.viewpoint.project([x, y, 0])!)
  const places = [[22, 20], [20, 22], [20, 20], [22, 22], [18, 20]].map(([x, y]) => ({ x, y })) // prettier-ignore
  expect(places.map(under)).toEqual(['east', 'north', 'free', undefined, undefined])
})

test('a click takes scenery before the route under it, and goes through what is not wanted', async () => {
  const { scene, content, oak } = await open()
  const at = (x: number, y: number, unwanted = '') =>
    pickObject(scene, content, downOnto(x, y), ({ id }) => id !== unwanted)?.id
  expect([at(14.5, 20.5), at(14.5, 20.5, oak), at(20.1, 24.1), at(25, 22)]).toEqual([oak, 'watch', 'wolf', undefined])
})

test('a selected spawn names its ranges, and a hidden route is not named', async () => {
  const { draw } = await open()
  const texts = (marks) => draw(marks).labels.map(({ text }) => text)
  expect(texts({ selection: [{ collection: 'spawns', id: 'wolf' }] })).toEqual(['Watch', 'Wanders 3 m', 'Sees 5 m'])
  expect(texts({ isHidden: ({ id }) => id === 'watch' })).toEqual([])
})

test('the names of spawns that stand together are stacked, three high at most', async () => {
  const { author, draw } = await open(lookingAt(20, 20, 60, { topDown: true }))
  for (const [index, name] of ['Old Farmer Giles', 'His brother Hob', 'Their cousin Wat', 'Another cousin'].entries())
    author.change([{ op: 'put', collection: 'spawns', id: `s${index}`, value: { kind: 'farmer', x: 18 + index, y: 14, rotation: 0, name } }]) // prettier-ignore
  const names = draw({}).labels.filter(({ key }) => key.startsWith('spawn'))
  expect(names.map(({ y }) => Math.round(names[0].y - y))).toEqual([0, 15, 30])
})

test('a wave shows its count, and a line to its route in place of a wander ring', async () => {
  const { author, draw } = await open()
  const selection = [{ collection: 'spawns', id: 'wolf' }] as const
  const vertices = () => draw({ selection }).batches.reduce((sum, { mesh }) => sum + mesh.positions.length, 0)
  author.change([{ op: 'set', ...selection[0], fields: { count: 4, waveEvery: 20, range: 0 } }])
  const unlinked = vertices()
  author.change([{ op: 'set', ...selection[0], fields: { route: 'watch', range: 3 } }])
  expect(draw({ selection }).labels.map(({ text }) => text)).toEqual(['Watch', '× 4 every 20 s', 'Sees 5 m'])
  expect(vertices()).toBeGreaterThan(unlinked)
})

test('a teleport’s place is marked only while its area is selected', async () => {
  const { author, draw } = await open()
  const ref = { collection: 'areas', id: 'door' } as const
  const points = [...ROUTE.points, { x: 20, y: 18 }]
  author.change([{ op: 'put', ...ref, value: { name: 'Door', points, effects: [{ type: 'teleport', x: 22, y: 22 }] } }])
  const marked = (selection) => draw({ selection }).labels.some(({ text }) => text === 'Teleports here')
  expect([marked([]), marked([ref])]).toEqual([false, true])
})

test('another person’s pointer and camera are named in their colour', async () => {
  const { draw } = await open()
  const peer = {
    client: 1,
    user: { name: 'Grace', colour: '#5bc8f2' },
    pointer: { x: 20, y: 20 },
    tool: 'Raise',
    camera: lookingAt(22, 24, 6),
  }
  expect(
    draw({ peers: [peer] })
      .labels.filter(({ colour }) => colour === '#5bc8f2')
      .map(({ text }) => text),
  ).toEqual(['Grace · Raise', 'Grace’s camera'])
})

test('the permissions overlay marks the one tile that is blocked', async () => {
  const { author, draw } = await open()
  const tiles = new LiveTiles(author.draft)
  const [{ mesh }] = draw({ permissions: (keys) => keys.map((key) => (tiles.refresh(key), tiles.get(key))) }).batches
  expect([mesh.indices.length, Math.floor(mesh.positions[0]), Math.floor(mesh.positions[1])]).toEqual([6, 14, 20])
})

test('hiding scenery keeps the list of every chunk that has none of it', async () => {
  const { author, oak } = await open()
  author.place({ x: 100, y: 100 })
  const { scenery } = author.draft
  const visible = new VisibleScenery(scenery)
  visible.hide(({ id }) => id === oak)
  const [near, far] = scenery.chunks
  expect(visible.inChunk(near)).toEqual([])
  expect(visible.inChunk(far)).toBe(scenery.inChunk(far))
})

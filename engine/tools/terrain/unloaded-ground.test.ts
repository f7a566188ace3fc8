import { expect, test } from 'vitest'
import { encodeDocument, loadDocument } from '../../draft/document'
import { Draft } from '../../draft/draft'
import { Author } from '../../draft/testing/author'
import { Team } from '../../draft/testing/team'
import { BUILTIN_GROUNDS } from '../../world/builtin-grounds'
import { chunkKeyAt, chunksIn, cornersOf, TOP_LEVEL, type Point } from '../../world/coordinates'
import { flatLandscape } from '../../world/landscape/flat'
import type { Landscape } from '../../world/landscape/landscape'
import type { Signal } from '../../world/signal'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import type { ToolOptions } from '../options'
import type { ToolName } from '../tools'
import { Workbench } from '../workbench'

const PLATEAU = { ...landscapeOf(boundsOf(100), (x) => (x < 64 ? 4 : 8)), ground: () => BUILTIN_GROUNDS.rock.code }
const next = <T>(signal: Signal<T>) => new Promise<T>((resolve) => signal.listen(resolve))

/** Only the coarsest level is loaded, as when the camera is far off. */
async function fromAfar(landscape: Landscape, tool: ToolName, options: Partial<ToolOptions> = {}) {
  const team = await Team.of(0, landscape)
  const network = { down: false }
  const read: typeof team.blobs.read = (hash) =>
    network.down ? Promise.reject(new Error('Offline')) : team.blobs.read(hash)
  const me = new Author(await Draft.open(loadDocument([encodeDocument(team.server)]), read))
  await me.draft.terrain.load(chunksIn(cornersOf(landscape.bounds), TOP_LEVEL))
  const workbench = new Workbench(me.draft, me.history)
  workbench.chooseTool(tool)
  workbench.setOptions(options)
  function drag(from: Point, to = from) {
    workbench.press({ ground: from })
    workbench.move({ ground: to })
    workbench.release()
    workbench.sketch?.finish()
  }
  return { me, workbench, network, drag }
}

const WAITING: [ToolName, Partial<ToolOptions>][] = [
  ['ramp', {}],
  ['stamp', { stampMode: 'set' }],
  ['paint', { paintMode: 'rectangle', limitHeight: true }],
  ['paint', { paintMode: 'fill', limitHeight: true }],
  ['permissions', { permissionMode: 'rectangle' }],
  ['road', {}],
  ['river', {}],
]

test.each(WAITING)('%s %j fetches its ground, and then does what it would have done at once', async (tool, options) => {
  const [waiting, ready] = [await fromAfar(PLATEAU, tool, options), await fromAfar(PLATEAU, tool, options)]
  const all = chunksIn(PLATEAU.bounds)
  await ready.me.draft.terrain.load(all)
  for (const { drag } of [waiting, ready]) drag({ x: 50, y: 50 }, { x: 66, y: 63.5 })
  expect(waiting.me.outbox).toEqual([])
  await next(waiting.me.history.changed)
  await waiting.me.draft.terrain.load(all)
  const [late, prompt] = [waiting, ready].map(({ me }) => all.map((key) => me.draft.terrain.chunk(key)!))
  expect(JSON.stringify(late) === JSON.stringify(prompt)).toBe(true)
})

test.each(WAITING)('%s %j changes nothing, and says so, when its ground cannot be fetched', async (tool, options) => {
  const { me, workbench, network, drag } = await fromAfar(PLATEAU, tool, options)
  network.down = true
  drag({ x: 50, y: 50 }, { x: 66, y: 66 })
  expect([await next(workbench.notices), me.outbox]).toEqual([expect.stringContaining('could not be fetched'), []])
})

test.each(['smooth', 'setHeight', 'noise', 'terrace', 'erode', 'paint', 'permissions'] as const)(
  'the %s brush leaves ground alone until it has come',
  async (tool) => {
    const { me, drag } = await fromAfar(PLATEAU, tool)
    drag({ x: 64, y: 20 })
    expect(me.outbox).toEqual([])
    await me.draft.terrain.load(chunksIn(PLATEAU.bounds))
    drag({ x: 64, y: 20 })
    expect(me.history.undoLabel).toBeDefined()
  },
)

test('the eyedropper takes the coarse ground that is seen', async () => {
  const { workbench, drag } = await fromAfar(PLATEAU, 'eyedropper')
  drag({ x: 20, y: 20 })
  expect(workbench.options.ground).toBe('rock')
})

test('a long slanting road fetches only the chunks beside it, and is unbroken', async () => {
  const { me, drag } = await fromAfar(flatLandscape(boundsOf(900)), 'road', { roadWidth: 1 })
  drag({ x: 0, y: 0 }, { x: 900, y: 900 })
  await next(me.history.changed)
  expect(me.draft.terrain.residentChunks).toBeLessThan(50)
  expect(new Set(Array.from({ length: 900 }, (_, step) => me.groundAt({ x: step, y: step })))).toEqual(
    new Set(['dirt']),
  )
})

test('a fill fetches no chunk that it does not reach', async () => {
  const walled = {
    ...landscapeOf(boundsOf(200, 10), () => 1),
    ground: (x: number) => (x === 100 ? BUILTIN_GROUNDS.rock.code : 0),
  }
  const { me, drag } = await fromAfar(walled, 'paint', { paintMode: 'fill' })
  drag({ x: 5, y: 5 })
  await next(me.history.changed)
  expect([me.groundAt({ x: 99, y: 9 }), me.draft.terrain.chunk(chunkKeyAt(150, 5))]).toEqual(['dirt', undefined])
})

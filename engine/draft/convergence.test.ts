import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { looseEndsOf } from '../build/checks/testing/loose-ends'
import { canonicalJson } from '../world/binary'
import { hashBlob } from '../world/blobs'
import { chunkFormat } from '../world/chunk'
import { COLLECTION_NAMES } from '../world/content'
import { cornersOf } from '../world/coordinates'
import { flatLandscape } from '../world/landscape/flat'
import type { AddPatch } from '../world/patch'
import { cornerHeight } from '../world/terrain'
import { boundsOf, chunksOfEveryLevel, landscapeOf } from '../world/testing/snapshots'
import { flattenPatch, raisePatch } from './brushes'
import { EditError } from './draft'
import type { Gesture } from './history'
import { placeSpawn } from './objects'
import type { Author } from './testing/author'
import { Team } from './testing/team'

vi.setConfig({ testTimeout: 240_000 })

const RUNS = { seed: 20_261_220, numRuns: 60 }
const AUTHORS = 3
const BOUNDS = boundsOf(80, 72)

/** One thing that happens in a run. Its name is what a failing run prints. */
type Step<Run> = (run: Run, author: Author) => unknown
function step<Run, Values extends unknown[]>(
  name: string,
  values: { [Index in keyof Values]: fc.Arbitrary<Values[Index]> },
  act: (run: Run, author: Author, ...values: Values) => unknown,
): fc.Arbitrary<Step<Run>> {
  return fc.tuple<Values>(...values).map((drawn) =>
    Object.assign((run: Run, author: Author) => act(run, author, ...drawn), {
      [fc.toStringMethod]: () => `${name}(${JSON.stringify(drawn).slice(1, -1)})`,
    }),
  )
}

const runsOf = <Run>(steps: fc.Arbitrary<Step<Run>>[]): fc.Arbitrary<[number, Step<Run>][]> =>
  fc.array(fc.tuple(fc.nat(AUTHORS - 1), fc.oneof(...steps)), { maxLength: 90, size: 'max' })

// Around the corner where four chunks meet, and over the world's edge, so that most dabs overlap.
const dab = fc.record({
  x: fc.integer({ min: 54, max: 76 }),
  y: fc.integer({ min: 54, max: 71 }),
  radius: fc.integer({ min: 2, max: 18 }),
})
const metres = fc.integer({ min: -9000, max: 9000 }).map((millimetres) => millimetres / 1000)
const pick = fc.nat(5)

const NETWORK: fc.Arbitrary<Step<{ team: Team }>>[] = [
  step('partition', [fc.boolean()], (_, author, online) => (author.online = online)),
  step('send', [fc.nat(2)], ({ team }, author, index) => team.send(author, index) || team.send(author)),
  step('receive', [fc.nat(2)], ({ team }, author, index) => team.receive(author, index) || team.receive(author)),
  step('deliver', [], ({ team }) => team.deliver()),
  step('sync', [], ({ team }) => team.sync()),
  step('bake', [], ({ team }) => team.bake()),
]

async function heal(team: Team): Promise<void> {
  for (const author of team.authors) author.online = true
  await team.sync()
}

function viewOf({ draft }: Author): unknown {
  return {
    chunks: chunksOfEveryLevel(BOUNDS).map((key) => hashBlob(chunkFormat.encode(draft.terrain.chunk(key)!))),
    content: COLLECTION_NAMES.map((name) => canonicalJson(Object.fromEntries(draft.content[name]))),
    placed: [...draft.content.scenery.keys()].sort().map((id) => draft.scenery.get(id)),
    problems: looseEndsOf(draft),
  }
}

interface FreeRun {
  team: Team
  ids: string[]
  strokes: Map<Author, Gesture>
}

function strokeOf({ strokes }: Pick<FreeRun, 'strokes'>, author: Author): Gesture {
  if (!strokes.has(author)) strokes.set(author, author.history.begin('Stroke'))
  return strokes.get(author)!
}

const idAt = ({ ids }: FreeRun, index: number): string => ids[index % ids.length] ?? 'none'

const ANY_EDIT: fc.Arbitrary<Step<FreeRun>>[] = [
  step('raise', [dab, metres], (_, author, at, by) => author.raise(at, by)),
  step('flatten', [dab, metres, fc.constantFrom(1, 0.4)], (_, author, ...values) => author.flatten(...values)),
  step('smooth', [dab], (_, author, at) => author.smooth(at)),
  step('paint', [dab, fc.constantFrom('sand', 'rock', 'grass')], (_, author, at, ground) => author.paint(at, ground)),
  step('dab', [dab, metres], (run, author, at, to) => strokeOf(run, author).patch(flattenPatch(at, to, 0.5, BOUNDS))),
  step('end', [fc.constantFrom('commit', 'cancel')], (run, author, how) => {
    strokeOf(run, author)[how]()
    run.strokes.delete(author)
  }),
  step('place', [dab], ({ ids }, author, { x, y }) => ids.push(author.place({ x, y }))),
  step('spawn', [dab], (_, author, { x, y }) => author.change([placeSpawn(author.draft, { kind: 'wolf', x, y })])),
  step('move', [pick, dab], (run, author, index, { x, y }) => author.update(idAt(run, index), { x, y, rotation: x })),
  step('tint', [pick, fc.constantFrom('#ff0000', null)], (run, author, index, tint) =>
    author.update(idAt(run, index), { tint }),
  ),
  step('attach', [pick, pick], (run, author, child, parent) =>
    author.update(idAt(run, child), { parent: idAt(run, parent) }),
  ),
  step('remove', [pick], (run, author, index) => author.remove(idAt(run, index))),
  step('undo', [], (_, author) => author.history.undo()),
  step('redo', [], (_, author) => author.history.redo()),
]

test('authors converge on every chunk level, whatever they edit and however it travels', async () => {
  const hills = landscapeOf(BOUNDS, (x, y) => Math.sin(x / 5) + y / 10)
  const property = fc.asyncProperty(runsOf<FreeRun>([...ANY_EDIT, ...NETWORK]), async (steps) => {
    const team = await Team.of(AUTHORS, hills)
    const [ada] = team.authors
    const run: FreeRun = { team, ids: [ada.place(), ada.place(), ada.place()], strokes: new Map() }
    await team.sync()
    for (const [index, act] of steps) {
      try {
        await act(run, team.authors[index])
      } catch (error) {
        // The object may be gone from this author's copy, or not have reached it.
        if (!(error instanceof EditError)) throw error
      }
      // Reading folds the chunks, as drawing would, so that stale folds would be found.
      for (const key of chunksOfEveryLevel(BOUNDS)) team.authors[index].draft.terrain.chunk(key)
    }

    await heal(team)
    const agreed = viewOf(await team.join())
    for (const author of team.authors) expect(viewOf(author)).toEqual(agreed)
    await team.syncAndBake()
    await team.join()
    for (const author of team.authors) expect(viewOf(author)).toEqual(agreed)
  })
  await fc.assert(property, RUNS)
})

/** What one author's edits should add up to, kept apart from the history under test. */
interface Ledger {
  done: AddPatch[][]
  undone: AddPatch[][]
  drawing: AddPatch[]
}

interface CountedRun {
  team: Team
  strokes: Map<Author, Gesture>
  ledgers: Map<Author, Ledger>
}

function dabCounted(run: CountedRun, author: Author, patch: AddPatch): void {
  strokeOf(run, author).patch(patch)
  run.ledgers.get(author)!.drawing.push(patch)
}

function endCounted(run: CountedRun, author: Author, how: 'commit' | 'cancel'): void {
  strokeOf(run, author)[how]()
  run.strokes.delete(author)
  const ledger = run.ledgers.get(author)!
  const patches = ledger.drawing.splice(0)
  if (how === 'cancel' || patches.length === 0) return
  ledger.done.push(patches)
  ledger.undone = []
}

const ONLY_ADDING: fc.Arbitrary<Step<CountedRun>>[] = [
  step('dab', [dab, metres], (run, author, at, by) => dabCounted(run, author, raisePatch(at, by, BOUNDS))),
  step('raise', [dab, metres], (run, author, at, by) => {
    dabCounted(run, author, raisePatch(at, by, BOUNDS))
    endCounted(run, author, 'commit')
  }),
  step('end', [fc.constantFrom('commit', 'cancel')], endCounted),
  step('undo', [], ({ ledgers }, author) => {
    const { done, undone } = ledgers.get(author)!
    author.history.undo()
    undone.push(...done.splice(-1))
  }),
  step('redo', [], ({ ledgers }, author) => {
    const { done, undone } = ledgers.get(author)!
    author.history.redo()
    done.push(...undone.splice(-1))
  }),
]

test('when authors only raise and lower, heights are the sum of the edits not undone', async () => {
  const { width, height } = cornersOf(BOUNDS)
  const property = fc.asyncProperty(runsOf<CountedRun>([...ONLY_ADDING, ...NETWORK]), async (steps) => {
    const team = await Team.of(AUTHORS, flatLandscape(BOUNDS))
    const ledgers = new Map<Author, Ledger>(team.authors.map((one) => [one, { done: [], undone: [], drawing: [] }]))
    const run: CountedRun = { team, strokes: new Map(), ledgers }
    for (const [index, act] of steps) await act(run, team.authors[index])
    await heal(team)

    const sum = new Int32Array(width * height)
    for (const { box, deltas } of [...ledgers.values()].flatMap(({ done, drawing }) => [...done.flat(), ...drawing]))
      deltas.forEach(
        (delta, at) => (sum[(box.y + Math.floor(at / box.width)) * width + box.x + (at % box.width)] += delta),
      )
    for (const { draft } of team.authors) {
      const wrong = sum.findIndex((due, at) => due !== cornerHeight(draft.terrain, at % width, Math.floor(at / width)))
      expect(wrong).toBe(-1)
    }
  })
  await fc.assert(property, RUNS)
})

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { takeBack } from '../restore/take-back'
import { Lineage, type Moment, type Step } from './lineage'
import { storeBase } from './merge'
import type { Take } from './overlap'
import { blobs, changed, drawn, flatWorld, merge, rowOf } from './testing/drafts'

const flat = await flatWorld(8, false)

/** Drafts whose content is one row of heights. */
class World {
  private readonly steps: Step[] = []
  private readonly content = new Map([['main', flat]])
  private clock = 0

  now(draft: string): Moment {
    return { draft, at: ++this.clock, snapshot: this.content.get(draft)! }
  }

  row(draft: string) {
    return rowOf(this.content.get(draft)!, 'heights', 0, 4)
  }

  async edit(draft: string, row: string) {
    this.content.set(draft, await changed(this.content.get(draft)!, drawn('heights', row)))
  }

  branch(draft: string, from = this.now('main')) {
    this.step('branch', draft, from, from.snapshot)
    return this
  }

  restore(draft: string, to: Moment) {
    this.step('restore', draft, to, to.snapshot)
  }

  /** Resolves with how many overlaps there were. */
  async merge(source: string | Moment, target: string, take?: Take) {
    const [from, into] = [typeof source === 'string' ? this.now(source) : source, this.now(target)]
    const base = await storeBase(new Lineage(this.steps).baseOf(into, from), blobs)
    const merged = await merge(base, into.snapshot, from.snapshot)
    this.step('merge', target, from, await merged.taking(take))
    return merged.overlaps.length
  }

  /** The latest from that source, keeping what has been done since. */
  async takeBack(source: string, target: string) {
    const { from, before, after } = this.steps.findLast(
      (step) => step.kind === 'merge' && step.draft === target && step.from.draft === source,
    )!
    const { snapshot } = await takeBack({ before, after, present: this.content.get(target)! }, blobs)
    this.step('unmerge', target, from, snapshot)
  }

  private step(kind: Step['kind'], draft: string, from: Moment, after: string) {
    this.steps.push({ kind, draft, at: ++this.clock, from, before: this.content.get(draft) ?? after, after })
    this.content.set(draft, after)
  }
}

test('merging again brings only what is new, and does not bring back what the target has since removed', async () => {
  const world = new World().branch('a')
  await world.edit('a', '1')
  await world.merge('a', 'main')
  await world.edit('main', '0')
  await world.edit('a', '.2')
  expect(await world.merge('a', 'main')).toBe(0)
  expect(await world.row('main')).toBe('.2..')
})

test('an older checkpoint of a merged branch brings nothing', async () => {
  const world = new World().branch('a')
  await world.edit('a', '1')
  const older = world.now('a')
  await world.edit('a', '2')
  await world.merge('a', 'main')
  expect(await world.merge(older, 'main', 'theirs')).toBe(0)
  expect(await world.row('main')).toBe('2...')
})

test('an overlap that was settled on the branch is not asked again on the way back', async () => {
  const world = new World().branch('a')
  await world.edit('a', '1')
  await world.edit('main', '2')
  expect(await world.merge('main', 'a', 'both')).toBe(1)
  expect(await world.merge('a', 'main')).toBe(0)
  expect(await world.row('main')).toBe('3...')
})

test('work that came by way of a sibling does not come again from its own branch', async () => {
  const world = new World().branch('a').branch('b')
  await world.edit('a', '1')
  await world.merge('a', 'b')
  await world.edit('b', '5')
  await world.merge('b', 'main')
  expect(await world.merge('a', 'main', 'both')).toBe(0)
  expect(await world.row('main')).toBe('5...')
})

test('after two drafts have each taken in the other’s checkpoint, later changes to either’s work merge by themselves', async () => {
  const world = new World().branch('a')
  await world.edit('a', '1')
  await world.edit('main', '.2')
  const [ofBranch, ofMain] = [world.now('a'), world.now('main')]
  await world.merge(ofBranch, 'main')
  await world.merge(ofMain, 'a')
  await world.edit('a', '.4')
  await world.edit('main', '3')
  expect(await world.merge('a', 'main')).toBe(0)
  expect(await world.row('main')).toBe('34..')
})

async function mergedAndTakenBack(between?: (world: World) => unknown) {
  const world = new World().branch('a')
  await world.edit('a', '1')
  await world.edit('main', '.2')
  const before = world.now('main')
  await world.merge('a', 'main')
  await between?.(world)
  const merged = world.now('main')
  world.restore('main', before)
  return { world, merged }
}

const CASES: [string, ((world: World) => unknown)?][] = [
  ['at once'],
  ['after the branch was brought up to date', (world) => world.merge('main', 'a')],
]

test.each(CASES)('a merge that was taken back %s can be made again', async (_, between) => {
  const { world } = await mergedAndTakenBack(between)
  await world.merge('a', 'main')
  expect(await world.row('main')).toBe('12..')
})

test.each(CASES)('a merge that was taken back %s takes nothing from the branch', async (_, between) => {
  const { world } = await mergedAndTakenBack(between)
  await world.merge('main', 'a')
  expect(await world.row('a')).toBe('12..')
  await world.merge('a', 'main')
  expect(await world.row('main')).toBe('12..')
})

test('a merge that was taken back does not return with a branch that was made meanwhile', async () => {
  const { world } = await mergedAndTakenBack((world) => world.branch('b'))
  await world.edit('b', '..3')
  await world.merge('b', 'main')
  expect(await world.row('main')).toBe('.23.')
  await world.merge('a', 'main')
  expect(await world.row('main')).toBe('123.')
})

test('taking back the restore makes the merge count again', async () => {
  const { world, merged } = await mergedAndTakenBack()
  world.restore('main', merged)
  await world.edit('main', '0')
  await world.merge('a', 'main')
  expect(await world.row('main')).toBe('.2..')
})

test.each(CASES)('of two merges, the earlier can be taken back %s and made again', async (_, between) => {
  const world = new World().branch('a').branch('b')
  await world.edit('a', '1')
  await world.edit('b', '.2')
  for (const branch of ['a', 'b']) await world.merge(branch, 'main')
  await between?.(world)
  await world.edit('main', '..3')
  await world.takeBack('a', 'main')
  await world.edit('main', '.0')
  await world.merge('b', 'main')
  expect(await world.row('main')).toBe('..3.')
  await world.merge('main', 'a')
  expect(await world.row('a')).toBe('1.3.')
  await world.merge('a', 'main')
  expect(await world.row('main')).toBe('1.3.')
})

test('taking back a branch’s second merge leaves its first, which does not come again', async () => {
  const world = new World().branch('a')
  for (const row of ['1', '.2']) await world.edit('a', row).then(() => world.merge('a', 'main'))
  await world.takeBack('a', 'main')
  await world.edit('main', '5')
  expect(await world.row('main')).toBe('5...')
  expect(await world.merge('a', 'main')).toBe(0)
  expect(await world.row('main')).toBe('52..')
})

test('a branch that is restored to before its start carries that change like any other', async () => {
  const world = new World()
  const old = world.now('main')
  await world.edit('main', '1')
  world.branch('a').restore('a', old)
  await world.merge('a', 'main')
  expect(await world.row('main')).toBe('....')
})

test('whatever merges have gone before, drafts that keep to their own corner never overlap, and no merge applies twice', async () => {
  const names = ['main', 'a', 'b']
  const move = fc.record({
    draft: fc.nat(2),
    source: fc.nat(2),
    height: fc.integer({ min: 1, max: 9 }),
    late: fc.boolean(),
  })
  await fc.assert(
    fc.asyncProperty(fc.array(move, { minLength: 6, maxLength: 12 }), async (moves) => {
      const world = new World().branch('a').branch('b')
      const checkpoints = names.map((name) => world.now(name))
      for (const { draft, source, height, late } of moves) {
        const name = names[draft]
        await world.edit(name, `${'.'.repeat(draft)}${height}`)
        checkpoints[draft] = world.now(name)
        if (source === draft) continue
        const from = late ? checkpoints[source] : world.now(names[source])
        expect(await world.merge(from, name, 'both')).toBe(0)
        const once = world.now(name).snapshot
        expect(await world.merge(from, name, 'both')).toBe(0)
        expect(world.now(name).snapshot).toBe(once)
      }
      const own = await Promise.all(names.map(async (name, index) => (await world.row(name))[index]))
      for (const name of ['a', 'b']) await world.merge(name, 'main')
      expect(await world.row('main')).toBe(`${own.join('')}.`)
    }),
    { seed: 6, numRuns: 12 },
  )
})

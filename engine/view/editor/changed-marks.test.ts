import { beforeAll, expect, test } from 'vitest'
import { describeTile } from '../../build/diff/describe-tile'
import { KeptWorld } from '../../build/diff/kept-world'
import { WorldDiff } from '../../build/diff/world-diff'
import { blobs, changed, drawn, flatWorld, open, type Change } from '../../build/merge/testing/drafts'
import { STORED_COLLECTIONS } from '../../build/stored-snapshot'
import { GROUND_CELLS, INSTANCE_FLOATS } from '../../render/job'
import type { Hash } from '../../world/blobs'
import { chunkKeyAt } from '../../world/coordinates'
import { StreamedTerrain } from '../../world/streamed-terrain'
import { Downloads } from '../downloads'
import { arrivals, lookingAt, TestPane } from '../testing/test-pane'
import { WorldView } from '../world-view'
import { HIGHLIGHTS } from './change-colours'
import { ChangedGroundMarks } from './changed-ground-marks'
import { ChangedObjectMarks, MOST_TINTED } from './changed-object-marks'
import { Painter } from './painter'

const ALL = new Set(HIGHLIGHTS)
const oak = (x: number, y: number) => ({ kind: 'oak', x, y, rotation: 0, scale: 1 })
let world: Hash
beforeAll(async () => void (world = await flatWorld(128)))

async function sideOf(hash: Hash) {
  const [snapshot, kept] = [await open(hash), new KeptWorld()]
  await kept.moveTo(snapshot, STORED_COLLECTIONS)
  const side = {
    content: kept.content,
    scenery: kept.scenery,
    terrain: await StreamedTerrain.open(snapshot.root.terrain, blobs.read),
  }
  const revisions = { settings: 0, grounds: 0, models: 0, renderables: 0, sceneryKinds: 0, items: 0, skills: 0 }
  return { ...side, snapshot, view: new WorldView({ ...side, revisions }, blobs.read) }
}

async function compared(start: Change, change: Change) {
  const older = await changed(world, start)
  const sides = { before: await sideOf(older), after: await sideOf(await changed(older, change)) }
  return { sides, diff: await WorldDiff.open({ before: sides.before.snapshot, after: sides.after.snapshot }, sides) }
}

/** The south row of a chunk's marks, from one column to another. */
async function rowOf(diff: WorldDiff, from: number, to: number, shown = ALL, x = 0): Promise<string> {
  const downloads = new Downloads()
  const marks = new ChangedGroundMarks(diff, downloads)
  for (marks.of(chunkKeyAt(x, 0), shown); downloads.pending > 0;) await arrivals()
  const { cells } = marks.of(chunkKeyAt(x, 0), shown)!
  expect(marks.of(chunkKeyAt(x, 0), shown)!.cells).toBe(cells)
  return Array.from({ length: to - from + 1 }, (_, index) => {
    const [up, down, paint, symbol] = cells.subarray((GROUND_CELLS + 1 + from + index) * 4)
    return symbol ? '.#on'[symbol / 85] : up ? '^' : down ? 'v' : paint ? 'p' : '.'
  }).join('')
}

test('each sort of change to the ground has its mark, and can be hidden', async () => {
  const samples: Change['samples'] = [['heights', 0, 0, 1], ['heights', 1, 0, -200], ['grounds', 3, 0, 4]] // prettier-ignore
  const { diff, sides } = await compared(
    { objects: { 'scenery/a': oak(5, 0) } },
    { samples, objects: { 'scenery/a': { x: 6 } } },
  )
  expect(await rowOf(diff, 0, 7)).toBe('^v.p.o#.')
  expect(await rowOf(diff, 0, 7, new Set(['lowered', 'blocked']))).toBe('.v....#.')
  const chunk = await diff.chunk(chunkKeyAt(0, 0))
  expect([1, 2, 3, 6].map((x) => describeTile({ x, y: 0 }, chunk, sides))).toEqual([
    'Lowered by 0.2 m',
    '',
    'Grass → Sand',
    'Blocked',
  ])
})

test('a chunk that is as it was shows a change on its neighbour’s first corner', async () => {
  const { diff } = await compared({}, drawn('heights', '9', 64))
  expect(await rowOf(diff, 62, 64)).toBe('..^')
})

test('new land is marked, though it is blank', async () => {
  const { diff } = await compared({}, { bounds: { x: 0, y: 0, width: 130, height: 128 } })
  expect(await rowOf(diff, -1, 2, ALL, 128)).toBe('.nn.')
})

async function tinted(start: Change, change: Change, distance = 40): Promise<string[]> {
  const { sides, diff } = await compared(start, change)
  const pane = new TestPane(sides.after.view, lookingAt(32, 32, distance))
  await pane.settle()
  const batches = new ChangedObjectMarks(diff.placed, sides).draw(new Painter(pane.scene), ALL, false)
  const found = batches.flatMap(({ instances, material }) =>
    Array.from({ length: instances.length / INSTANCE_FLOATS }, (_, index) => {
      const [x, y] = [3, 7].map((at) => Math.floor(instances[index * INSTANCE_FLOATS + at]))
      return `${material.transparent ? 'ghost' : 'solid'} ${x},${y}`
    }),
  )
  return [...new Set(found)].sort()
}

test('what is there is solid, what was there is a ghost, and the rest is left alone', async () => {
  const start = {
    'scenery/gone': oak(30, 30),
    'scenery/moved': oak(32, 30),
    'scenery/same': oak(34, 30),
    'scenery/named': oak(36, 30),
  }
  const objects = {
    'scenery/gone': null,
    'scenery/moved': { y: 35 },
    'scenery/named': { name: 'Tom' },
    'scenery/new': oak(28, 30),
  }
  expect(await tinted({ objects: start }, { objects })).toEqual([
    'ghost 30,30',
    'ghost 32,30',
    'solid 28,30',
    'solid 32,35',
    'solid 36,30',
  ])
})

test('only the nearest of very many objects are tinted', async () => {
  const many = Array.from({ length: MOST_TINTED + 100 }, (_, at) => [
    `scenery/s${at}`,
    oak(at % 100, Math.floor(at / 100)),
  ])
  const drawnAt = await tinted({}, { objects: Object.fromEntries(many) }, 300)
  expect(drawnAt).toHaveLength(MOST_TINTED)
  expect(drawnAt).toContain('solid 32,25')
})

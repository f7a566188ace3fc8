import { expect, test } from 'vitest'
import { flatLandscape } from '../world/landscape/flat'
import { boundsOf } from '../world/testing/snapshots'
import type { RemoteStep } from './history'
import { Team } from './testing/team'

/** An edit, and then a step whose server answers when the test says so. */
async function afterRemoteStep() {
  const [ada] = (await Team.of(1, flatLandscape(boundsOf(16)))).authors
  const { history } = ada
  const asked: string[] = []
  let resolve: (outcome: Awaited<ReturnType<RemoteStep>>) => void
  ada.place()
  history.record('Grow', (direction) => (asked.push(direction), new Promise((settle) => (resolve = settle))))
  return { ada, history, asked, answer: (outcome: Awaited<ReturnType<RemoteStep>>) => resolve(outcome) }
}

test.each([
  ['done', 'Change', 'Grow'],
  ['refused', 'Change', undefined],
  ['failed', 'Grow', undefined],
] as const)('after a server’s undo that is %s, undo offers %s and redo %s', async (outcome, undoLabel, redoLabel) => {
  const { history, answer } = await afterRemoteStep()
  const undone = history.undo()!
  answer(outcome)
  expect(await undone.outcome).toBe(outcome)
  expect([history.undoLabel, history.redoLabel]).toEqual([undoLabel, redoLabel])
})

test('nothing else is undone or redone until the server has answered', async () => {
  const { ada, history, asked } = await afterRemoteStep()
  expect(history.undo()).toMatchObject({ label: 'Grow' })
  expect([history.undoLabel, history.undo(), history.redo()]).toEqual([undefined, undefined, undefined])
  expect([asked, ada.draft.content.scenery.size]).toEqual([['undo'], 1])
})

test('an edit that is made while an undo fails stays the first to be undone', async () => {
  const { ada, history, answer } = await afterRemoteStep()
  const { outcome } = history.undo()!
  ada.raise({ x: 5, y: 5, radius: 2 }, 1)
  answer('failed')
  await outcome
  expect([history.undo()?.label, history.undoLabel]).toEqual(['Brush', 'Grow'])
})

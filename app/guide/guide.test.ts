import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Team } from '@/engine/draft/testing/team'
import { Guide, stepsFor } from './guide'
import { stepDoneBy } from './watch-steps'

beforeEach(() => {
  const stored = new Map<string, string>()
  vi.stubGlobal('localStorage', { getItem: stored.get.bind(stored), setItem: stored.set.bind(stored) })
})
afterEach(() => void vi.unstubAllGlobals())

test('nobody is given a step that their role cannot take', () => {
  expect(stepsFor('reviewer')).toEqual(['camera', 'inspect', 'play', 'comment'])
  expect(stepsFor('author')).toEqual(['camera', 'sculpt', 'place', 'play'])
  expect(stepsFor('publisher').slice(4)).toEqual(['publish'])
  expect(stepsFor('owner').slice(4)).toEqual(['invite', 'publish'])
})

test('what two tabs have ticked and hidden is there at the next visit', () => {
  const [editor, settings] = [new Guide(), new Guide()]
  settings.tick('invite')
  editor.tick('camera')
  editor.show(false)
  expect(new Guide().progress).toMatchObject({ hidden: true, done: ['invite', 'camera'] })
})

test('painting is not sculpting, and moving is not placing', async () => {
  const [ada] = (await Team.of(1)).authors
  const dab = { x: 9, y: 9, radius: 3 }
  ada.paint(dab, 'sand')
  ada.raise(dab, 1)
  ada.update(ada.place(), { x: 3 })
  expect(ada.outbox.map(({ edit }) => stepDoneBy(edit[0]))).toEqual([undefined, 'sculpt', 'place', undefined])
})

import { afterEach, expect, test, vi } from 'vitest'
import { Team } from './testing/team'

afterEach(() => vi.useRealTimers())

async function adaAndGrace() {
  const team = await Team.of(2)
  const [ada, grace] = team.authors
  ada.draft.author = { id: 'a', name: 'Ada' }
  grace.draft.author = { id: 'g', name: 'Grace' }
  vi.setSystemTime(600_000)
  const oak = { collection: 'scenery', id: ada.place() } as const
  team.deliver()
  return { team, ada, grace, oak }
}

test('everyone can tell who changed an object last, and when', async () => {
  const { team, ada, grace, oak } = await adaAndGrace()
  expect(grace.draft.lastChangeOf(oak)).toEqual({ by: 'Ada', at: 10 })
  vi.setSystemTime(1_200_000)
  grace.update(oak.id, { scale: 2 })
  team.deliver()
  expect(ada.draft.lastChangeOf(oak)).toEqual({ by: 'Grace', at: 20 })
})

test('a signature is no part of the object, so it never stands in the way of an undo', async () => {
  const { team, ada, grace, oak } = await adaAndGrace()
  grace.update(oak.id, { scale: 2 })
  grace.history.undo()
  team.deliver()
  expect(ada.scenery(oak.id)).toEqual({ kind: 'oak', x: 10, y: 10, rotation: 0, scale: 1 })
  expect(ada.history.undo()?.leftAlone).toBe(false)
  expect(ada.draft.lastChangeOf(oak)).toBeUndefined()
})

import { expect, test } from 'vitest'
import { sameData } from '../world/same-data'
import { lookingAt, TestPane, viewOfDraft } from './testing/test-pane'

test('a bake leaves the job as it was, and an edit or a turn of the camera does not', async () => {
  const { team, author, view } = await viewOfDraft()
  const pane = new TestPane(view, lookingAt(20, 20))
  author.place({ x: 20, y: 20 })
  const flat = await pane.settle()
  author.raise({ x: 20, y: 20, radius: 5 }, 2)
  const raised = await pane.settle()
  expect(sameData(flat, raised)).toBe(false)

  await team.sync()
  await team.bake()
  await team.sync()
  expect(author.draft.unbakedPatches).toEqual([])
  expect(sameData(raised, await pane.settle())).toBe(true)

  pane.orbit = { ...pane.orbit, yaw: 1 }
  expect(sameData(raised, await pane.settle())).toBe(false)
})

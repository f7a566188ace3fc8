import { expect, test } from 'vitest'
import { restoringTeam } from './testing/restoring-team'

const HILL = { x: 10, y: 10, radius: 4 }

test('undoing a stroke that a restore has taken away digs no hole, and works again once the restore is taken back', async () => {
  const { team, ada, checkpoint, restore, takeBack } = await restoringTeam()
  const saved = await checkpoint()
  ada.raise(HILL, 1)
  ada.raise(HILL, 3)
  const restored = await restore(saved)
  expect(ada.history.undo()).toMatchObject({ leftAlone: true })
  expect(ada.heightAt(HILL)).toBe(0)
  await takeBack(restored)
  ada.history.undo()
  await team.sync()
  expect(ada.heightAt(HILL)).toBe(3)
})

test('a stroke across a restored region’s edge is undone only outside it', async () => {
  const { ada, checkpoint, restore } = await restoringTeam()
  const saved = await checkpoint()
  ada.raise(HILL, 3)
  await restore(saved, { region: { x: 0, y: 0, width: 10, height: 40 } })
  ada.history.undo()
  expect([9, 10, 11].map((x) => ada.heightAt({ x, y: 10 }))).toEqual([0, 0, 0])
})

test('undoing a move leaves an object where a restore has put it', async () => {
  const { ada, checkpoint, restore } = await restoringTeam()
  const oak = ada.place({ x: 1 })
  const saved = await checkpoint()
  ada.update(oak, { x: 2 })
  ada.update(oak, { x: 3 })
  await restore(saved)
  ada.history.undo()
  expect(ada.scenery(oak)?.x).toBe(1)
})

test('a stroke made offline lands on the restored ground, and can still be undone', async () => {
  const { ada, ben, checkpoint, restore, comeBack } = await restoringTeam()
  const saved = await checkpoint()
  ben.raise(HILL, 5)
  await checkpoint()
  ada.online = false
  ada.raise(HILL, 1)
  await restore(saved)
  expect((await comeBack(ada)).late).toMatchObject({ restore: { by: { name: 'Cy' } }, stranded: [] })
  expect(ben.heightAt(HILL)).toBe(1)
  ada.history.undo()
  expect(ada.heightAt(HILL)).toBe(0)
})

test('an offline undo of a stroke that the restore took away digs no hole', async () => {
  const { ada, ben, checkpoint, restore, comeBack } = await restoringTeam()
  const saved = await checkpoint()
  ada.raise(HILL, 5)
  await checkpoint()
  ada.online = false
  ada.history.undo()
  await restore(saved)
  expect((await comeBack(ada)).again?.mend).toEqual([])
  expect(ben.heightAt(HILL)).toBe(0)
})

test.each(['moved', 'removed'])('an offline move beats the restore of an object that another had %s', async (deed) => {
  const { ada, ben, checkpoint, restore, comeBack } = await restoringTeam()
  const oak = ada.place({ x: 1 })
  const saved = await checkpoint()
  ada.online = false
  ada.update(oak, { x: 2 })
  ben.update(oak, { x: 3, scale: 2 })
  if (deed === 'removed') ben.remove(oak)
  await restore(saved)
  expect((await comeBack(ada)).again?.mend).toEqual([])
  expect(ben.scenery(oak)).toMatchObject({ x: 2, scale: 1 })
})

test('an offline move is not forced over one that another has made since the restore', async () => {
  const { team, ada, ben, checkpoint, restore, comeBack } = await restoringTeam()
  const oak = ada.place({ x: 1 })
  const saved = await checkpoint()
  ada.online = false
  ada.update(oak, { x: 2 })
  ben.update(oak, { x: 3 })
  await restore(saved)
  ben.update(oak, { x: 4 })
  await team.sync()
  await comeBack(ada)
  expect(ada.scenery(oak)?.x).toBe(4)
})

test('an object that was deleted offline goes, though the restore put it back', async () => {
  const { ada, ben, checkpoint, restore, comeBack } = await restoringTeam()
  const oak = ada.place()
  const saved = await checkpoint()
  ada.online = false
  for (const author of [ada, ben]) author.remove(oak)
  await restore(saved)
  await comeBack(ada)
  expect(ben.scenery(oak)).toBeUndefined()
})

test('offline work on objects that the restore removed is offered back', async () => {
  const { ada, checkpoint, restore, comeBack } = await restoringTeam()
  const saved = await checkpoint()
  const [oak, house] = [ada.place(), ada.place()]
  await checkpoint()
  ada.online = false
  ada.update(oak, { x: 2 })
  ada.place({ x: 1, y: 0, parent: house })
  await restore(saved)
  expect((await comeBack(ada)).late?.stranded).toEqual([
    { collection: 'scenery', id: oak, fields: { x: 2 }, checkpoint: 'before' },
    { collection: 'scenery', id: house, fields: {}, checkpoint: 'before' },
  ])
})

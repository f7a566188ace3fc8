import { expect, test } from 'vitest'
import { pickSpot } from '../view/editor/pick-spot'
import { downOnto, lookingAt, PANE, TestPane, viewOfDraft } from '../view/testing/test-pane'
import { Viewpoint } from '../view/viewpoint'
import { anchorSchema } from './anchor'
import { cameraFor } from './camera-for'
import { gather } from './gather'
import { anchorAt, hasLostItsObject, spotOf } from './pinning'

const near = (x: number, y: number, lift: number) => ({
  x: expect.closeTo(x),
  y: expect.closeTo(y),
  lift: expect.closeTo(lift),
})

/** The pin is a metre east of the oak's trunk, and two up. */
async function pinnedOak(more = {}) {
  const { author, view } = await viewOfDraft()
  const id = author.place({ x: 10, y: 10, ...more })
  const anchor = anchorAt(author.draft, { x: 11.5, y: 10.5, lift: 2 }, { collection: 'scenery', id })
  return { author, view, id, anchor, spot: () => spotOf(author.draft, anchor) }
}

test('a pin stays where it was put on an object that is turned and scaled already', async () => {
  expect((await pinnedOak({ rotation: 35, scale: 1.7 })).spot()).toEqual(near(11.5, 10.5, 2))
})

test('a pin moves, turns and grows with its object', async () => {
  const { author, id, spot } = await pinnedOak()
  author.update(id, { x: 20, rotation: 90, scale: 2 })
  expect(spot()).toEqual(near(20.5, 12.5, 4))
})

test('a pin follows an object that follows another', async () => {
  const { author, id, spot } = await pinnedOak()
  const parent = author.place({ x: 30, y: 30 })
  author.update(id, { parent, x: 2, y: 0 })
  author.update(parent, { y: 40 })
  expect(spot()).toEqual(near(33.5, 40.5, 2))
})

test('a pin drops where it was made when its object is deleted, and goes back when that is undone', async () => {
  const { author, id, anchor, spot } = await pinnedOak()
  author.update(id, { x: 20 })
  author.remove(id)
  expect([spot(), hasLostItsObject(author.draft, anchor)]).toEqual([near(11.5, 10.5, 0), true])
  await author.history.undo()
  expect([spot(), hasLostItsObject(author.draft, anchor)]).toEqual([near(21.5, 10.5, 2), false])
})

test('an anchor keeps its object’s name, less what cannot be stored', async () => {
  expect((await pinnedOak()).anchor.object!.name).toBe('Oak')
  expect(anchorSchema.parse((await pinnedOak({ name: 'Old\0 🌲' })).anchor).object!.name).toBe('Old 🌲')
})

test('a click pins to the top of a tree, or to the ground under one that is not wanted', async () => {
  const { author, view, id } = await pinnedOak()
  const pane = new TestPane(view, lookingAt(10, 10))
  await pane.settle()
  const at = (x: number, wanted: boolean) => pickSpot(pane.scene, author.draft.content, downOnto(x, 10.5), () => wanted)
  expect(at(10.5, true)!.on).toEqual({ collection: 'scenery', id })
  expect(at(10.5, true)!.lift).toBeGreaterThan(2)
  expect([at(10.5, false), at(-50, true)]).toEqual([near(10.5, 10.5, 0), undefined])
})

test('pins that would cover one another are gathered, and a row of them does not run together', () => {
  const groups = gather(
    [0, 20, 40, 60, 5].map((x) => ({ x, y: 0 })),
    28,
  )
  expect(groups.map((group) => group.map(({ x }) => x).join())).toEqual(['0,20,5', '40,60'])
})

const THREAD = { camera: lookingAt(20, 20), anchor: { x: 30, y: 20, lift: 0 } }

test('a thread’s camera is its author’s, moved as far as its object has', () => {
  expect(cameraFor(THREAD, [30, 20, 0], PANE)).toEqual(THREAD.camera)
  expect(cameraFor(THREAD, [70, 25, 0], PANE)).toEqual(lookingAt(60, 25))
})

test('on a phone, the camera turns to a pin that was at the side of a wide screen', () => {
  const phone = { width: 390, height: 700 }
  const pin = [30, 20, 0] as const
  expect(new Viewpoint(cameraFor(THREAD, pin, phone), phone).project(pin)).toEqual({ x: 195, y: expect.closeTo(350) })
})

import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { Activity, watchActivity } from './activity'
import { placeSpawn } from './objects'
import type { Author } from './testing/author'
import { Team } from './testing/team'

/** What a server that hears Ada's edits makes of them, when it is given an oak to begin with. */
async function activityOf(...spells: ((ada: Author, oak: string) => unknown)[]) {
  const team = await Team.of(1)
  const [ada] = team.authors
  const oak = ada.place({ x: 100, y: 100 })
  team.deliver()
  watchActivity(team.server)
  const activity = new Activity(team.server)
  for (const act of spells) {
    act(ada, oak)
    for (const { update } of ada.outbox.splice(0)) {
      Y.applyUpdate(team.server, update, activity)
      activity.noteUpdate(update)
    }
    Array.from(activity.digest())
  }
  return { text: activity.describe(), places: activity.places }
}

const DAB = { x: 10, y: 10, radius: 3 }
const many = (count: number, act: (index: number) => unknown) => Array.from({ length: count }, (_, index) => act(index))
const spawn = (ada: Author, kind: string) => ada.change([placeSpawn(ada.draft, { kind, x: 1, y: 1 })])

test.each<[string, (ada: Author, oak: string) => unknown]>([
  ['raised ground and placed 12 oaks', (ada) => (ada.raise(DAB, 1), many(12, (x) => ada.place({ x })))],
  [
    'lowered ground, shaped ground and painted ground',
    (ada) => (ada.raise(DAB, -1), ada.flatten(DAB, 2), ada.paint(DAB, 'sand')),
  ],
  [
    'placed 2 wolves and 2 sheep; turned an oak',
    (ada, oak) => (
      ['wolf', 'wolf', 'sheep', 'sheep'].map((kind) => spawn(ada, kind)),
      ada.update(oak, { rotation: 9 })
    ),
  ],
  ['removed an oak', (ada, oak) => (ada.update(oak, { x: 1 }), ada.remove(oak))],
  [
    'changed the entity kind “Wolf”',
    (ada) => ada.change([{ op: 'set', collection: 'entityKinds', id: 'wolf', fields: { speed: 9 } }]),
  ],
])('a spell of work reads “%s”', async (text, act) => {
  expect((await activityOf(act)).text).toBe(text)
})

test('a long drag is one move', async () => {
  const drag = [101, 102, 103].map((x) => (ada: Author, oak: string) => ada.update(oak, { x }))
  expect(await activityOf(...drag)).toEqual({ text: 'moved an oak', places: [{ x: 101, y: 100, width: 3, height: 1 }] })
})

test('what was undone is left out', async () => {
  const act = (ada: Author, oak: string) => (ada.place(), ada.update(oak, { x: 1 }), ada.remove(oak))
  expect((await activityOf(act, (ada) => many(3, () => ada.history.undo()))).text).toBe('')
})

test('work that is far apart has a place each, and attached scenery is where its parent puts it', async () => {
  const { places } = await activityOf((ada, parent) => [
    ada.place({ x: 1, y: 2 }),
    ada.place({ x: 5, y: 2 }),
    ada.place({ x: 2, y: 0, parent }),
  ])
  expect(places).toEqual([
    { x: 1, y: 2, width: 5, height: 1 },
    { x: 102, y: 100, width: 1, height: 1 },
  ])
})

test('values that no tool would write are passed over', async () => {
  const { server } = await Team.of(0)
  watchActivity(server)
  const activity = new Activity(server)
  server.transact(
    () => [null, 7, { kind: 3, points: 1 }].forEach((value, id) => server.getMap('scenery').set(`${id}`, value)),
    activity,
  )
  Array.from(activity.digest())
  expect([activity.objects, activity.describe()]).toEqual([3, ''])
})

import { expect, test } from 'vitest'
import type { Fields } from '../draft/edit'
import { placeSpawn } from '../draft/objects'
import { Team } from '../draft/testing/team'
import { Downloads } from '../view/downloads'
import type { CollectionName } from '../world/content'
import { flatLandscape } from '../world/landscape/flat'
import { outlineOf } from '../world/polygon'
import { boundsOf } from '../world/testing/snapshots'
import { DraftFeed } from './draft-feed'
import { TestPlaytest } from './testing/playtest'

/** Ada plays one author's copy of a corridor, where she has hurt a sheep, while Ben edits another's. */
async function midPlaytest(width = 40) {
  const team = await Team.of(2, flatLandscape(boundsOf(width, 1)))
  const [mine, ben] = team.authors
  const spawn = (kind: string, x: number, fields = {}) => {
    const change = placeSpawn(ben.draft, { kind, x, y: 0, ...fields })
    ben.change([change])
    return change.id
  }
  spawn('sheep', 18, { range: 0, behaviour: 'guard', hitPoints: 500 })
  spawn('farmer', 21, { range: 0 })
  await team.sync()
  // A slice that is always over, so that every chunk takes a turn of its own.
  const feed = new DraftFeed(mine.draft, new Downloads(), -1)
  const playtest = new TestPlaytest(await feed.first({ x: 20, y: 0 }))
  const ada = playtest.join('Ada', { at: { x: 20, y: 0 } })
  void ada.client.attack(ada.find('Sheep').id)
  playtest.until(() => ada.find('Sheep').hitPoints < 500)
  ada.walkTo({ x: 20, y: 0 }).ask({ type: 'grant', effect: { type: 'give', item: 'apple', count: 2 } })
  const rest = () => ({ sheep: ada.find('Sheep').id, hurt: ada.find('Sheep').hitPoints < 500, at: ada.position })

  /** Lets the edits arrive, and checks that they have reset nothing. */
  async function arrive() {
    const [before, { tick }] = [rest(), ada.report]
    await team.sync()
    do {
      const change = feed.next(playtest.host.places)
      if (change) playtest.host.changeWorld(change)
    } while (feed.behind)
    playtest.tick()
    expect([rest(), ada.report.tick, ada.inventory.apple]).toEqual([{ ...before, hurt: true }, tick! + 1, 2])
  }
  const set = (collection: CollectionName, id: string, fields: Fields) =>
    ben.change([{ op: 'set', collection, id, fields }])
  return { ada, ben, spawn, set, arrive, feed, playtest }
}

test('a cliff that is raised stops me', async () => {
  const { ada, ben, arrive } = await midPlaytest()
  ben.raise({ x: 30, y: 0, radius: 2 }, 20)
  await arrive()
  expect(ada.walkTo({ x: 39, y: 0 }).succeeded).toBe(false)
})

test('a wall that is placed stops me, until it is removed', async () => {
  const { ada, ben, arrive } = await midPlaytest()
  const wall = ben.place({ kind: 'wall', x: 24, y: 0 })
  await arrive()
  expect(ada.walkTo({ x: 25, y: 0 }).position.x).toBe(23)
  ben.remove(wall)
  await arrive()
  expect(ada.walkTo({ x: 25, y: 0 }).succeeded).toBe(true)
})

test('a spawn that is placed appears, and goes when it is deleted', async () => {
  const { ada, ben, spawn, arrive } = await midPlaytest()
  const id = spawn('deer', 30)
  await arrive()
  expect(ada.sees()).toContain('Deer')
  ben.change([{ op: 'delete', collection: 'spawns', id }])
  await arrive()
  expect(ada.sees()).not.toContain('Deer')
})

test('a kind that is changed changes its creatures', async () => {
  const { ada, set, arrive } = await midPlaytest()
  set('entityKinds', 'farmer', { name: 'Miller' })
  await arrive()
  expect(ada.sees()).toEqual(['Miller', 'Sheep'])
})

test('an item that is changed is changed in my bag', async () => {
  const { ada, set, arrive } = await midPlaytest()
  set('items', 'apple', { slot: 'head' })
  await arrive()
  expect(ada.wear('apple').self.equipment).toEqual(['apple'])
})

test('a line that is rewritten changes in the middle of a talk', async () => {
  const { ada, ben, set, arrive } = await midPlaytest()
  const { text } = ada.talkTo('Farmer').client.dialogue!
  const [line] = [...ben.draft.content.lines].find(([, each]) => each.text === text)!
  set('lines', line, { text: 'Go away.' })
  await arrive()
  expect(ada.client.dialogue!.text).toBe('Go away.')
})

test('an area that is drawn sets off its trigger', async () => {
  const { ada, ben, arrive } = await midPlaytest()
  const points = outlineOf({ x: 24, y: 0, width: 2, height: 1 })
  const value = { name: 'Ford', points, effects: [{ type: 'setFlag', flag: 'forded' }] }
  ben.change([{ op: 'put', collection: 'areas', id: 'ford', value }])
  await arrive()
  expect(ada.walkTo({ x: 27, y: 0 }).report.self!.flags).toEqual(['forded'])
})

test('ground far from the start is compiled once I have teleported there', async () => {
  const { ada, feed, playtest } = await midPlaytest(600)
  expect(ada.ask({ type: 'teleport', to: { x: 590, y: 0 } }).walkTo({ x: 595, y: 0 }).succeeded).toBe(false)
  do playtest.host.changeWorld(feed.next(playtest.host.places)!)
  while (feed.behind)
  expect(ada.walkTo({ x: 595, y: 0 }).succeeded).toBe(true)
})

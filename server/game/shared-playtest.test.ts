import { expect, onTestFinished, test } from 'vitest'
import { GameSession } from '../../engine/client/game-session'
import { PlaytestClient } from '../../engine/playtest/playtest-client'
import { replayToTheEnd } from '../../engine/playtest/testing/adventure'
import { signedConnection } from '../signed-connection'
import { eventually } from '../testing/eventually'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()

/** One row of nine tiles, with the player start at x = 4. */
const corridor = (): Promise<TestWorld> => TestWorld.create(studio, { width: 9, height: 1 })

async function joinWith(world: TestWorld, token: string) {
  const session = await GameSession.join({ ...signedConnection(studio.url, token), world: world.id, draft: world.id })
  onTestFinished(() => session.close())
  const { client } = session
  const sees = () => [...client.entities.values()].map(({ name }) => name).sort()
  return { session, client, sees, controls: new PlaytestClient(client) }
}
const join = async (world: TestWorld, name: string) => joinWith(world, await world.token('reviewer', name))

test('two reviewers play one draft while an author walls one in, and the recording replays exactly', async () => {
  const world = await corridor()
  const author = await world.openTab()
  const [ada, ben] = await Promise.all([join(world, 'Ada'), join(world, 'Ben')])
  expect(await Promise.all([ada.client.walkTo(1, 0), ben.client.walkTo(7, 0)])).toEqual([true, true])
  expect(ada.sees()).toEqual(['Ada', 'Ben'])

  await author.scenery.place({ kind: 'wall', x: 3, y: 0 })
  await eventually(ada.sees).toEqual(['Ada'])
  expect([await ada.client.walkTo(8, 0), ada.client.self!.x]).toEqual([false, 2])
  expect(await ben.client.walkTo(4, 0)).toBe(true)

  ada.controls.send({ type: 'pause', on: true })
  await eventually(() => ben.controls.report.pace).toEqual({ paused: true, speed: 1, by: 'Ada' })
  expect(replayToTheEnd(await ben.controls.fetchRecording()).exact).toBe(true)
  expect(author.session.presence.peers).toEqual([])
})

test('a cliff blocks the playtest before and after it is baked', async () => {
  const world = await corridor()
  const [author, ada] = [await world.openDraft(), await join(world, 'Ada')]
  await author.terrain.raise({ x: 7, y: 0, radius: 1.5, metres: 20 })
  await author.spawns.place({ kind: 'sheep', x: 0, y: 0 })
  await eventually(ada.sees).toContain('Sheep')
  expect(await ada.client.walkTo(8, 0)).toBe(false)
  await world.bake()
  expect(await ada.client.walkTo(8, 0)).toBe(false)
})

test('its players are kept apart from a channel’s, until a reset', async () => {
  const world = await corridor()
  await world.publish('live')
  const token = await world.token('reviewer', 'Ada')
  const first = await joinWith(world, token)
  await first.client.walkTo(2, 0)
  await first.session.close()
  const live = await GameSession.join({ ...signedConnection(studio.url, token), world: world.id, channel: 'live' })
  expect(live.client.self!.x).toBe(4)
  await live.close()

  const ben = await join(world, 'Ben')
  await eventually(ben.sees).toEqual(['Ben'])
  const again = await joinWith(world, token)
  expect(again.client.self!.x).toBe(2)
  await again.session.close()
  await eventually(ben.sees).toEqual(['Ben'])
  await ben.client.walkTo(5, 0)
  ben.controls.send({ type: 'reset' })
  await eventually(() => ben.client.self?.x).toBe(4)
  expect((await joinWith(world, token)).client.self!.x).toBe(4)
})

test('a player whose connection is closed joins again where they were', async () => {
  const ada = await join(await corridor(), 'Ada')
  await ada.client.walkTo(6, 0)
  const { id } = ada.client.self!
  ada.client.send({ type: 'playtest', json: 'not a control' })
  await eventually(() => ada.session.connected && ada.client.self?.id !== id).toBe(true)
  expect(ada.client.self!.x).toBe(6)
})

test('revoking a token takes its player out at once', async () => {
  const world = await corridor()
  const { id, token } = (await world.api('POST', '/tokens', { name: 'Ada', role: 'reviewer' })).body
  const [ada, ben] = [await joinWith(world, token), await join(world, 'Ben')]
  await world.api('DELETE', `/tokens/${id}`)
  await eventually(() => ada.session.denial).toContain('revoked')
  await eventually(() => ben.controls.report.players?.map(({ name }) => name)).toEqual(['Ben'])
})

test('a seventeenth player is told that it is full', async () => {
  const world = await corridor()
  const token = await world.token('reviewer')
  await Promise.all(Array.from({ length: 16 }, () => joinWith(world, token)))
  await expect(joinWith(world, token)).rejects.toThrow('it takes 16 players')
})

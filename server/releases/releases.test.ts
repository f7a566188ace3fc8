import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import type { ScriptPlayer } from 'worldloom/client'
import { PACKAGE_ROOT } from '../package-root'
import { eventually } from '../testing/eventually'
import { knock } from '../testing/raw-socket'
import { startReceiver } from '../testing/receiver'
import { childrenOf } from '../testing/studio-process'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = await studioForThisFile()

/** One row of nine tiles, with the player start at x = 4. */
const corridor = (): Promise<TestWorld> => TestWorld.create(studio, { width: 9, height: 1 })

async function buildWall(world: TestWorld, x: number): Promise<void> {
  const draft = await world.openDraft()
  await draft.scenery.place({ kind: 'wall', x, y: 0 })
  await draft.saved()
}

const othersSeenBy = (player: ScriptPlayer): string[] =>
  player.entities().flatMap(({ self, name, x }) => (self ? [] : `${name} at ${x}`))

test('releases count from 1, and a draft that has not changed gives the same hash', async () => {
  const world = await corridor()
  const [first, second] = [await world.publish(), await world.publish()]
  await buildWall(world, 6)
  const third = await world.publish()
  expect([first.version, second.version, third.version]).toEqual([1, 2, 3])
  expect(second.hash).toBe(first.hash)
  expect(third.hash).not.toBe(first.hash)
})

test('releases published at once each get a number of their own', async () => {
  const world = await corridor()
  const releases = await Promise.all([1, 2, 3, 4].map(() => world.publish('live')))
  expect(releases.map(({ version }) => version).sort()).toEqual([1, 2, 3, 4])
  expect((await world.api('GET', '/channels/live')).body.version).toBe(4)
})

test('the list of releases has their notes, authors and channels, newest first', async () => {
  const world = await corridor()
  await world.api('POST', '/releases', { notes: 'First light', channel: 'live' }, await world.token('publisher', 'Ada'))
  await world.publish('staging')
  expect((await world.api('GET', '/releases')).body).toMatchObject([
    { version: 2, channels: ['staging'] },
    { version: 1, channels: ['live'], notes: 'First light', author: 'Ada' },
  ])
})

test('a channel cannot point at a release that does not exist', async () => {
  const world = await corridor()
  await world.publish('live')
  expect((await world.api('PUT', '/channels/live', { version: 2 })).body.detail).toBe('There is no release 2.')
  expect((await world.api('GET', '/channels/live')).body.version).toBe(1)
})

test('a webhook calls no private address, by number or by name', async () => {
  const [world, { url, calls, close }] = [await corridor(), await startReceiver()]
  onTestFinished(close)
  const outcome = expect.stringContaining('is a private address')
  expect((await world.api('POST', '/webhooks', { url })).body).toMatchObject({ status: 400, detail: outcome })
  const { id } = (await world.api('POST', '/webhooks', { url: url.replace('127.0.0.1', 'localhost') })).body
  await world.api('POST', `/webhooks/${id}/ping`)
  const deliveries = async () => (await world.api('GET', '/webhooks')).body[0].deliveries
  await eventually(deliveries).toMatchObject([{ state: 'failed', outcome }])
  expect(calls).toEqual([])
})

test('a channel with nothing on it cannot be joined', async () => {
  await expect((await corridor()).join('Ada')).rejects.toThrow('Nothing has been published to “live” yet.')
})

test('a client that speaks another version of the protocol is turned away', async () => {
  const world = await corridor()
  await world.publish('live')
  expect(await knock(studio, `/game/${world.id}/live?protocol=0`, studio.token)).toMatchObject({ status: 400 })
})

test('two players see each other walk, until one leaves', async () => {
  const world = await corridor()
  await world.publish('live')
  const [ada, ben] = [await world.join('Ada'), await world.join('Bén')]
  expect(await ada.walkTo(6, 0)).toBe(true)
  await eventually(() => [othersSeenBy(ada), othersSeenBy(ben)]).toEqual([['Bén at 4'], ['Ada at 6']])
  await ben.close()
  await eventually(() => othersSeenBy(ada)).toEqual([])
})

test('each channel is a game of its own, and edits to the draft reach none', async () => {
  const world = await corridor()
  await world.publish('live')
  await buildWall(world, 6)
  await world.publish('staging')
  await buildWall(world, 5)
  const players = [await world.join('Ada', 'live'), await world.join('Ben', 'staging')]
  await Promise.all(players.map((player) => player.walkTo(7, 0)))
  expect(players.map(({ version, position }) => [version, position.x])).toEqual([
    [1, 7],
    [2, 5],
  ])
  expect(players.flatMap(othersSeenBy)).toEqual([])
})

test('a new release, and then a rollback, swap in with nobody disconnected or moved', async () => {
  const world = await corridor()
  await world.publish('live')
  const ada = await world.join('Ada')
  await ada.walkTo(5, 0)
  const before = ada.entities()

  await buildWall(world, 6)
  await world.publish('live')
  await eventually(() => ada.version).toBe(2)
  expect(await ada.walkTo(7, 0)).toBe(false)

  expect((await world.api('PUT', '/channels/live', { version: 1 })).status).toBe(200)
  await eventually(() => ada.version).toBe(1)
  expect(ada.entities()).toEqual(before)
  expect(await ada.walkTo(7, 0)).toBe(true)
})

test('a game server that is killed is started again, and its players come back by themselves, as last saved', async () => {
  const world = await corridor()
  await world.publish('live')
  const ada = await world.join('Ada')
  await ada.walkTo(5, 0)
  const [{ id }] = (await world.api('GET', '/tokens')).body
  const saved = async () => (await world.api('GET', `/channels/live/players/${id}%231`)).body.player?.position
  await eventually(saved).toEqual({ x: 5, y: 0 })
  const [gameServer] = await childrenOf(studio.process.pid)
  process.kill(gameServer, 'SIGKILL')
  await eventually(() => ada.connected).toBe(false)
  await eventually(() => [ada.connected, ada.position.x]).toEqual([true, 5])
  expect(await ada.walkTo(3, 0)).toBe(true)
  expect((await fetch(`${studio.url}/api/health`)).status).toBe(200)
})

test('a script’s process ends by itself once it has closed its draft and its player', async () => {
  const world = await corridor()
  await world.publish('live')
  const script = `
    import { joinGame, openDraft } from 'worldloom/client'
    const access = JSON.parse(process.argv[1])
    const [draft, player] = [await openDraft(access), await joinGame(access)]
    draft.disconnect()
    await draft.terrain.raise({ x: 1, y: 0, radius: 2, metres: 3 })
    await draft.connect()
    await player.walkTo(5, 0)
    await draft.close()
    await player.close()
    console.log(player.position.x)`
  const access = JSON.stringify({ url: studio.url, token: studio.token, world: world.id })
  const options = { cwd: PACKAGE_ROOT, timeout: 60_000 }
  const output = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script, access], options)
  expect(output).toEqual({ stdout: expect.stringContaining('5'), stderr: '' })
  expect(await world.heightAt({ x: 1, y: 0 })).toBe(3)
})

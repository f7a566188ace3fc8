import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import WebSocket from 'ws'
import { manifestFormat } from '../../engine/build/manifest'
import { GameSession } from '../../engine/client/game-session'
import { Studio } from '../../engine/client/studio'
import { GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { hashBlob } from '../../engine/world/blobs'
import { seededRandom } from '../../engine/world/random'
import type { ChannelServers } from '../api/types'
import { signedConnection } from '../signed-connection'
import { eventually } from '../testing/eventually'
import { TestGameServer, Wire } from '../testing/game-server'
import { addMember, type Member } from '../testing/people'
import { sql } from '../testing/sql'
import { studioForThisFile } from '../testing/suite-studio'
import { socketSignedWith, TestWorld } from '../testing/test-world'

const studio = await studioForThisFile()

/** On live. Each newcomer is given three apples, once, at the player start in its middle. */
async function orchard(size = { width: 9, height: 1 }): Promise<TestWorld> {
  const world = await TestWorld.create(studio, size)
  const draft = await world.openDraft()
  const { width, height } = size
  await draft.areas.place({
    name: 'Orchard',
    points: [{ x: 0, y: 0 }, { x: width, y: 0 }, { x: width, y: height }, { x: 0, y: height }], // prettier-ignore
    when: [{ type: 'noFlag', flag: 'fed' }],
    effects: [{ type: 'setFlag', flag: 'fed' }, { type: 'give', item: 'apple', count: 3 }], // prettier-ignore
  })
  await draft.saved()
  await world.publish('live')
  return world
}

/** Publishes a wall to no channel, and resolves with the release. */
async function withWall(world: TestWorld, x = 8): Promise<{ version: number; hash: string }> {
  const draft = await world.openDraft()
  await draft.scenery.place({ kind: 'wall', x, y: 0 })
  await draft.saved()
  return world.publish()
}

async function moveLive(world: TestWorld, version: number, canary?: unknown): Promise<void> {
  expect(await world.api('PUT', '/channels/live', { version, canary })).toMatchObject({ status: 200 })
}

/** With a token, or as a member. `avoid` is what the studio is told the first time, to get the player onto another server. */
async function play(world: TestWorld, who: string | Member, avoid?: string[]): Promise<GameSession> {
  const connection = typeof who === 'string' ? signedConnection(studio.url, who) : asMember(who, avoid)
  const session = await GameSession.join({ ...connection, world: world.id, channel: 'live' })
  onTestFinished(() => session.close())
  await eventually(() => session.client.character.skills.length).toBeGreaterThan(0)
  return session
}

function asMember({ cookie }: Member, avoid?: string[]) {
  const api = new Studio(studio.url, studio.token)
  api.json = async (method, path, body) => {
    const answer = await studio.api(method, path, { ...(body as object), ...(avoid && { avoid }) }, cookie)
    avoid = undefined
    return answer.status === 200 ? answer.body : Promise.reject(new Error(answer.body.detail))
  }
  return { studio: api, WebSocket: socketSignedWith(cookie) }
}

const applesOf = ({ client }: GameSession) =>
  client.character.inventory.find(({ item }) => item === 'apple')?.count ?? 0
const pileSeenBy = ({ client }: GameSession) => [...client.entities.values()].find(({ sort }) => sort === 'item')
const whereIs = ({ connected, placement }: GameSession) => connected && placement!.server

async function giveApple(from: GameSession, to: GameSession): Promise<void> {
  const had = applesOf(to)
  from.client.drop('apple', 1)
  await eventually(() => pileSeenBy(to)).toBeDefined()
  await eventually(() => pileSeenBy(from)).toBeDefined()
  expect(await to.client.pickUp(pileSeenBy(to)!.id)).toBe(true)
  await eventually(() => [applesOf(to), pileSeenBy(from)]).toEqual([had + 1, undefined])
}

async function savedApples(world: TestWorld): Promise<number[]> {
  const query = 'SELECT state FROM "SavedPlayer" WHERE "worldId" = $1'
  const rows = await sql<{ state: { inventory: [string, number][] } }>(studio, query, [world.id])
  return rows.map(({ state }) => new Map(state.inventory).get('apple') ?? 0).sort()
}

const live = async (world: TestWorld): Promise<ChannelServers> => (await world.api('GET', '/servers')).body[0]
const versions = async (world: TestWorld) =>
  Object.fromEntries((await live(world)).servers.map(({ name, version }) => [name, version]))

/** Resolves when each is taking players. */
async function startServers(world: TestWorld, settings: Record<string, Parameters<typeof TestGameServer.start>[2]>) {
  const servers = await Promise.all(
    Object.entries(settings).map(([name, own]) => TestGameServer.start(world, name, own)),
  )
  const healthy = async () => (await live(world)).servers.filter(({ health }) => health === 'healthy')
  await eventually(async () => (await healthy()).map(({ name }) => name)).toEqual(
    expect.arrayContaining(Object.keys(settings)),
  )
  return servers
}

/** As though it had been silent for long enough to lose its players. The studio's own first seconds do not count. */
const ageServer = ({ id }: TestWorld, name: string) =>
  sql(studio, `UPDATE "GameServer" SET "heardAt" = "heardAt" - interval '1 minute' WHERE "worldId" = $1 AND name = $2`, [id, name]) // prettier-ignore

const flipParts = (path: string, bytes: Uint8Array) => void (path.includes('/parts/') && (bytes[bytes.length - 1] ^= 1))

test('100 walking players on two servers go through 20 publishes and rollbacks, with no disconnect and no item lost or doubled', async () => {
  const world = await orchard({ width: 48, height: 48 })
  await startServers(world, { a: {}, b: {} })
  const token = await world.token('reviewer')
  const players = await Promise.all(Array.from({ length: 100 }, () => play(world, token)))
  expect(players.filter((player) => whereIs(player) === 'a').length).toBeGreaterThan(35)
  expect(players.filter((player) => whereIs(player) === 'b').length).toBeGreaterThan(35)
  await eventually(() => players.map(applesOf)).toEqual(Array(100).fill(3))

  let [walking, disconnects, steps] = [true, 0, 0]
  for (const player of players) player.client.changed.listen(() => player.connected || disconnects++)
  const [traders, random] = [players.filter((player) => whereIs(player) === 'a').slice(0, 2), seededRandom(7)]
  const walks = players.map(async (player) => {
    while (walking && !traders.includes(player)) {
      const { x, y } = player.client.self!
      await player.client.walkTo(x + random() * 7 - 3, y + random() * 7 - 3)
      steps++
    }
  })
  const trades = (async () => {
    for (; walking; traders.reverse()) await giveApple(traders[0], traders[1])
  })()

  const draft = await world.openDraft()
  for (let round = 0, version = 1; round < 20; round++) {
    if (round % 2) await moveLive(world, version - 1)
    else {
      await draft.scenery.place({ kind: 'wall', x: 19 + round / 2, y: 26 })
      await draft.spawns.place({ kind: 'sheep', x: 2 + round, y: 2 })
      await draft.saved()
      version = (await world.publish('live')).version
    }
    const running = version - (round % 2)
    await eventually(() => [...new Set(players.map(({ client }) => client.release!.version))]).toEqual([running])
  }
  walking = false
  await Promise.all([...walks, trades])
  expect([disconnects, steps > 100]).toEqual([0, true])
  const carried = players.map(applesOf).sort()
  expect(carried.reduce((sum, count) => sum + count)).toBe(300)
  await Promise.all(players.map((player) => player.close()))
  await eventually(() => savedApples(world)).toEqual(carried)
})

test('a server that is killed in mid-swap comes back on the right version, and fetches only what it lacks', async () => {
  const [world, wire] = [await orchard({ width: 200, height: 1 }), await Wire.to(studio.url)]
  const [server] = await startServers(world, { a: { studioUrl: wire.url } })
  await withWall(world)
  const parts = () => wire.asked.filter((path) => path.includes('/releases/2/parts/'))
  // The manifest and the server part arrive, and the one changed chunk does not.
  wire.tamper = () => parts().length === 3 && server.kill('SIGKILL')
  await moveLive(world, 2)
  await server.exited
  wire.tamper = undefined
  await server.launch()
  expect(server.output).toContain('on release 2')
  expect([parts().length, new Set(parts()).size]).toEqual([4, 3])
})

test('a flipped byte and a newer format are refused and reported, and the old release keeps running', async () => {
  const [world, wire] = [await orchard(), await Wire.to(studio.url)]
  await startServers(world, { a: { studioUrl: wire.url } })
  const ada = await play(world, await world.token('reviewer'))
  const shown = async () => (await live(world)).servers[0]
  const failing = (version: number, words: string) => ({
    version: 1,
    health: 'failing',
    failure: { version, reason: expect.stringContaining(words) },
  })

  wire.tamper = flipParts
  await moveLive(world, (await withWall(world)).version)
  await eventually(shown).toMatchObject(failing(2, 'do not match its hash'))

  wire.tamper = undefined
  const newer = (await world.api('GET', `/blobs/${(await withWall(world, 7)).hash}`)).body as Uint8Array
  newer[4] = 200
  await sql(studio, 'INSERT INTO "Blob" ("worldId", hash, bytes) VALUES ($1, $2, $3)', [
    world.id,
    hashBlob(newer),
    newer,
  ])
  await sql(studio, 'UPDATE "Release" SET hash = $2 WHERE "worldId" = $1 AND version = 3', [world.id, hashBlob(newer)])
  await moveLive(world, 3)
  await eventually(shown).toMatchObject(failing(3, 'is in format 200'))
  expect([await ada.client.walkTo(8, 0), ada.client.release!.version]).toEqual([true, 1])

  await moveLive(world, 2)
  await eventually(shown).toMatchObject({ version: 2, health: 'healthy' })
})

test('one account is handed from one server to another with all that it has', async () => {
  const world = await orchard()
  await startServers(world, { a: {}, b: {} })
  const [ada, ben] = [await addMember(world, 'reviewer'), await addMember(world, 'reviewer')]
  const [first, friend] = [await play(world, ada, ['b']), await play(world, ben, ['b'])]
  await giveApple(first, friend)
  const second = await play(world, ada, ['a'])
  await eventually(() => first.denial).toMatch('another tab')
  expect([whereIs(second), applesOf(second), await savedApples(world)]).toEqual(['b', 2, [2, 4]])
  expect(whereIs(await play(world, ada))).toBe('b')
})

test('a server that was cut off while a player moved has its saves refused, so a trade is neither doubled nor lost', async () => {
  const [world, wire] = [await orchard(), await Wire.to(studio.url)]
  await startServers(world, { a: { studioUrl: wire.url }, b: {} })
  const [ada, ben] = [await addMember(world, 'reviewer'), await addMember(world, 'reviewer')]
  const [stranded, friend] = [await play(world, ada, ['b']), await play(world, ben, ['b'])]
  await eventually(() => savedApples(world)).toEqual([3, 3])
  wire.cut = true
  await giveApple(stranded, friend)
  stranded.client.drop('apple', 1)
  await eventually(() => applesOf(stranded)).toBe(1)
  await ageServer(world, 'a')
  const moved = await play(world, ada, ['a'])
  expect([whereIs(moved), applesOf(moved)]).toEqual(['b', 3])

  await stranded.close()
  wire.cut = false
  await eventually(() => friend.connected && applesOf(friend)).toBe(3)
  await eventually(async () => (await live(world)).servers[0].health).toBe('healthy')
  const back = await play(world, ben, ['b'])
  expect([whereIs(back), applesOf(back), pileSeenBy(back)]).toEqual(['a', 3, undefined])
  expect(await savedApples(world)).toEqual([3, 3])
})

test('on SIGTERM a server saves its players, they move to another as who they were, and it exits', async () => {
  const world = await orchard()
  const [server] = await startServers(world, { a: { flags: ['--capacity', '2'] } })
  const token = await world.token('reviewer')
  const players = [await play(world, token), await play(world, token)]
  await expect(play(world, token)).rejects.toThrow('Every server of this game is full')
  await giveApple(players[0], players[1])
  expect(await server.kill('SIGTERM')).toBe(0)
  await eventually(() => players.map((player) => [whereIs(player), applesOf(player)])).toEqual([
    ['studio', 2],
    ['studio', 4],
  ])
  expect((await live(world)).servers).toMatchObject([{ name: 'a', health: 'stopped' }, { name: 'studio' }])
})

test('a rollout stops by itself when its first server refuses the build or dies, and says why', async () => {
  const [world, wire] = [await orchard(), await Wire.to(studio.url)]
  const [first] = await startServers(world, { a: { studioUrl: wire.url }, b: {} })
  const ada = await play(world, await addMember(world, 'reviewer'), ['a'])
  await eventually(async () => (await live(world)).servers[1].players).toBe(1)
  const seen = new Set<number>()
  ada.client.changed.listen(() => seen.add(ada.client.release!.version))
  const stopped = (words: string) => ({
    version: 1,
    rollout: { state: 'stopped', server: 'a', reason: expect.stringContaining(words) },
  })

  wire.tamper = flipParts
  await moveLive(world, (await withWall(world)).version, true)
  await eventually(() => live(world)).toMatchObject(stopped('do not match its hash'))
  expect((await world.api('GET', '/audit?limit=1')).body).toMatchObject([
    { action: 'rollout.stopped', actor: null, version: 2, text: expect.stringContaining('put live back on 1. “a”') },
  ])

  wire.tamper = undefined
  await eventually(async () => (await live(world)).servers[0].health).toBe('healthy')
  await moveLive(world, 2, { seconds: 3600 })
  await eventually(() => versions(world)).toEqual({ a: 2, b: 1 })
  await first.kill('SIGKILL')
  await ageServer(world, 'a')
  await eventually(() => live(world)).toMatchObject(stopped('stopped answering'))
  expect([await ada.client.walkTo(8, 0), [...seen]]).toEqual([true, [1]])
})

test('a key opens its channel’s server part and nothing else, and a ticket one server, until access is revoked', async () => {
  const world = await orchard()
  const metricsToken = 'only for the metrics'
  const [server] = await startServers(world, { a: { env: { WORLDLOOM_METRICS_TOKEN: metricsToken } } })
  const [{ hash }, unreleased] = [(await world.api('GET', '/channels/live')).body, await withWall(world)]
  const { client, server: serverPart } = manifestFormat.decode((await world.api('GET', `/blobs/${hash}`)).body)
  const statusOf = async (path: string) => (await world.api('GET', `/channels/${path}`, undefined, server.key)).status
  const paths = [
    `1/parts/${serverPart}`,
    `1/parts/${client}`,
    `2/parts/${unreleased.hash}`,
    `1/parts/${unreleased.hash}`,
  ]
  expect(await Promise.all(paths.map((path) => statusOf(`live/releases/${path}`)))).toEqual([200, 404, 404, 404])
  expect(await statusOf('staging/servers/a/release')).toBe(403)

  const { id, token } = (await world.api('POST', '/tokens', { name: 'Ada', role: 'reviewer' })).body
  const [ada, ben] = [await play(world, token), await play(world, await world.token('reviewer'))]
  const address = `${ada.placement!.url}&protocol=${GAME_PROTOCOL_VERSION}`
  const [refusal] = await once(new WebSocket(address.replace('ticket=e', 'ticket=f')), 'error')
  expect(refusal.message).toContain('401')
  expect((await once(new WebSocket(address, { origin: 'https://other.example' }), 'error'))[0].message).toContain('403')

  const read = (path: string, bearer = metricsToken) =>
    fetch(server.url + path, { headers: { authorization: `Bearer ${bearer}` } })
  expect([(await read('/metrics', token)).status, (await read('/ticks', '')).status]).toEqual([401, 401])
  expect(await (await read('/metrics')).text()).toContain(`worldloom_players{world="${world.id}",channel="live"} 2`)
  const reader = (await read('/ticks')).body!.pipeThrough(new TextDecoderStream()).getReader()
  const [line] = (await reader.read()).value!.split('\n')
  await reader.cancel()
  expect(JSON.parse(line)).toMatchObject({
    channel: 'live',
    version: 1,
    tick: expect.any(Number),
    ms: expect.any(Number),
  })

  await world.api('DELETE', `/tokens/${id}`)
  await eventually(() => ada.denial).toContain('revoked')
  expect((await once(new WebSocket(address), 'close'))[0]).toBe(4410)

  await world.api('DELETE', `/server-keys/${(await world.api('GET', '/server-keys')).body[0].id}`)
  expect([await server.exited, server.output]).toEqual([1, expect.stringContaining('has been revoked')])
  await eventually(() => whereIs(ben)).toBe('studio')
  await expect(server.launch()).rejects.toThrow('has been revoked')
})

test('with the studio down a server plays on, restarts from its cache, and saves afterwards, and a rollout carries on', async () => {
  const world = await orchard()
  const [, server] = await startServers(world, { a: {}, b: {} })
  const [ada, ben] = [await addMember(world, 'reviewer'), await addMember(world, 'reviewer')]
  const players = [await play(world, ada, ['a']), await play(world, ben, ['a'])]
  await eventually(async () => (await live(world)).servers[1].players).toBe(2)
  await moveLive(world, (await withWall(world)).version, { seconds: 3600 })
  await eventually(() => versions(world)).toEqual({ a: 2, b: 1 })

  await studio.restart('SIGKILL', async () => {
    await giveApple(players[0], players[1])
    await players[0].close()
    const journal = join(server.folder, 'servers', 'b', `${world.id}-live`, 'players.json')
    await eventually(() => readFile(journal, 'utf8')).toContain('["apple",4]')
    await server.kill('SIGKILL')
    await eventually(() => players[1].connected).toBe(false)
    await server.launch()
    expect(server.output).toContain('on release 1')
    await eventually(() => [whereIs(players[1]), applesOf(players[1])]).toEqual(['b', 4])
  })
  await eventually(() => savedApples(world)).toEqual([2, 4])

  expect((await live(world)).rollout).toMatchObject({ state: 'trying', server: 'a' })
  await sql(studio, 'UPDATE "Rollout" SET seconds = 1 WHERE "worldId" = $1', [world.id])
  await eventually(() => players[1].client.release!.version).toBe(2)
  expect((await live(world)).rollout).toMatchObject({ state: 'passed' })
})

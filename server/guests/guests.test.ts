import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { joinGame, type GuestAccess } from 'worldloom/client'
import { clientPartFormat } from '../../engine/build/client-part'
import { manifestFormat } from '../../engine/build/manifest'
import { pngOf, RED } from '../../engine/formats/testing/images'
import { chunkKeyAt, indexInChunk } from '../../engine/world/coordinates'
import { heatChunkFormat, heatMapFormat } from '../../engine/world/heat-map'
import { readBuildFile } from '../standalone/build-file'
import { runCli } from '../testing/cli'
import { eventually } from '../testing/eventually'
import { TestGameServer } from '../testing/game-server'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { GUESTS_AT_ONCE } from './guest-limit'

const studio = await studioForThisFile()

const setPublic = async (world: TestWorld, open: boolean, channel = 'live') =>
  expect((await world.api('PATCH', `/channels/${channel}`, { public: open })).status).toBe(204)

/** Open on live. One row of tiles, with the player start on (4, 0). */
async function publicWorld(): Promise<TestWorld> {
  const world = await TestWorld.create(studio, { width: 9, height: 1 })
  await world.publish('live')
  await setPublic(world, true)
  return world
}

async function guestOf(world: TestWorld, guest: GuestAccess['guest'], channel?: string) {
  const player = await joinGame({ url: studio.url, world: world.id, channel, guest })
  onTestFinished(() => player.close())
  return player
}

async function ownServer(world: TestWorld): Promise<TestGameServer> {
  const server = await TestGameServer.start(world, 'own')
  const servers = async () => (await world.api('GET', '/servers')).body[0].servers
  await eventually(servers).toContainEqual(expect.objectContaining({ name: 'own', health: 'healthy' }))
  return server
}

test('a guest comes back as they left, and closing the channel puts guests out of every server but leaves the team', async () => {
  const world = await publicWorld()
  const first = await guestOf(world, { name: 'Ada' })
  await first.walkTo(7, 0)
  await first.close()
  const [ada, member] = [await guestOf(world, { pass: first.pass }), await world.join('Member')]
  expect([ada.position, member.entities().map(({ name }) => name).sort()]).toEqual([{ x: 7, y: 0 }, ['Ada', 'Member']]) // prettier-ignore

  await ownServer(world)
  const ben = await guestOf(world, { name: 'Ben' })
  expect(ben.entities().map(({ name }) => name)).toEqual(['Ben'])
  await ben.walkTo(2, 0)
  await setPublic(world, false)
  for (const guest of [ada, ben])
    await eventually(() => guest.stop().catch(({ message }) => message)).toContain('not open to the public')
  await expect(guestOf(world, { name: 'Cy' })).rejects.toThrow('not open to the public')
  expect(await member.walkTo(0, 0)).toBe(true)

  await setPublic(world, true)
  expect((await guestOf(world, { pass: ben.pass })).position).toEqual({ x: 2, y: 0 })
})

test('the public gets the client part of that channel’s release, and a pass opens nothing else', async () => {
  const world = await publicWorld()
  const draft = await world.openDraft()
  await draft.scenery.place({ kind: 'oak', x: 1, y: 0 })
  const { hash: rug } = (await world.api('POST', '/textures', new Uint8Array(await pngOf(RED)))).body
  await draft.catalog.grounds.update('grass', { texture: { colour: rug, repeat: 2 } })
  await draft.saved()
  await world.publish('staging')
  const partsOn = async (channel: string) => {
    const { hash } = (await world.api('GET', `/channels/${channel}`)).body
    const parts = manifestFormat.decode((await world.api('GET', `/blobs/${hash}`)).body)
    return { hash, ...parts, ...clientPartFormat.decode((await world.api('GET', `/blobs/${parts.client}`)).body) }
  }
  const [live, staging] = [await partsOn('live'), await partsOn('staging')]
  const statusOf = async (hash: string, channel = 'live') =>
    (await world.api('GET', `/channels/${channel}/public/blobs/${hash}`, undefined, null)).status
  const [oaks] = staging.scenery.values()
  const hashes = [live.client, live.terrain, live.server, live.hash, staging.client, oaks, rug]
  expect(await Promise.all(hashes.map((hash) => statusOf(hash)))).toEqual([200, 200, 404, 404, 404, 404, 404])
  expect(await statusOf(oaks, 'staging')).toBe(404)

  await setPublic(world, true, 'staging')
  expect([await statusOf(oaks, 'staging'), await statusOf(rug, 'staging')]).toEqual([200, 200])
  const { pass } = await guestOf(world, { name: 'Ada' })
  await expect(guestOf(world, { pass }, 'staging')).rejects.toThrow('not a guest’s pass for this game')
  for (const path of ['', `/blobs/${live.client}`])
    expect((await world.api('GET', path, undefined, pass)).status).toBe(401)
})

test('one address can make only so many guests, and one guest can join only so often', async () => {
  const world = await publicWorld()
  const make = (body: object = {}, headers: Record<string, string> | null = null) =>
    world.api('POST', '/channels/live/public/guests', { name: 'Ada', ...body }, headers)
  const answers = await Promise.all(Array.from({ length: GUESTS_AT_ONCE + 10 }, () => make()))
  const made = answers.filter(({ status }) => status === 201)
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201, 429]))
  expect(made.length).toBeGreaterThanOrEqual(GUESTS_AT_ONCE)
  expect((await make({ pass: made[0].body.pass })).status).toBe(201)
  expect((await make({}, { 'x-forwarded-for': '203.0.113.7' })).status).toBe(201)
  const joins = Array.from({ length: 40 }, () => world.api('POST', '/channels/live/public/join', {}, made[0].body.pass))
  expect(new Set((await Promise.all(joins)).map(({ status }) => status))).toEqual(new Set([200, 429]))
  expect((await make({ name: 'A'.repeat(25) })).body.detail).toContain('24 characters at most')
})

test('servers add up where players walk and die, for each release', async () => {
  const world = await publicWorld()
  const [server, draft] = await Promise.all([ownServer(world), world.openDraft()])
  const [ada, ben] = [await guestOf(world, { name: 'Ada' }), await guestOf(world, { name: 'Ben' })]
  await Promise.all([ada.walkTo(6, 0), ben.walkTo(5, 0)])
  await ben.close()
  await draft.spawns.place({ kind: 'wolf', x: 8, y: 0, damage: 1000 })
  await draft.saved()
  await world.publish('live')
  await eventually(() => ada.hitPoints).toBe(0)
  await ada.close()
  await server.kill('SIGTERM')

  const report = { version: 1, kind: 'walks', chunks: [{ key: chunkKeyAt(0, 0), tiles: [[indexInChunk(6, 0), 10]] }] }
  expect((await world.api('POST', '/channels/live/heat', report, server.key)).status).toBe(204)
  expect((await world.api('GET', '/heat')).body).toEqual([
    { version: 2, walks: 0, deaths: 1 },
    { version: 1, walks: 13, deaths: 0 },
  ])
  async function rowOf(query: string) {
    const { most, chunks } = heatMapFormat.decode((await world.api('GET', `/heat/map?${query}`)).body)
    return [
      most,
      heatChunkFormat
        .decode(chunks.get(chunkKeyAt(0, 0))!)
        .subarray(4, 8)
        .join(' '),
    ]
  }
  expect(await rowOf('version=1&kind=walks')).toEqual([11, '0 2 11 0'])
  expect(await rowOf('version=2&kind=deaths')).toEqual([1, '0 0 1 0'])
})

test('`worldloom build` writes a studio’s release as one file, without an unused model that is missing', async () => {
  const world = await publicWorld()
  const draft = await world.openDraft()
  await draft.catalog.models.add({ name: 'Lost', hash: '0'.repeat(64), scale: 1, up: 'y', centred: true })
  await draft.saved()
  const [file, { hash }] = [join(studio.dataFolder, 'live.wlbuild'), await world.publish('live')]
  const env = { WORLDLOOM_URL: studio.url, WORLDLOOM_TOKEN: await world.token('reviewer') }
  expect(await runCli(['build', 'channel:live', file], env)).toMatchObject({
    code: 0,
    stdout: `${file}\n`,
  })
  expect(await readBuildFile(await readFile(file))).toMatchObject({ name: 'Vale', release: 2, build: hash })
  const missing = await runCli(['build', 'release:9', file, '--world', world.id], env)
  expect(missing).toMatchObject({ code: 1, stderr: 'There is no release 9.\n' })
})

test('a server that says it runs a release opens it to the public only if the channel has had it', async () => {
  const world = await publicWorld()
  await world.api('POST', '/terrain/grow', { east: 1 })
  const { version, hash } = await world.publish()
  const { client } = manifestFormat.decode((await world.api('GET', `/blobs/${hash}`)).body)
  const { key } = (await world.api('POST', '/server-keys', { name: 'Key', channel: 'live' })).body
  const [server, run] = ['/channels/live/servers/own', 'abcdefghijklmnop']
  await world.api('PUT', server, { run, resumes: [], revision: 0, url: 'http://127.0.0.1:1', capacity: 1 }, key)
  const report = { run, state: 'serving', version, players: 1, vitals: { ticks: [] } }
  expect((await world.api('POST', `${server}/reports`, report, key)).status).toBe(200)
  const status = async () => (await world.api('GET', `/channels/live/public/blobs/${client}`, undefined, null)).status
  expect(await status()).toBe(404)

  for (const each of [version, 1]) await world.api('PUT', '/channels/live', { version: each })
  expect(await status()).toBe(200)
})

import { rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { connect } from '../database/migrate'
import { runCli } from '../testing/cli'
import { emptyDatabase, query } from '../testing/empty-database'
import { eventually } from '../testing/eventually'
import { TestGameServer, Wire } from '../testing/game-server'
import { addMember, signIn } from '../testing/people'
import { isSignedWith, startReceiver } from '../testing/receiver'
import { sql } from '../testing/sql'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { takeBackup } from './take-backup'

const studio = await studioForThisFile({ env: { WORLDLOOM_WEBHOOK_NETWORKS: '127.0.0.1' } })
const file = join(studio.dataFolder, 'studio.wlbackup')
const embedded = { PATH: process.env.PATH!, WORLDLOOM_DATA: studio.dataFolder }
const hill = { x: 16, y: 16, radius: 4 }
const smallWorld = (): Promise<TestWorld> => TestWorld.create(studio, { width: 32, height: 32 })

test('a backup is of one moment, though people edit and bake while it is written', async () => {
  const world = await smallWorld()
  const draft = await world.openDraft()
  const raiseAndBake = () =>
    draft.terrain
      .raise({ ...hill, metres: 1 })
      .then(() => draft.saved())
      .then(() => world.bake())
  await raiseAndBake()
  const content = async (url: string) => [
    await query(url, 'SELECT hash FROM "Blob" ORDER BY 1'),
    await query(url, 'SELECT sequence, bytes FROM "DraftUpdate" ORDER BY 1'),
  ]
  const source = await studio.databaseUrl()
  const before = await content(source)

  async function* disturbed(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      if (/^{"name":"(Account|Channel)"/.test(chunk.toString())) await raiseAndBake()
      yield chunk
    }
  }
  const client = await connect(source)
  await takeBackup(client, (chunks) => writeFile(file, disturbed(chunks))).finally(() => client.end())
  expect(await world.heightAt(hill)).toBe(3)

  const DATABASE_URL = await emptyDatabase()
  expect(await runCli(['restore', file], { DATABASE_URL })).toMatchObject({ code: 0, stderr: '' })
  expect(await content(DATABASE_URL)).toEqual(before)
})

test('a restored studio is the one that was backed up, whoever has gone on ahead of it', async () => {
  const world = await smallWorld()
  const [owner, token] = [await addMember(world, 'owner'), await world.token('author')]
  const draft = await world.openDraft(token)
  const raise = (metres: number) => draft.terrain.raise({ ...hill, metres })
  await raise(1)
  const oak = await draft.scenery.place({ kind: 'oak', x: 3, y: 3 })
  await draft.saved()
  const first = await world.publish('live')
  const wire = await Wire.to(studio.url)
  await TestGameServer.start(world, 'far', { studioUrl: wire.url })
  const hashOfDraft = async () => (await world.api('GET', `/snapshots/draft:${world.id}`)).body.hash
  const hash = await hashOfDraft()

  const receiver = await startReceiver()
  onTestFinished(receiver.close)
  const { body: webhook } = await world.api('POST', '/webhooks', { url: receiver.url, actions: ['webhook.deleted'] })
  await world.api('POST', '/schedules', {
    channel: 'staging',
    version: 1,
    at: new Date(Date.now() + 1e8).toISOString(),
  })
  // Written behind the running studio's back, so that only a restored one acts on them.
  const other = await smallWorld()
  await other.publish()
  await sql(
    studio,
    `UPDATE "Schedule" SET at = '2020-01-01';
     UPDATE "Publication" SET state = 'waiting', version = NULL WHERE "worldId" = '${other.id}';
     INSERT INTO "Delivery" (id, "webhookId", action, body) VALUES ('held', '${webhook.id}', 'ping', '{}')`,
  )

  expect(await runCli(['backup', file], embedded)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('3 worlds and 1 account'),
  })
  expect((await stat(file)).mode & 0o777).toBe(0o600)
  const refusal = async (env: Record<string, string>) => (await runCli(['restore', file], env)).stderr
  expect(await refusal(embedded)).toMatch(/^Another studio is using .*\n$/)
  expect(await refusal({ DATABASE_URL: await studio.databaseUrl() })).toMatch(/^A studio is running on .*\n$/)

  await raise(10)
  await draft.saved()
  await world.bake()
  expect((await world.api('POST', '/terrain/grow', { east: 8 })).body.bounds.width).toBe(40)
  const lost = await world.publish('live')
  const servers = async () => (await world.api('GET', '/servers')).body
  await eventually(() => sql(studio, `SELECT version FROM "GameServer" WHERE name = 'far'`)).toEqual([{ version: 2 }])
  wire.cut = true
  draft.disconnect()
  await raise(2)
  await draft.scenery.update(oak, { x: 4 })

  await studio.restart('SIGTERM', async () => {
    expect(await runCli(['backup', `${file}.stopped`], embedded)).toMatchObject({ code: 0, stderr: '' })
    await rm(join(studio.dataFolder, 'postgres'), { recursive: true })
    expect(await runCli(['restore', file], embedded)).toMatchObject({ code: 0, stderr: '' })
  })

  expect(await hashOfDraft()).toBe(hash)
  expect((await world.api('GET', '/channels/live')).body).toMatchObject(first)
  expect((await signIn(studio, owner)).status).toBe(204)
  expect((await world.api('GET', '', undefined, owner.cookie)).body).toMatchObject({ role: 'owner', width: 32 })
  expect(JSON.stringify(await servers())).not.toContain('"far"')

  expect(await sql(studio, 'SELECT FROM "Node"')).toHaveLength(1)
  await eventually(async () => (await world.api('GET', '/channels/staging')).body.version).toBe(1)
  await eventually(async () => (await other.api('GET', '/releases/2')).status).toBe(200)
  await eventually(() => receiver.calls.map((call) => isSignedWith(webhook.secret, call))).toEqual([true])

  await draft.connect()
  await draft.saved()
  const fresh = await world.openDraft()
  for (const each of [draft, fresh]) {
    expect(await each.terrain.heightAt(hill.x, hill.y)).toBe(3)
    expect(each.scenery.list()).toMatchObject([{ id: oak, x: 4 }])
  }

  const second = await world.publish('live')
  expect([second.version, second.hash === lost.hash]).toEqual([lost.version, false])
  wire.cut = false
  await eventually(() => wire.asked.some((path) => path.endsWith(`/releases/2/parts/${second.hash}`))).toBe(true)
  await eventually(async () => JSON.stringify(await servers())).toContain('"far"')
})

import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { encode as encodePng } from 'fast-png'
import { afterAll, expect, test } from 'vitest'
import { manifestFormat } from '../../engine/build/manifest'
import type { Model } from '../../engine/mesh/model'
import { modelFormat } from '../../engine/mesh/model-format'
import { hashBlob } from '../../engine/world/blobs'
import { randomId } from '../../engine/world/ids'
import { pixelsFormat, textureFormat } from '../../engine/world/texture'
import { withBlobs } from '../database/blob-store'
import { openDatabase } from '../database/database'
import { PACKAGE_ROOT } from '../package-root'
import { BUILD_EXTENSION } from '../standalone/build-file'
import { eventually } from '../testing/eventually'
import { RawSocket } from '../testing/raw-socket'
import { sql } from '../testing/sql'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { LINKS_OF_FORMAT, linksOf } from './blob-links'
import type { Collected } from './collect-blobs'
import { HOLDERS } from './needed-blobs'
import { GRACE_DAYS } from './sweep-blobs'

const studio = sharedStudio()
const db = openDatabase(await studio.databaseUrl(), 3)
afterAll(() => db.$disconnect())

const SPOT = { x: 8, y: 8, radius: 3 }
const HELD = Object.entries(HOLDERS).flatMap(([table, { columns }]) => columns.map((column) => `${table}.${column}`))

const newWorld = (): Promise<TestWorld> => TestWorld.create(studio, { width: 16, height: 16 })
const collect = async ({ id }: TestWorld): Promise<Collected> =>
  (await studio.api('POST', `/blobs/collect?world=${id}`)).body
const stored = async ({ id }: TestWorld): Promise<string[]> =>
  (await db.blob.findMany({ where: { worldId: id }, select: { hash: true }, orderBy: { hash: 'asc' } })).map(
    ({ hash }) => hash,
  )
const store = ({ id }: TestWorld, bytes: Uint8Array): Promise<string> => withBlobs(db, id, (_, write) => write(bytes))
const someBytes = (): Uint8Array =>
  pixelsFormat.encode({ width: 3, height: 1, data: Buffer.from(randomId().padEnd(12).slice(0, 12)) })

const passDays = ({ id }: TestWorld, days: number): Promise<number> => db.$executeRaw`
  UPDATE "Blob" SET "unusedSince" = "unusedSince" - make_interval(days => ${days}::int) WHERE "worldId" = ${id}`

async function collectAfterGrace(world: TestWorld): Promise<Collected> {
  await collect(world)
  await passDays(world, GRACE_DAYS + 1)
  return collect(world)
}

async function uploadTexture(world: TestWorld, shade: number): Promise<string> {
  const png = encodePng({ width: 128, height: 128, data: new Uint8Array(128 * 128 * 4).fill(shade) })
  return (await world.api('POST', '/textures', png)).body.hash
}

test('a blob goes only after it has been unused all through the grace period, however old it is', async () => {
  const world = await newWorld()
  const bytes = someBytes()
  const hash = await store(world, bytes)
  await db.blob.updateMany({ where: { worldId: world.id }, data: { createdAt: new Date(0) } })
  expect(await collect(world)).toEqual({ removed: 0, freedBytes: 0, waiting: 1, skipped: [] })
  await passDays(world, GRACE_DAYS - 1)
  expect(await collect(world)).toMatchObject({ removed: 0, waiting: 1 })
  await passDays(world, 2)
  expect(await collect(world)).toEqual({ removed: 1, freedBytes: bytes.length, waiting: 0, skipped: [] })
  expect((await world.api('GET', `/blobs/${hash}`)).status).toBe(404)
})

test('art that an edit names late is kept, with all that it leads to, and a made-up hash stops nothing', async () => {
  const world = await newWorld()
  const [colour, skin] = [await uploadTexture(world, 100), await uploadTexture(world, 150)]
  const mesh = { positions: new Float32Array(9), normals: new Float32Array(9), colours: new Float32Array(9) }
  const levels = [{ ...mesh, uvs: new Float32Array(6), indices: Uint32Array.of(0, 1, 2) }]
  const parts: Model['parts'] = [{ levels, texture: { hash: skin, wrap: ['repeat', 'repeat'], crisp: false } }]
  const model = await store(world, modelFormat.encode({ parts, joints: 0, clips: [] }))
  const wanted = await stored(world)
  await uploadTexture(world, 200)
  await collect(world)
  await passDays(world, GRACE_DAYS + 1)

  const ada = await RawSocket.open(world)
  ada.sendUpdate(ada.write('grounds', 'moss', { texture: { colour, normal: 'f'.repeat(64) } }))
  ada.sendUpdate(ada.write('models', 'statue', { hash: model }))
  ada.askForReceipt(1)
  await eventually(() => ada.receipts).toEqual([1])
  expect(await collect(world)).toMatchObject({ waiting: 0, skipped: [] })
  expect(await stored(world)).toEqual(wanted)
})

test('art that has left the draft stays while a checkpoint or a build shows it', async () => {
  const world = await newWorld()
  const ada = await world.openDraft()
  const colour = await uploadTexture(world, 100)
  const art = [colour, ...textureFormat.decode((await world.api('GET', `/blobs/${colour}`)).body).fine]
  const moss = await ada.catalog.grounds.add({ name: 'Moss', colour: '#446622', texture: { colour, repeat: 1 } })
  await ada.checkpoints.make('Mossy')
  await ada.catalog.grounds.remove(moss).then(ada.saved)
  await collectAfterGrace(world)
  expect(await stored(world)).toEqual(expect.arrayContaining(art))

  const [mossy] = await ada.checkpoints.list()
  await ada.checkpoints.restore(mossy.id)
  const { hash } = await world.publish()
  const { client } = manifestFormat.decode((await world.api('GET', `/blobs/${hash}`)).body)
  expect(linksOf(client, (await world.api('GET', `/blobs/${client}`)).body).mentions).toEqual([colour])
})

test('old bakes go, and all that a world’s history needs still works', async () => {
  const world = await newWorld()
  const ada = await world.openDraft()
  const raise = (): Promise<void> =>
    ada.terrain
      .raise({ ...SPOT, metres: 1 })
      .then(ada.saved)
      .then(() => world.bake())
  await ada.scenery.place({ kind: 'oak', x: 1, y: 1 })
  await raise()
  await raise()
  const checkpoint = await ada.checkpoints.make('Two metres')
  await raise()
  await world.publish('live')
  const { step } = (await world.api('POST', '/terrain/grow', { east: 100 })).body
  await world.api('POST', `/terrain/steps/${step}/undo`)
  const branch = (await world.api('POST', '/branches', { name: 'Harbour' })).body.id
  await world.api('DELETE', `/branches/${branch}`)
  const release = (): Promise<unknown> =>
    world.api('GET', `/releases/1/build${BUILD_EXTENSION}`).then(({ body }) => body.length)
  const before = await release()
  expect(before).toBeGreaterThan(0)

  const collected = await collectAfterGrace(world)
  expect(collected.skipped).toEqual([])
  expect(collected.removed).toBeGreaterThan(0)
  expect(await release()).toBe(before)
  expect((await world.api('POST', `/terrain/steps/${step}/redo`)).status).toBe(200)
  expect(await world.heightAt({ x: 100, y: 8 })).toBe(0)
  expect((await world.api('POST', `/deleted-branches/${branch}/bring-back`)).status).toBeLessThan(300)
  expect(await (await world.openDraft(undefined, 'Harbour')).terrain.heightAt(8, 8)).toBe(3)
  expect((await world.api('POST', `/checkpoints/${checkpoint}/restore`)).status).toBe(200)
  expect(await world.heightAt(SPOT)).toBe(2)
})

test('each column that holds a hash keeps its blob, and no other column holds one', async () => {
  const world = await newWorld()
  const ada = await world.openDraft()
  const checkpoint = await ada.checkpoints.make('Bare')
  await ada.scenery.place({ kind: 'oak', x: 1, y: 1 })
  await ada.checkpoints.restore(checkpoint)
  await world.publish()
  await world.api('POST', '/pulls')
  await world.api('POST', '/threads', { text: 'Here', anchor: { x: 1, y: 1 } })
  await world.api('POST', '/reviews', { title: 'Look' })
  await world.api('POST', '/reviews/1/guest-links', { name: 'Guests' })
  await world.api('DELETE', `/branches/${(await world.api('POST', '/branches', { name: 'Harbour' })).body.id}`)

  const hashes = await stored(world)
  const columns = await sql<{ table: string; column: string }>(
    studio,
    `SELECT table_name AS table, column_name AS column FROM information_schema.columns
     WHERE table_schema = 'public' AND data_type IN ('text', 'jsonb') AND table_name <> 'Blob'`,
  )
  const searches = columns.map(
    ({ table, column }) => `SELECT '${table}.${column}' AS name FROM "${table}"
      WHERE substring("${column}"::text FROM '[0-9a-f]{64}') = ANY($1)`,
  )
  const holding = (await sql<{ name: string }>(studio, searches.join(' UNION '), [hashes])).map(({ name }) => name)
  // A webhook's body only tells of a release.
  expect(holding.filter((name) => name !== 'Delivery.body').sort()).toEqual(HELD.toSorted())

  const kept: string[] = []
  for (const [table, { columns, via }] of Object.entries(HOLDERS))
    for (const column of columns) {
      const ofWorld = via ? `"${via.key}" IN (SELECT id FROM "${via.table}" WHERE "worldId" = $2)` : '"worldId" = $2'
      kept.push(await store(world, someBytes()))
      await db.$executeRawUnsafe(`UPDATE "${table}" SET "${column}" = $1 WHERE ${ofWorld}`, kept.at(-1), world.id)
    }
  expect((await collectAfterGrace(world)).removed).toBeGreaterThan(0)
  expect(await stored(world)).toEqual(expect.arrayContaining(kept))
})

test('every column that looks as if it held a hash has been decided on', async () => {
  const NOT_HOLDERS = /^(\w+\.secretHash|Blob\.hash)$/
  const schema = await readFile(join(PACKAGE_ROOT, 'prisma', 'schema.prisma'), 'utf8')
  const suspects = [...schema.matchAll(/^model (\w+) \{([^}]*)\}/gm)].flatMap(([, table, body]) =>
    [...body.matchAll(/(?:\/\/\/(.*)\n)? +(\w+) +(?:String|Json)\b/g)]
      .filter(
        ([, note = '', name]) =>
          /hash|snapshot|blob|root|^before$|^after$/i.test(name) || /\bhash(es)? of\b/.test(note),
      )
      .map(([, , name]) => `${table}.${name}`),
  )
  expect(suspects.filter((name) => !NOT_HOLDERS.test(name)).sort()).toEqual(HELD.toSorted())
})

test('every binary format says what it leads to, or is never a blob', async () => {
  const NEVER_BLOBS = ['WLHC', 'WLHM', 'WLPA', 'WLRC', 'WLTF', 'WLUW']
  const engine = join(PACKAGE_ROOT, 'engine')
  const sources = (await readdir(engine, { recursive: true })).filter((path) => /(?<!\.test)\.ts$/.test(path))
  const text = (await Promise.all(sources.map((path) => readFile(join(engine, path), 'utf8')))).join()
  const formats = new Set(text.match(/(?<=magic: ')\w{4}|(?<=')WL[A-Z]{2}(?=')/g))
  expect([...formats].sort()).toEqual([...Object.keys(LINKS_OF_FORMAT), ...NEVER_BLOBS].sort())
})

test('a blob that is being written again is spared, and one that is being removed is stored afresh', async () => {
  const world = await newWorld()
  const [first, second] = [someBytes(), someBytes()]
  for (const bytes of [first, second]) await store(world, bytes)
  await collect(world)
  await passDays(world, GRACE_DAYS + 1)

  let writing: Promise<string> | undefined
  await db.$transaction(async (collector) => {
    await collector.blob.deleteMany({ where: { worldId: world.id, hash: hashBlob(second) } })
    writing = store(world, second)
    const waiting = `SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%"Blob"%unusedSince%'`
    await eventually(() => sql(studio, waiting)).not.toEqual([])
  })
  await writing
  await db.$transaction(async (writer) => {
    await withBlobs(writer, world.id, (_, write) => write(first))
    expect(await collect(world)).toMatchObject({ removed: 0, skipped: [] })
  })
  expect(await collect(world)).toMatchObject({ removed: 0, waiting: 2 })
})

test.each([
  [
    'a page of terrain is missing',
    `DELETE FROM "Blob" WHERE "worldId" = $1 AND substring(bytes FOR 4) = 'WLTP'`,
    /missing/,
  ],
  [
    'a root is damaged',
    `UPDATE "Blob" SET bytes = 'WLPX' WHERE "worldId" = $1 AND substring(bytes FOR 4) = 'WLTR'`,
    /do not match/,
  ],
  ['its log lacks the last row', `UPDATE "Draft" SET head = head + 1 WHERE id = $1`, /log is missing/],
  ['a draft awaits recovery', `UPDATE "Draft" SET damage = 'A chunk is missing.' WHERE id = $1`, /is damaged/],
])('nothing of a world goes when %s', async (_, damage, reason) => {
  const world = await TestWorld.create(studio, { width: 16, height: 16, template: 'hills' })
  await store(world, someBytes())
  await collect(world)
  await passDays(world, GRACE_DAYS + 1)
  await sql(studio, damage, [world.id])
  const before = await stored(world)
  expect((await collect(world)).skipped).toEqual([{ world: world.id, reason: expect.stringMatching(reason) }])
  expect(await stored(world)).toEqual(before)
})

test('a world in the bin keeps all its blobs', async () => {
  const world = await newWorld()
  await store(world, someBytes())
  await collect(world)
  await passDays(world, GRACE_DAYS + 1)
  await world.api('DELETE', '')
  expect(await collect(world)).toMatchObject({ removed: 0 })
  await studio.api('POST', `/bin/${world.id}/restore`)
  expect(await collect(world)).toMatchObject({ removed: 1 })
})

import { expect, test } from 'vitest'
import type * as Y from 'yjs'
import { captureUpdate, loadDocument, readTerrainRoot, writeTerrainRoot } from '../../engine/draft/document'
import { chunkKeyAt } from '../../engine/world/coordinates'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { eventually } from '../testing/eventually'
import { knock } from '../testing/raw-socket'
import { logOf, sql } from '../testing/sql'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()
const SPOT = { x: 16, y: 16, radius: 8 }

const rootOf = async (world: TestWorld): Promise<string> => readTerrainRoot(loadDocument(await logOf(world)))
const blobWhere = 'WHERE "worldId" = $1 AND hash = $2'
const loseBlob = (world: TestWorld, hash: string) => sql(studio, `DELETE FROM "Blob" ${blobWhere}`, [world.id, hash])
const spoilBlob = (world: TestWorld, hash: string) =>
  sql(studio, `UPDATE "Blob" SET bytes = set_byte(bytes, 9, get_byte(bytes, 9) # 1) ${blobWhere}`, [world.id, hash])

/** Adds rows behind the studio's back. With `undefined`, a number is skipped. */
async function append({ id }: TestWorld, ...rows: (Uint8Array | undefined)[]): Promise<void> {
  for (const bytes of rows)
    await sql(
      studio,
      `WITH drawn AS (UPDATE "Draft" SET head = head + 1 WHERE id = $1 RETURNING id, head)
       INSERT INTO "DraftUpdate" SELECT id, head, $2::bytea FROM drawn WHERE $2::bytea IS NOT NULL`,
      [id, bytes],
    )
}

/** Two edits, of which the second builds on the first. */
function edits(doc: Y.Doc): Uint8Array[] {
  const oak = { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 }
  return ['first', 'second'].map((id) => captureUpdate(doc, () => doc.getMap('scenery').set(id, oak))!)
}

const moveRoot = (doc: Y.Doc, root: string): Uint8Array => captureUpdate(doc, () => writeTerrainRoot(doc, root))!

test.each<[string, (doc: Y.Doc, snapshot: string) => (Uint8Array | undefined)[], string]>([
  ['a row of garbage', () => [Buffer.from('What a day for a daydream')], 'Row 2 of the draft’s log cannot be read.'],
  ['a row of zeros', () => [new Uint8Array(40)], 'Row 2 of the draft’s log cannot be read.'],
  ['a row that is cut short', (doc) => [edits(doc)[0].slice(0, -9)], 'Row 2 of the draft’s log cannot be read.'],
  ['a lost row', (doc) => [undefined, edits(doc)[1]], 'Row 2 of the draft’s log is missing.'],
  ['a lost last row', (doc) => [edits(doc)[0], undefined], 'Row 3 of the draft’s log is missing.'],
  ['a lost edit', (doc) => [edits(doc)[1]], 'Row 2 of the draft’s log builds on an edit that it lacks.'],
  ['a root that is no hash', (doc) => [moveRoot(doc, 'hills')], 'This draft has no terrain.'],
  ['a root that names nothing', (doc) => [moveRoot(doc, 'f'.repeat(64))], 'ffff is missing'],
  ['a root that names no terrain', (doc, snapshot) => [moveRoot(doc, snapshot)], 'not a Worldloom terrain root.'],
])('a draft with %s is refused with the cause, and an owner recovers it', async (_, damage, cause) => {
  const world = await TestWorld.create(studio, { width: 32, height: 32 })
  const [checkpoint] = (await world.api('GET', '/checkpoints')).body
  await append(world, ...damage(loadDocument(await logOf(world)), checkpoint.hash))
  const damagedLog = await logOf(world)

  const refusal = { status: 423, body: { detail: expect.stringContaining(cause) } }
  expect(await knock(studio, `/sync/${world.id}`, studio.token)).toMatchObject(refusal)
  await expect(world.openDraft()).rejects.toThrow(cause)
  expect((await world.api('POST', '/inspections')).body).toEqual({ damage: refusal.body.detail, mendable: false })
  for (const path of ['/checkpoints', '/releases'])
    expect(await world.api('POST', path, { name: 'Too late' })).toMatchObject({ ...refusal, status: 422 })
  expect(await world.api('POST', '/recoveries')).toMatchObject({ ...refusal, status: 409 })
  expect(await logOf(world)).toEqual(damagedLog)

  expect(await world.api('POST', '/recoveries', { checkpoint: checkpoint.id })).toMatchObject({ status: 200 })
  expect((await world.api('GET', `/snapshots/draft:${world.id}`)).body.hash).toBe(checkpoint.hash)
  const setAside = 'SELECT bytes FROM "SetAsideUpdate" WHERE "draftId" = $1 ORDER BY sequence'
  const kept = await sql<{ bytes: Buffer }>(studio, setAside, [world.id])
  expect(kept.map(({ bytes }) => new Uint8Array(bytes))).toEqual(damagedLog)
  expect(await world.api('POST', '/recoveries', { checkpoint: checkpoint.id })).toMatchObject({ status: 409 })
})

test('beside a damaged draft, the list of worlds, its branches, checkpoints and publishing carry on', async () => {
  const world = await TestWorld.create(studio, { width: 32, height: 32 })
  const { id } = (await world.api('POST', '/branches', { name: 'Harbour' })).body
  await append(world, Buffer.from('garbage'))
  await expect(world.openDraft()).rejects.toThrow('This draft is damaged.')
  expect((await world.api('GET', '/map.png')).status).toBe(422)

  expect((await studio.api('GET', '/worlds')).body).toContainEqual(expect.objectContaining({ id: world.id }))
  const branch = await world.openDraft(studio.token, 'Harbour')
  await branch.terrain.raise({ ...SPOT, metres: 1 })
  await branch.checkpoints.make('A hill')
  expect(await world.api('POST', '/releases', { from: `draft:${id}` })).toMatchObject({ status: 201 })
})

test('damage to an open draft’s log stops its authors, and their unsaved edits arrive after the recovery', async () => {
  const world = await TestWorld.create(studio, { width: 32, height: 32 })
  const ada = await world.openTab()
  await ada.terrain.raise({ ...SPOT, metres: 2 })
  const checkpoint = await ada.checkpoints.make('A hill')
  await append(world, Buffer.from('garbage'))
  await eventually(() => ada.session.status).toMatchObject({ reason: expect.stringContaining('cannot be read') })

  await ada.terrain.raise({ ...SPOT, metres: 3 })
  await world.api('POST', '/recoveries', { checkpoint })
  await ada.connect()
  await ada.saved()
  expect(await world.heightAt(SPOT)).toBe(5)
})

test('a draft that was mended in the database opens again once it has been inspected', async () => {
  const world = await TestWorld.create(studio, { width: 32, height: 32 })
  await spoilBlob(world, await rootOf(world))
  await expect(world.openDraft()).rejects.toThrow('do not match its hash')
  await spoilBlob(world, await rootOf(world))
  expect((await world.api('POST', '/inspections')).body.damage).toBeNull()
  expect(await world.heightAt(SPOT)).toBe(0)
})

test.each([
  ['a lost chunk that a visitor finds', loseBlob, 0, 'visitor'],
  ['a corrupt chunk that a bake finds', spoilBlob, 0, 'bake'],
  ['a corrupt coarse chunk that a bake finds', spoilBlob, 1, 'bake'],
])('%s is mended, and nothing else changes', async (_, damage, level, finder) => {
  const world = await TestWorld.create(studio, { width: 32, height: 32 })
  const ada = await world.openTab()
  await ada.terrain.raise({ ...SPOT, metres: 2 })
  const oak = await ada.scenery.place({ kind: 'oak', x: 1, y: 1 })
  await ada.saved()
  await world.bake()
  // A bake takes what the one before it wrote from memory, and this one writes nothing.
  await world.bake()
  const terrain = await StoredTerrain.open(await rootOf(world), ada.session.studio.blobsOf(world.id))
  const hash = (await terrain.hashOf(chunkKeyAt(SPOT.x, SPOT.y, level)))!
  await damage(world, hash)

  if (finder === 'visitor') await expect(world.heightAt(SPOT)).rejects.toThrow(`This draft is damaged. The ground`)
  else await ada.terrain.raise({ ...SPOT, metres: 3 })
  await eventually(() => ada.session.status).toMatchObject({ reason: expect.stringContaining(hash) })
  expect((await world.api('POST', '/inspections')).body.mendable).toBe(true)

  const rebuilt = level === 0 ? [{ x: 0, y: 0, width: 64, height: 64 }] : []
  expect((await world.api('POST', '/recoveries')).body).toEqual({ rebuilt })
  expect((await world.api('POST', '/inspections')).body.damage).toBeNull()
  await ada.connect()
  await ada.saved()
  expect([await world.heightAt(SPOT), ada.scenery.list()]).toMatchObject([finder === 'bake' ? 5 : 2, [{ id: oak }]])
})

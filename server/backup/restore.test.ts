import { existsSync } from 'node:fs'
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import type pg from 'pg'
import { afterAll, expect, test } from 'vitest'
import { applyMigrations, connect, knownMigrations, migrate } from '../database/migrate'
import { runCli } from '../testing/cli'
import { emptyDatabase, query } from '../testing/empty-database'
import { decodeBackup, encodeBackup } from './backup-file'
import { restoreBackup } from './restore-backup'
import { takeBackup } from './take-backup'

const folder = await mkdtemp(join(tmpdir(), 'worldloom-backups-'))
afterAll(() => rm(folder, { recursive: true }))

async function using<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(url)
  return work(client).finally(() => client.end())
}

async function backUp(url: string): Promise<Buffer> {
  let bytes!: Buffer
  await using(url, (client) => takeBackup(client, async (chunks) => void (bytes = await buffer(chunks))))
  return bytes
}

const restore = async (url: string, bytes: Buffer) => {
  const backup = await decodeBackup(async (at, length) => bytes.subarray(at, at + length))
  return using(url, (client) => restoreBackup(client, backup))
}

const everythingIn = (url: string) =>
  query(
    url,
    `SELECT nspname, relname FROM pg_namespace n LEFT JOIN pg_class ON relnamespace = n.oid WHERE nspname !~ '^(pg_|information)' ORDER BY 1, 2`,
  )

// With a gap, as when a migration with a lower number lands after one with a higher.
const older = await emptyDatabase()
const level = (await knownMigrations()).slice(0, 12).filter((name) => name !== '0011_heat')
await using(older, (client) => applyMigrations(client, level))
await query(
  older,
  `INSERT INTO "World" (id, name, width, height) VALUES ('vale', 'Vale\t“\\ 🌲', 8, 8);
   INSERT INTO "Draft" (id, "worldId", epoch, head) VALUES ('vale', 'vale', 'old', 7)`,
)
const olderBackup = await backUp(older)
const current = await emptyDatabase()
await migrate(current)
const upToDate = await everythingIn(current)

test('a backup of an older schema is brought up to date, in a studio that was started once and never used', async () => {
  const target = await emptyDatabase()
  await migrate(target)
  await query(target, `INSERT INTO "Secret" VALUES ('of the unused studio', '')`)
  expect(await restore(target, olderBackup)).toEqual({ worlds: 1, accounts: 0, leftOut: [] })
  expect(await query(target, `SELECT w.name, "deletedAt", head::int, epoch FROM "World" w, "Draft"`)).toEqual([
    { name: 'Vale\t“\\ 🌲', deletedAt: null, head: 7, epoch: expect.not.stringMatching('old') },
  ])
  expect(await query(target, 'SELECT FROM "Secret"')).toEqual([])
  expect(await everythingIn(target)).toEqual(upToDate)
  await expect(query(target, `UPDATE "Draft" SET "worldId" = 'none'`)).rejects.toThrow('foreign key')
  await expect(restore(target, olderBackup)).rejects.toThrow('has worlds or accounts already')
})

test('a restore that fails leaves nothing, and takes nothing that was there', async () => {
  const target = await emptyDatabase()
  await query(target, `CREATE TABLE "Token" AS SELECT 'another program’s' AS owner`)
  const before = await everythingIn(target)
  await expect(restore(target, olderBackup)).rejects.toThrow('"Token" already exists')
  expect(await everythingIn(target)).toEqual(before)

  await query(older, `ALTER TABLE "Draft" ALTER head TYPE text`)
  const unfitting = await backUp(older)
  await expect(restore(target, unfitting)).rejects.toThrow()
  expect(await everythingIn(target)).toEqual(before)
})

test('a world in the bin gets its 30 days afresh, and another program’s table is left out', async () => {
  const target = await emptyDatabase()
  await query(
    current,
    `INSERT INTO "World" (id, name, width, height, "deletedAt") VALUES ('vale', 'Vale', 8, 8, '2020-01-01');
     CREATE TABLE notes AS SELECT 1 AS id`,
  )
  expect((await restore(target, await backUp(current))).leftOut).toEqual(['notes'])
  expect(await query(target, `SELECT FROM "World" WHERE "deletedAt" > now() - interval '1 day'`)).toHaveLength(1)
})

test('the commands refuse in one line, and make no file and no studio', async () => {
  const contents = { takenAt: new Date().toISOString(), migrations: ['9999_future'], sequences: {} }
  const files = {
    newer: await buffer(encodeBackup({ contents, tables: Readable.from([]) })),
    cut: olderBackup.subarray(0, -1),
    kept: Buffer.from('An earlier backup'),
  }
  for (const [name, bytes] of Object.entries(files)) await writeFile(join(folder, name), bytes)
  const WORLDLOOM_DATA = join(folder, 'data')
  const refusals = [
    ['restore', 'newer', {}, 'from a newer Worldloom: it has the migration 9999_future'],
    ['restore', 'cut', {}, 'This backup is damaged: it ends too soon.'],
    ['restore', 'none', {}, 'there is no such file'],
    ['backup', 'kept', {}, 'There is no studio in'],
    ['backup', 'no/folder', { DATABASE_URL: current }, 'there is no such folder'],
  ] as const
  for (const [command, file, env, why] of refusals) {
    const { code, stdout, stderr } = await runCli([command, join(folder, file)], { WORLDLOOM_DATA, ...env })
    expect([code, stdout, stderr.split('\n')]).toEqual([1, '', [expect.stringContaining(why), '']])
  }
  expect(existsSync(WORLDLOOM_DATA)).toBe(false)
  expect((await readdir(folder)).sort()).toEqual(['cut', 'kept', 'newer'])
  expect(await readFile(join(folder, 'kept'), 'utf8')).toBe('An earlier backup')
})

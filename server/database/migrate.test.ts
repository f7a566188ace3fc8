import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import pg from 'pg'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { randomId } from '../../engine/world/ids'
import { PACKAGE_ROOT } from '../package-root'
import { factsOfSchema, FACTS_OF_DATABASE } from '../testing/schema-facts'
import { makeDataFolder, removeDataFolder } from '../testing/studio-process'
import { startEmbeddedPostgres } from './embedded-postgres'
import { migrate } from './migrate'

const folder = await makeDataFolder()
const postgres = await startEmbeddedPostgres(folder)
afterAll(() => postgres.stop().finally(() => removeDataFolder(folder)))

async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(url)
  await client.connect()
  onTestFinished(() => client.end())
  return client
}

async function emptyDatabase(): Promise<{ url: string; client: pg.Client }> {
  const name = `test_${randomId()}`
  await (await connect(postgres.url)).query(`CREATE DATABASE ${name}`)
  const url = postgres.url.replace(/postgres$/, name)
  return { url, client: await connect(url) }
}

test('the migrations make what the Prisma schema describes', async () => {
  const { url, client } = await emptyDatabase()
  await migrate(url)
  const schema = await readFile(join(PACKAGE_ROOT, 'prisma', 'schema.prisma'), 'utf8')
  const { rows } = await client.query<{ fact: string }>(FACTS_OF_DATABASE)
  expect(rows.map(({ fact }) => fact.replaceAll('"', '')).sort()).toEqual(factsOfSchema(schema).sort())
})

test('studios that start at once apply each migration once', async () => {
  const { url, client } = await emptyDatabase()
  await Promise.all([migrate(url), migrate(url), migrate(url)])
  const { rows } = await client.query('SELECT DISTINCT count(*)::int FROM _prisma_migrations GROUP BY migration_name')
  expect(rows).toEqual([{ count: 1 }])
})

test('a migration that fails leaves nothing half made', async () => {
  const { url, client } = await emptyDatabase()
  await client.query('CREATE TABLE "Channel" ()')
  await expect(migrate(url)).rejects.toThrow('Cannot bring the database up to date: relation "Channel" already exists.')
  await client.query('DROP TABLE "Channel"')
  await migrate(url)
})

test('a database from a newer Worldloom is refused', async () => {
  const { url, client } = await emptyDatabase()
  await migrate(url)
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('', '', '9999_future', now())`,
  )
  await expect(migrate(url)).rejects.toThrow('it has the migration 9999_future, from a newer Worldloom')
})

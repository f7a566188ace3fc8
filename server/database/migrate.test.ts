import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import pg from 'pg'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { randomId } from '../../engine/world/ids'
import { Nodes } from '../cluster/nodes'
import { PACKAGE_ROOT } from '../package-root'
import { eventually } from '../testing/eventually'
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

const joinNode = (databaseUrl: string): Promise<Nodes> =>
  Nodes.join({ id: randomId(), databaseUrl, host: '127.0.0.1', port: 1 })

test('a version that changes the database is refused while an older node runs', async () => {
  const { url, client } = await emptyDatabase()
  await migrate(url)
  const older = await joinNode(url)
  await migrate(url)
  await client.query(
    `DELETE FROM _prisma_migrations WHERE migration_name = '0012_folder_bases'; DROP TABLE "FolderBase"`,
  )
  await expect(migrate(url)).rejects.toThrow('nodes of an older one are still running. Stop them all first.')
  await older.leave()
  await eventually(() => migrate(url)).toBeUndefined()
})

test('a node that was cut off while the database changed does not carry on', async () => {
  const { url, client } = await emptyDatabase()
  await migrate(url)
  const older = await joinNode(url)
  onTestFinished(() => older.leave())
  const outdated = new Promise<Error>((resolve) => older.outdated.listen(resolve))
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('', '', '9999_future', now())`,
  )
  await client.query(
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
  )
  expect((await outdated).message).toContain('the migration 9999_future. Upgrade this node.')
})

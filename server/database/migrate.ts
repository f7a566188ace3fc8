import { createHash, randomUUID } from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import pg from 'pg'
import { RUNNING_LOCK } from '../cluster/node-locks'
import { messageOf, OperatorError } from '../operator-error'
import { PACKAGE_ROOT } from '../package-root'

const MIGRATIONS = join(PACKAGE_ROOT, 'prisma', 'migrations')
export const MIGRATION_LOCK = `hashtext('worldloom migrations')`

/** The table that `prisma migrate` keeps, so that either can take over from the other. */
const CREATE_LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`

/** Applies the committed SQL itself: Prisma's schema engine is a download that a closed network may refuse. */
export async function migrate(url: string): Promise<void> {
  const client = await connect(url)
  try {
    await client.query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`)
    await applyMigrations(client, undefined, requireNoNodes)
  } catch (error) {
    throw new OperatorError(`Cannot bring the database up to date: ${messageOf(error)}.`, { cause: error })
  } finally {
    await client.end()
  }
}

export async function knownMigrations(): Promise<string[]> {
  const entries = await readdir(MIGRATIONS, { withFileTypes: true })
  return entries.flatMap((entry) => (entry.isDirectory() ? entry.name : [])).sort()
}

export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1',
  )
  return rows.map(({ name }) => name)
}

/** In the current schema: all that it lacks, even one with a lower number than it has, or those of them in `only`. */
export async function applyMigrations(
  client: pg.Client,
  only?: string[],
  beforeChanging?: typeof requireNoNodes,
): Promise<void> {
  await client.query(CREATE_LEDGER)
  const [applied, names] = [await appliedMigrations(client), await knownMigrations()]
  const unknown = await unknownMigration(client)
  if (unknown) throw new Error(`it has the migration ${unknown}, from a newer Worldloom or another program`)
  const pending = names.filter((name) => !applied.includes(name) && (only?.includes(name) ?? true))
  if (pending.length > 0) await beforeChanging?.(client)
  for (const name of pending) await apply(client, name)
}

/** One that the database has and this version does not, if there is any. */
export async function unknownMigration(client: pg.Client): Promise<string | undefined> {
  const known = await knownMigrations()
  return (await appliedMigrations(client)).find((name) => !known.includes(name))
}

/** Older code must never run on a newer schema. The lock also keeps any from joining until this connection ends. */
async function requireNoNodes(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ alone: boolean }>(`SELECT pg_try_advisory_lock(${RUNNING_LOCK}) AS alone`)
  if (!rows[0].alone)
    throw new Error('this version changes it, and nodes of an older one are still running. Stop them all first')
}

export async function connect(url: string): Promise<pg.Client> {
  let client: pg.Client | undefined
  try {
    client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 8000 })
    // The query in hand reports a lost connection.
    client.on('error', () => undefined)
    await client.connect()
    return client
  } catch (error) {
    const where = client ? ` at ${client.host}:${client.port}` : ''
    throw new OperatorError(`Cannot reach the database${where} (${messageOf(error)}). Check DATABASE_URL.`)
  }
}

async function apply(client: pg.Client, name: string): Promise<void> {
  const sql = await readFile(join(MIGRATIONS, name, 'migration.sql'), 'utf8')
  await client.query('BEGIN')
  await client.query(sql)
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
  )
  await client.query('COMMIT')
}

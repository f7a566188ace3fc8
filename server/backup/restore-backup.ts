import type pg from 'pg'
import { RUNNING_LOCK } from '../cluster/node-locks'
import { applyMigrations, knownMigrations, MIGRATION_LOCK } from '../database/migrate'
import { OperatorError } from '../operator-error'
import type { Backup, Contents } from './backup-file'
import { hasTable, liftTimeouts, listObjects, quoted } from './catalog'
import { loadTables } from './load-tables'
import { countStudio, startAnew, type StudioCounts } from './studio-rows'

const WORKSHOP = 'worldloom_restore'

export async function requireKnownMigrations({ migrations }: Contents): Promise<void> {
  const known = await knownMigrations()
  const unknown = migrations.find((name) => !known.includes(name))
  if (unknown)
    throw new OperatorError(`This backup is from a newer Worldloom: it has the migration ${unknown}. Upgrade first.`)
}

/**
 * Builds the studio in a schema of its own, and moves it into place in one transaction. Migrations cannot all share a
 * transaction, and this way a restore that fails or is killed still leaves the database as empty as it found it.
 */
export async function restoreBackup(client: pg.Client, backup: Backup): Promise<StudioCounts & { leftOut: string[] }> {
  await liftTimeouts(client)
  // Held to the end, so a studio that starts meanwhile waits, and then finds all of it.
  await client.query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`)
  await requireVacant(client)
  const [{ home }] = (await client.query<{ home: string | null }>('SELECT current_schema() AS home')).rows
  if (!home) throw new OperatorError('This database has no schema that its user may use.')
  await client.query(
    `DROP SCHEMA IF EXISTS ${WORKSHOP} CASCADE; CREATE SCHEMA ${WORKSHOP}; SET search_path = ${WORKSHOP}`,
  )
  try {
    await applyMigrations(client, backup.contents.migrations)
    const leftOut = await loadTables(client, backup)
    await applyMigrations(client)
    await startAnew(client)
    await moveInto(client, home)
    return { ...(await countStudio(client)), leftOut }
  } finally {
    // If the connection has gone, the next restore clears it.
    await client.query(`ROLLBACK; DROP SCHEMA ${WORKSHOP} CASCADE`).catch(() => undefined)
  }
}

async function requireVacant(client: pg.Client): Promise<void> {
  const [{ alone }] = (await client.query(`SELECT pg_try_advisory_lock(${RUNNING_LOCK}) AS alone`)).rows
  if (!alone) throw new OperatorError('A studio is running on this database. Stop all its nodes first.')
  const { worlds, accounts } = await countStudio(client)
  if (worlds + accounts > 0)
    throw new OperatorError(
      'This studio has worlds or accounts already. Restore into a new WORLDLOOM_DATA folder, or an empty database.',
    )
}

async function moveInto(client: pg.Client, home: string): Promise<void> {
  const objects = await listObjects(client)
  await client.query(`SET search_path = ${quoted(home)}`)
  // A studio that was started and never used. Up to date, it has the same objects as the one that takes its place.
  const started = await hasTable(client, '_prisma_migrations')
  if (started) await applyMigrations(client)
  await client.query('BEGIN')
  for (const { type, name } of started ? objects : [])
    await client.query(`DROP ${type} IF EXISTS ${quoted(home)}.${name} CASCADE`)
  for (const { type, name } of objects)
    await client.query(`ALTER ${type} ${WORKSHOP}.${name} SET SCHEMA ${quoted(home)}`)
  await client.query('COMMIT')
}

import type pg from 'pg'
import { to as copyTo } from 'pg-copy-streams'
import { appliedMigrations, MIGRATION_LOCK } from '../database/migrate'
import { OperatorError } from '../operator-error'
import { encodeBackup, type Contents, type Table, type TableData } from './backup-file'
import { copyStatement, hasTable, liftTimeouts, listTables, quoted, readSequences } from './catalog'
import { countStudio, type StudioCounts } from './studio-rows'

/** Writes every table as it was at one moment. The studio goes on meanwhile, and only a migration has to wait. */
export async function takeBackup(
  client: pg.Client,
  write: (bytes: AsyncIterable<Buffer>) => Promise<void>,
): Promise<StudioCounts> {
  const [contents, tables] = await beginSnapshot(client)
  const counts = await countStudio(client)
  async function* data(): AsyncGenerator<TableData> {
    for (const table of tables) yield { ...table, rows: client.query(copyTo(copyStatement(table, 'TO STDOUT'))) }
  }
  async function* bytes(): AsyncGenerator<Buffer> {
    yield* encodeBackup({ contents, tables: data() })
    // The file is not finished until Postgres has said that nothing went wrong.
    await client.query('COMMIT')
  }
  await write(bytes())
  return counts
}

async function beginSnapshot(client: pg.Client): Promise<[Contents, Table[]]> {
  await liftTimeouts(client)
  // Only until the tables are locked, since a node that starts waits for this lock.
  await client.query(`SELECT pg_advisory_lock_shared(${MIGRATION_LOCK})`)
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY')
  if (!(await hasTable(client, '_prisma_migrations')))
    throw new OperatorError('There is no studio in this database. Check DATABASE_URL.')
  const takenAt = new Date().toISOString()
  const [migrations, tables] = [await appliedMigrations(client), await listTables(client)]
  await client.query(`LOCK TABLE ${tables.map(({ name }) => quoted(name)).join(', ')} IN ACCESS SHARE MODE`)
  await client.query(`SELECT pg_advisory_unlock_shared(${MIGRATION_LOCK})`)
  return [{ takenAt, migrations, sequences: await readSequences(client) }, tables]
}

import pg from 'pg'
import { onTestFinished } from 'vitest'
import { randomId } from '../../engine/world/ids'
import type { TestStudio } from './studio'
import type { TestWorld } from './test-world'

async function connect(studio: TestStudio): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: await studio.databaseUrl() })
  // A test may crash Postgres under it.
  client.on('error', () => undefined)
  await client.connect()
  return client
}

export async function sql<Row extends object>(studio: TestStudio, text: string, values?: unknown[]): Promise<Row[]> {
  const client = await connect(studio)
  try {
    return (await client.query(text, values)).rows
  } finally {
    await client.end()
  }
}

/** Holds the locks that a statement takes, until the function that it returns is called or the test ends. */
async function hold({ studio, id }: TestWorld, statement: string, values = [id]): Promise<() => Promise<void>> {
  const client = await connect(studio)
  await client.query('BEGIN')
  await client.query(statement, values)
  onTestFinished(() => client.end())
  return () => client.end()
}

export const stallWrites = (world: TestWorld): Promise<() => Promise<void>> =>
  hold(world, 'SELECT FROM "Draft" WHERE id = $1 FOR UPDATE')

/** As a deletion does, before it looks for what needs the checkpoint. */
export const lockCheckpoint = (world: TestWorld, id: string): Promise<() => Promise<void>> =>
  hold(world, 'SELECT FROM "Checkpoint" WHERE id = $1 FOR UPDATE', [id])

export const stallBakes = (world: TestWorld): Promise<() => Promise<void>> =>
  hold(world, 'SELECT pg_advisory_xact_lock(hashtextextended($1, 0))')

/** Of every world: whatever reads a blob waits. */
export const stallBlobs = (world: TestWorld): Promise<() => Promise<void>> => hold(world, 'LOCK TABLE "Blob"', [])

export async function stalledWrites(studio: TestStudio): Promise<number[]> {
  const rows = await sql<{ pid: number }>(
    studio,
    `SELECT pid FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%INSERT INTO "DraftUpdate"%'`,
  )
  return rows.map(({ pid }) => pid)
}

/** Every write to the draft's log goes through, and then fails as it commits. */
export async function failCommits({ studio, id }: Pick<TestWorld, 'studio' | 'id'>): Promise<() => Promise<unknown>> {
  await sql(
    studio,
    `CREATE FUNCTION fail_${id}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'The disk is full'; END $$;
     CREATE CONSTRAINT TRIGGER fail_${id} AFTER INSERT ON "DraftUpdate" INITIALLY DEFERRED
     FOR EACH ROW WHEN (NEW."draftId" = '${id}') EXECUTE FUNCTION fail_${id}()`,
  )
  return () => sql(studio, `DROP FUNCTION fail_${id} CASCADE`)
}

export async function logOf({ studio, id }: TestWorld): Promise<Uint8Array[]> {
  const query = 'SELECT bytes FROM "DraftUpdate" WHERE "draftId" = $1 ORDER BY sequence'
  return (await sql<{ bytes: Buffer }>(studio, query, [id])).map(({ bytes }) => new Uint8Array(bytes))
}

/** Puts the log back to its first row in a new epoch, as restoring a backup of the new world would. */
export async function restoreFirstState({ studio, id }: TestWorld): Promise<void> {
  await sql(
    studio,
    `SELECT pg_advisory_xact_lock(hashtextextended('${id}', 0));
     UPDATE "Draft" SET epoch = '${randomId()}', head = 1 WHERE id = '${id}';
     DELETE FROM "DraftUpdate" WHERE "draftId" = '${id}' AND sequence > 1`,
  )
}

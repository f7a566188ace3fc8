import pg from 'pg'
import type { Table } from './backup-file'

/** What Postgres says is in the connection's current schema. No table is named here, so a new one needs no word. */

export const quoted = (name: string): string => pg.escapeIdentifier(name)

const IN_SCHEMA = `(SELECT oid FROM pg_namespace WHERE nspname = current_schema())`

/** Those of whoever owns the list of migrations, but for that list and any extension's. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name, array(
      SELECT attname::text FROM pg_attribute
      WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
    ) AS columns
    FROM pg_class c
    WHERE relnamespace = ${IN_SCHEMA} AND relkind = 'r' AND relname <> '_prisma_migrations'
      AND relowner = (SELECT relowner FROM pg_class WHERE oid = '_prisma_migrations'::regclass)
      AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
    ORDER BY relname`)
  return rows
}

export async function hasTable(client: pg.Client, name: string): Promise<boolean> {
  const query = `SELECT FROM pg_class WHERE relnamespace = ${IN_SCHEMA} AND relname = $1`
  return (await client.query(query, [name])).rows.length > 0
}

export async function readSequences(client: pg.Client): Promise<Record<string, string>> {
  const { rows } = await client.query<{ name: string; value: string }>(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL`)
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]))
}

/** The statements that take each away, and put it back. */
export async function listForeignKeys(client: pg.Client): Promise<{ drop: string; add: string }[]> {
  const { rows } = await client.query(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE connamespace = ${IN_SCHEMA} AND contype = 'f'`)
  return rows
}

/** Tables, types and the like, with quoted names. What belongs to one of them, such as a table's sequence, is left out. */
export async function listObjects(client: pg.Client): Promise<{ type: string; name: string }[]> {
  const { rows } = await client.query(`
    SELECT type, substr(identity, length(schema) + 2) AS name FROM pg_depend d, pg_identify_object(classid, objid, 0)
    WHERE refclassid = 'pg_namespace'::regclass AND refobjid = ${IN_SCHEMA} AND NOT EXISTS (
      SELECT FROM pg_depend WHERE classid = d.classid AND objid = d.objid AND objsubid = 0 AND deptype IN ('a', 'i')
    )`)
  return rows
}

/** Whichever the server has. An operator may have set them with short queries in mind. */
export async function liftTimeouts(client: pg.Client): Promise<void> {
  await client.query(`
    SELECT set_config(name, '0', false) FROM pg_settings
    WHERE name IN ('statement_timeout', 'lock_timeout', 'transaction_timeout', 'idle_in_transaction_session_timeout')`)
}

export function copyStatement({ name, columns }: Table, way: 'TO STDOUT' | 'FROM STDIN'): string {
  return `COPY ${quoted(name)} (${columns.map(quoted).join(', ')}) ${way} (FORMAT binary)`
}

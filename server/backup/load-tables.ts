import { pipeline } from 'node:stream/promises'
import type pg from 'pg'
import { from as copyFrom } from 'pg-copy-streams'
import { FormatError } from '../../engine/world/binary'
import type { Backup } from './backup-file'
import { copyStatement, listForeignKeys, listTables, quoted } from './catalog'

/** Into a schema that the backup's own migrations have just made. Resolves with the tables that they do not make. */
export async function loadTables(client: pg.Client, { contents, tables }: Backup): Promise<string[]> {
  const unfilled = new Set((await listTables(client)).map(({ name }) => name))
  const foreign: string[] = []
  // Only a superuser may switch these off. Putting them back checks every row, in whatever order it came.
  const keys = await listForeignKeys(client)
  await client.query('BEGIN')
  for (const { drop } of keys) await client.query(drop)
  for await (const table of tables) {
    if (!unfilled.delete(table.name)) {
      foreign.push(table.name)
      continue
    }
    // A migration may have put rows in it, which the backup has too.
    await client.query(`DELETE FROM ${quoted(table.name)}`)
    await pipeline(table.rows, client.query(copyFrom(copyStatement(table, 'FROM STDIN'))))
    await client.query(`ANALYZE ${quoted(table.name)}`)
  }
  if (unfilled.size > 0) throw new FormatError(`This backup lacks the table ${[...unfilled][0]}.`)
  for (const { add } of keys) await client.query(add)
  for (const [name, value] of Object.entries(contents.sequences))
    await client.query('SELECT setval(to_regclass($1), $2)', [quoted(name), value])
  await client.query('COMMIT')
  return foreign
}

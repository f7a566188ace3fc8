import type pg from 'pg'
import { hasTable, quoted } from './catalog'

export interface StudioCounts {
  worlds: number
  accounts: number
}

/** Rows about processes that were running when the backup was taken. What depends on them goes too. */
const OF_THE_LIVING = ['Node', 'GameServer', 'TerrainLease', 'AccessChange']

export async function countStudio(client: pg.Client): Promise<StudioCounts> {
  const count = async (table: string): Promise<number> =>
    (await hasTable(client, table))
      ? (await client.query(`SELECT count(*)::int FROM ${quoted(table)}`)).rows[0].count
      : 0
  return { worlds: await count('World'), accounts: await count('User') }
}

/** Sets restored rows apart from all that happened after the backup, which browsers and game servers may still hold. */
export async function startAnew(client: pg.Client): Promise<void> {
  await client.query(`UPDATE "Draft" SET epoch = replace(gen_random_uuid()::text, '-', '')`)
  for (const table of OF_THE_LIVING) await client.query(`DELETE FROM ${quoted(table)}`)
  // An unsaved edit may name art that nothing in the backup does, so collection starts its wait again.
  await client.query(`UPDATE "Blob" SET "unusedSince" = NULL WHERE "unusedSince" IS NOT NULL`)
  // Or the first start would empty the bin of the very world that an old backup was fetched for.
  await client.query(`UPDATE "World" SET "deletedAt" = now() AT TIME ZONE 'UTC' WHERE "deletedAt" IS NOT NULL`)
}

export function describeCounts({ worlds, accounts }: StudioCounts): string {
  return `${worlds} world${worlds === 1 ? '' : 's'} and ${accounts} account${accounts === 1 ? '' : 's'}`
}

import type pg from 'pg'
import { startEmbeddedPostgres } from '../database/embedded-postgres'
import { connect } from '../database/migrate'
import { reachDatabase } from '../database/reach-database'
import type { Settings } from '../settings'

async function withClient<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(url)
  try {
    return await work(client)
  } finally {
    // Not awaited: a connection that was left in the middle of a COPY may never answer.
    client.end().catch(() => undefined)
  }
}

/** The database that `start` would use. An embedded one is made if need be, and refused if a studio has it. */
export async function withOwnDatabase<T>(settings: Settings, work: (client: pg.Client) => Promise<T>): Promise<T> {
  if (settings.databaseUrl) return withClient(settings.databaseUrl, work)
  const postgres = await startEmbeddedPostgres(settings.dataFolder, settings.postgresPrograms)
  return withClient(postgres.url, work).finally(postgres.stop)
}

/** The same, but beside a studio if one is running, and only if it is there already. */
export async function withSharedDatabase<T>(settings: Settings, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const postgres = await reachDatabase(settings)
  return withClient(postgres.url, work).finally(postgres.stop)
}

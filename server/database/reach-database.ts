import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { OperatorError } from '../operator-error'
import type { Settings } from '../settings'
import { findRunningPostgres, startEmbeddedPostgres, type EmbeddedPostgres } from './embedded-postgres'

/** The database of a studio that exists already, whether it is running or not. `stop` undoes only what this started. */
export async function reachDatabase({
  databaseUrl,
  dataFolder,
  postgresPrograms,
}: Settings): Promise<EmbeddedPostgres> {
  const url = databaseUrl ?? (await findRunningPostgres(dataFolder))
  if (url) return { url, stop: async () => undefined }
  if (!existsSync(join(dataFolder, 'postgres', 'data')))
    throw new OperatorError(`There is no studio in ${dataFolder}. Set WORLDLOOM_DATA or DATABASE_URL as for \`start\`.`)
  return startEmbeddedPostgres(dataFolder, postgresPrograms)
}

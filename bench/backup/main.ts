import { execFile } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { startEmbeddedPostgres } from '../../server/database/embedded-postgres'
import { connect, migrate } from '../../server/database/migrate'
import { CLI } from '../../server/testing/cli'
import { makeDataFolder, removeDataFolder } from '../../server/testing/studio-process'
import { describeMachine } from '../report'

const SIZES_MB = [100, 1000]
const BLOB_BYTES = 20_000
const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`

async function measure(command: string, file: string, DATABASE_URL: string): Promise<string> {
  const start = performance.now()
  const env = { DATABASE_URL } as unknown as NodeJS.ProcessEnv
  const { stderr } = await promisify(execFile)(process.execPath, ['--import', REPORT_MEMORY, CLI, command, file], {
    env,
  })
  return `${command} ${((performance.now() - start) / 1000).toFixed(1)} s, at most ${Math.round(Number(stderr) / 1024)} MB`
}

console.log(describeMachine())
const folder = await makeDataFolder()
try {
  const { url, stop } = await startEmbeddedPostgres(folder)
  await migrate(url)
  const client = await connect(url)
  let filled = 0
  for (const size of SIZES_MB) {
    for (; filled < size; filled++)
      await client.query(
        `INSERT INTO "Blob" ("worldId", hash, bytes) SELECT 'world', encode(sha256(bytes), 'hex'), bytes
         FROM generate_series(1, 1000000, ${BLOB_BYTES}) AS at, substring($1::bytea FROM at FOR ${BLOB_BYTES}) AS bytes`,
        [randomBytes(1e6)],
      )
    await client.query(`CREATE DATABASE restored_${size}`)
    const file = join(folder, 'studio.wlbackup')
    const backup = await measure('backup', file, url)
    const restore = await measure('restore', file, url.replace(/postgres$/, `restored_${size}`))
    console.log(`${size} MB of blobs, a file of ${Math.round((await stat(file)).size / 1e6)} MB: ${backup}; ${restore}`)
  }
  await client.end()
  await stop()
} finally {
  await removeDataFolder(folder)
}

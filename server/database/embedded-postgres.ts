import { randomBytes } from 'node:crypto'
import { existsSync } from 'node:fs'
import { link, mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import { listen } from '../listen'
import { messageOf, OperatorError } from '../operator-error'
import { findPostgres } from './find-postgres'
import { keepRunning } from './keep-running'
import { postgresPrograms, type PostgresPrograms } from './postgres-programs'

const LOOPBACK = '127.0.0.1'
const STARTING_OR_STOPPING = '57P03'

export interface EmbeddedPostgres {
  url: string
  stop(): Promise<void>
}

/** Runs a private Postgres from the data folder, on loopback, and again if it dies. One that a killed studio left is adopted. */
export async function startEmbeddedPostgres(dataFolder: string, programsFolder?: string): Promise<EmbeddedPostgres> {
  const folder = join(dataFolder, 'postgres')
  try {
    await mkdir(dataFolder, { recursive: true })
    await mkdir(folder, { recursive: true, mode: 0o700 })
    const version = await readFile(join(folder, 'data', 'PG_VERSION'), 'utf8').then(Number, () => undefined)
    const install = await findPostgres({ version, folder: programsFolder })
    return await start(folder, await postgresPrograms(folder, install))
  } catch (error) {
    if (error instanceof OperatorError) throw error
    const log = await readFile(join(folder, 'log'), 'utf8').catch(() => '')
    const reason = /FATAL: +(.*)(?![^]*FATAL)/.exec(log)?.[1] ?? messageOf(error).trim().split('\n').at(-1)
    throw new OperatorError(`The embedded Postgres in ${folder} did not start: ${reason}`, { cause: error })
  }
}

async function start(folder: string, programs: PostgresPrograms): Promise<EmbeddedPostgres> {
  const cluster = join(folder, 'data')
  if (!existsSync(cluster)) await createCluster(folder, cluster, programs)
  const password = await readFile(join(folder, 'password'), 'utf8')
  const urlFor = (port: number): string => addressOf(password, port)

  async function launch(port: number): Promise<pg.Client> {
    const options = `-p ${port} -c listen_addresses=${LOOPBACK} -c unix_socket_directories= -c jit=off`
    const places = ['-D', cluster, '-l', join(folder, 'log')]
    await programs.run('pg_ctl', ['start', '--wait', '--timeout=300', ...places, '-o', options])
    return connectWhenReady(urlFor(port))
  }

  let port = Number((await readFile(join(cluster, 'postmaster.pid'), 'utf8').catch(() => '')).split('\n')[3])
  let first = port ? await connectWhenReady(urlFor(port)).catch(() => undefined) : undefined
  if (!first) {
    port = await freePort()
    await rm(join(folder, 'log'), { force: true })
    first = await launch(port)
  }
  // On the same port, since every pool has its address.
  const revive = async (): Promise<pg.Client> =>
    claim(await connectWhenReady(urlFor(port)).catch(() => launch(port)), folder)
  const release = keepRunning(await claim(first, folder), revive)
  return {
    url: urlFor(port),
    async stop() {
      await release()
      if (existsSync(join(cluster, 'postmaster.pid')))
        await programs.run('pg_ctl', ['stop', '--wait', '-m', 'fast', '-D', cluster])
    },
  }
}

/** Postgres frees this lock however the studio ends, which a pid file cannot promise. */
async function claim(client: pg.Client, folder: string): Promise<pg.Client> {
  const { rows } = await client.query<{ mine: boolean }>(
    `SELECT pg_try_advisory_lock(hashtext('worldloom studio')) AS mine`,
  )
  if (rows[0].mine) return client
  await client.end()
  throw new OperatorError(
    `Another studio is using ${join(folder, '..')}. Stop it, or set WORLDLOOM_DATA to another folder.`,
  )
}

/** The address of the folder's Postgres if it is running, whoever started it. */
export async function findRunningPostgres(dataFolder: string): Promise<string | undefined> {
  const read = (...path: string[]): Promise<string> => readFile(join(dataFolder, 'postgres', ...path), 'utf8')
  try {
    const url = addressOf(await read('password'), Number((await read('data', 'postmaster.pid')).split('\n')[3]))
    await (await connectWhenReady(url)).end()
    return url
  } catch {
    return undefined
  }
}

const addressOf = (password: string, port: number): string =>
  `postgres://worldloom:${password}@${LOOPBACK}:${port}/postgres`

/** Made beside its place and then moved, so that neither an interrupted first start nor two at once half make it. */
async function createCluster(folder: string, cluster: string, programs: PostgresPrograms): Promise<void> {
  const passwordFile = join(folder, 'password')
  const unfinished = await mkdtemp(join(folder, 'unfinished-'))
  const proposal = join(unfinished, 'password')
  /** Whoever comes second takes what the first has put there. */
  const unlessThere = (path: string) => (error: unknown) => {
    if (!existsSync(path)) throw error
  }
  const options = [
    '--username=worldloom',
    `--pwfile=${passwordFile}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--no-locale',
    '--data-checksums',
  ]
  try {
    await writeFile(proposal, randomBytes(24).toString('hex'), { mode: 0o600 })
    await link(proposal, passwordFile).catch(unlessThere(passwordFile))
    await Promise.all([programs.hand(unfinished), programs.hand(passwordFile)])
    await programs.run('initdb', ['-D', join(unfinished, 'data'), ...options])
    await rename(join(unfinished, 'data'), cluster).catch(unlessThere(cluster))
  } finally {
    await rm(unfinished, { recursive: true, force: true })
  }
}

async function connectWhenReady(url: string): Promise<pg.Client> {
  for (let triesLeft = 300; ; triesLeft--) {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 })
    // The pool's queries report a lost database; this idle connection has nothing to add.
    client.on('error', () => undefined)
    try {
      await client.connect()
      return client
    } catch (error) {
      if ((error as pg.DatabaseError).code !== STARTING_OR_STOPPING || triesLeft === 0) throw error
      await sleep(100)
    }
  }
}

async function freePort(): Promise<number> {
  const server = createServer()
  const port = await listen(server, 0, LOOPBACK)
  await new Promise((resolve) => server.close(resolve))
  return port
}

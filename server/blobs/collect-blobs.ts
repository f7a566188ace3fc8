import type { JobHandler, Queue } from '../background/jobs'
import type { Queries } from '../database/database'
import { log } from '../log'
import { messageOf } from '../operator-error'
import type { Services } from '../services'
import type { Swept } from './sweep-blobs'

const COLLECT_EVERY_MS = 24 * 60 * 60_000
const EVERY_WORLD = '*'

/** A job names a world, or else it plans one for each, and its own successor. */
const COLLECTION: Queue = { name: 'blob-collection', slots: 1, retry: { retryLimit: 100, retryDelay: 600 } }

export interface Collected extends Swept {
  /** Nothing of these was touched, since what they need could not all be read. */
  skipped: { world: string; reason: string }[]
}

/** Among them are worlds whose making failed, which have blobs and no row. */
async function worldsWithBlobs(db: Queries): Promise<string[]> {
  const rows = await db.$queryRaw<{ worldId: string }[]>`SELECT DISTINCT "worldId" FROM "Blob"`
  return rows.map(({ worldId }) => worldId)
}

/** Of one world, or of all. */
export async function collectBlobs({ db, importing }: Services, worldId?: string): Promise<Collected> {
  const all: Collected = { removed: 0, freedBytes: 0, waiting: 0, skipped: [] }
  for (const world of worldId ? [worldId] : await worldsWithBlobs(db))
    try {
      const swept = await importing.run('sweepBlobs', world)
      if (swept.removed > 0) log.info({ world, ...swept }, 'Unused blobs were removed')
      for (const count of ['removed', 'freedBytes', 'waiting'] as const) all[count] += swept[count]
    } catch (error) {
      log.error({ err: error, world }, 'The blobs of a world could not be collected')
      all.skipped.push({ world, reason: messageOf(error) })
    }
  return all
}

/** Sees to it that one collection lies ahead, however many nodes ask. */
export function planCollection({ db, jobs }: Services): Promise<void> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('worldloom blob collection', 0))`
    const planned = await tx.$executeRaw`
      SELECT FROM pgboss.job WHERE name = ${COLLECTION.name} AND state = 'created' AND data->>'id' = ${EVERY_WORLD}`
    if (planned === 0) await jobs.add(tx, COLLECTION, EVERY_WORLD, new Date(Date.now() + COLLECT_EVERY_MS))
  })
}

export function collectionJob(services: Services): [Queue, JobHandler] {
  const { db, jobs } = services
  async function handle(id: string): Promise<void> {
    if (id !== EVERY_WORLD) return void (await collectBlobs(services, id))
    await planCollection(services)
    for (const world of await worldsWithBlobs(db)) await jobs.add(db, COLLECTION, world)
  }
  return [COLLECTION, handle]
}

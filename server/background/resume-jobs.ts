import { PUBLICATIONS } from '../releases/make-release'
import { SCHEDULES } from '../releases/schedules'
import { SAMPLES, STILL_WANTED } from '../sample/samples'
import type { Services } from '../services'
import { DELIVERIES } from '../webhooks/deliveries'
import { BIN, emptiedAt } from '../worlds/bin'
import { NOT_BINNED } from '../worlds/in-the-bin'
import type { Queue } from './jobs'

/**
 * Gives a job to every row that waits for one and has none. The rows are the truth: a backup leaves the queues out, and
 * the jobs of a world in the bin end without doing their work.
 */
export async function resumeJobs({ db, jobs }: Services, worldId?: string): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('worldloom resuming jobs'))`
    // A running job of a world that has just left the bin may have seen it still there.
    const states = worldId ? ['created', 'retry'] : ['created', 'retry', 'active']
    async function ensure(queue: Queue, wanted: { id: string; at?: Date }[]): Promise<void> {
      if (wanted.length === 0) return
      const queued = await tx.$queryRaw<{ id: string }[]>`
        SELECT data->>'id' AS id FROM pgboss.job WHERE name = ${queue.name} AND state::text = ANY(${states})`
      const have = new Set(queued.map(({ id }) => id))
      for (const { id, at } of wanted) if (!have.has(id)) await jobs.add(tx, queue, id, at)
    }
    const world = { id: worldId, ...NOT_BINNED }
    const select = { id: true }
    const publishing = { ...world, publications: { some: { state: 'waiting' as const } } }
    await ensure(PUBLICATIONS, await tx.world.findMany({ where: publishing, select }))
    await ensure(SCHEDULES, await tx.schedule.findMany({ where: { worldId, error: null } }))
    await ensure(DELIVERIES, await tx.delivery.findMany({ where: { state: 'waiting', webhook: { world } }, select }))
    if (!worldId) await ensure(SAMPLES, await tx.sample.findMany({ where: STILL_WANTED, select }))
    const binned = await tx.world.findMany({ where: { id: worldId, deletedAt: { not: null } } })
    await ensure(BIN, binned.map(({ id, deletedAt }) => ({ id, at: emptiedAt(deletedAt!) }))) // prettier-ignore
  })
  jobs.wake()
}

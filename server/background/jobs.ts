import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import PgBoss from 'pg-boss'
import type { Queries } from '../database/database'
import { poolOptions } from '../database/pool'
import { log } from '../log'

const LOOK_EVERY_MS = 1000

export interface Queue {
  name: string
  /** How many of its jobs may run at once. */
  slots: number
  /** The delay is in seconds. */
  retry: Pick<PgBoss.RetryOptions, 'retryLimit' | 'retryDelay' | 'retryBackoff'>
}

/** Takes the id of a row, and throws to be tried again. After a crash it runs again, so it must be safe to repeat. */
export type JobHandler = (id: string) => Promise<void>

/** Has its message kept with the job, and is not logged. */
export class TryLater extends Error {}

/**
 * Work that outlives the process, queued in Postgres.
 * It has its own loop, since pg-boss's leaves a rejection unhandled when the database goes down under a job.
 */
export class Jobs {
  private readonly boss: PgBoss
  private readonly workers: { queue: Queue; handle: JobHandler; running: number }[] = []
  private timer?: NodeJS.Timeout
  private looking?: Promise<void>
  private woken = false
  private stopped = false

  constructor(private readonly databaseUrl: string) {
    this.boss = new PgBoss({ ...(poolOptions(databaseUrl, 2) as PgBoss.DatabaseOptions), schedule: false })
    // A database that is down is reported by everything else.
    this.boss.on('error', () => undefined)
  }

  async start(handlers: [Queue, JobHandler][]): Promise<void> {
    const { boss } = this
    await this.install(handlers.map(([queue]) => queue))
    for (const [queue, handle] of handlers) {
      // What the last run left active would otherwise wait until it expired.
      const active = `SELECT id FROM pgboss.job WHERE name = $1 AND state = 'active'`
      const ids = (await boss.getDb().executeSql(active, [queue.name])).rows.map(({ id }) => id as string)
      if (ids.length > 0) await boss.fail(queue.name, ids)
      this.workers.push({ queue, handle, running: 0 })
    }
    this.timer = setInterval(() => this.wake(), LOOK_EVERY_MS)
  }

  /** The job commits with the transaction, or not at all. Call `wake` afterwards to have it start at once. */
  async add(tx: Queries, { name, retry }: Queue, id: string, startAfter?: Date): Promise<void> {
    const executeSql = async (text: string, values: unknown[]): Promise<{ rows: unknown[] }> => ({
      rows: await tx.$queryRawUnsafe(text, ...values.map(asParameter)),
    })
    await this.boss.send(name, { id }, { ...retry, expireInHours: 1, startAfter, db: { executeSql } })
  }

  wake(): void {
    this.woken = true
    this.looking ??= this.look()
  }

  /** Jobs that are running are left to the next start. */
  async stop(): Promise<void> {
    this.stopped = true
    clearInterval(this.timer)
    await this.looking
    await this.boss.stop({ graceful: false })
  }

  /** One node at a time: two that create pg-boss's queues at once deadlock. */
  private async install(queues: Queue[]): Promise<void> {
    const lock = new pg.Client({ connectionString: this.databaseUrl }).on('error', () => undefined)
    await lock.connect()
    try {
      await lock.query(`SELECT pg_advisory_lock(hashtext('worldloom queues'))`)
      await this.boss.start()
      for (const { name } of queues) await this.boss.createQueue(name)
    } finally {
      await lock.end()
    }
  }

  private async look(): Promise<void> {
    // So that `looking` is set before it is cleared.
    await Promise.resolve()
    while (this.woken && !this.stopped) {
      this.woken = false
      for (const worker of this.workers) {
        const batchSize = worker.queue.slots - worker.running
        if (batchSize === 0) continue
        for (const job of await this.boss.fetch<{ id: string }>(worker.queue.name, { batchSize })) {
          worker.running++
          void this.run(job, worker.handle).then(() => (worker.running--, this.wake()))
        }
      }
    }
    this.looking = undefined
  }

  private async run({ name, id, data }: PgBoss.Job<{ id: string }>, handle: JobHandler): Promise<void> {
    let settle = (): Promise<void> => this.boss.complete(name, id)
    try {
      await handle(data.id)
    } catch (error) {
      if (!this.stopped && !(error instanceof TryLater)) log.warn({ err: error, queue: name }, 'A job failed')
      settle = () => this.boss.fail(name, id, error as Error)
    }
    while (!this.stopped)
      try {
        return await settle()
      } catch {
        await sleep(LOOK_EVERY_MS, undefined, { ref: false })
      }
  }
}

/** As text, for Postgres to cast as the statement says. */
function asParameter(value: unknown): string | null {
  if (value === undefined || value === null) return null
  return typeof value === 'string' ? value : JSON.stringify(value)
}

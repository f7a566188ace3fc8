import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import PgBoss from 'pg-boss'
import type { Nodes } from '../cluster/nodes'
import type { Queries } from '../database/database'
import { poolOptions } from '../database/pool'
import { log } from '../log'
import { jobsRun } from '../monitoring/metrics'

const LOOK_EVERY_MS = 1000
const LOOKS_BETWEEN_SWEEPS = 10
/** A job is marked as soon as it is taken, so after this long its taker never heard that it has it. */
const UNMARKED_FOR_MS = 2000

/** A running job's `output` names its node, until pg-boss writes the outcome there. */
const MARK = `UPDATE pgboss.job SET output = jsonb_build_object('node', $3::text) WHERE name = $1 AND id = ANY($2)`
const ABANDONED = `
  SELECT id FROM pgboss.job WHERE name = $1 AND state = 'active' AND CASE
    WHEN output->>'node' IS NULL THEN started_on < now() - interval '${UNMARKED_FOR_MS} ms'
    ELSE output->>'node' NOT IN (SELECT id FROM "Node") END`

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
  private stopping = false
  private stopped = false
  private readonly running = new Set<Promise<void>>()

  constructor(
    private readonly databaseUrl: string,
    private readonly nodes: Nodes,
  ) {
    this.boss = new PgBoss({ ...(poolOptions(databaseUrl, 2) as PgBoss.DatabaseOptions), schedule: false })
    // A database that is down is reported by everything else.
    this.boss.on('error', () => undefined)
  }

  async start(handlers: [Queue, JobHandler][]): Promise<void> {
    await this.install(handlers.map(([queue]) => queue))
    for (const [queue, handle] of handlers) this.workers.push({ queue, handle, running: 0 })
    await this.requeueAbandoned()
    const { sweep } = this
    this.nodes.departed.listen(sweep)
    let looks = 0
    this.timer = setInterval(() => (++looks % LOOKS_BETWEEN_SWEEPS === 0 && sweep(), this.wake()), LOOK_EVERY_MS)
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

  /** By queue, those that are due. */
  async countWaiting(): Promise<Record<string, number>> {
    const due = `SELECT name, count(*)::int FROM pgboss.job WHERE state < 'active' AND start_after <= now() GROUP BY name`
    const { rows } = await this.boss.getDb().executeSql(due, [])
    const countOf = (queue: string): number => rows.find(({ name }) => name === queue)?.count ?? 0
    return Object.fromEntries(this.workers.map(({ queue }) => [queue.name, countOf(queue.name)]))
  }

  /** Jobs that outlast its patience go to another node once this one has left, or else to the next start. */
  async stop(patienceMs: number): Promise<void> {
    this.stopping = true
    clearInterval(this.timer)
    await this.looking
    await Promise.race([Promise.all(this.running), sleep(patienceMs, undefined, { ref: false })])
    this.stopped = true
    await this.boss.stop({ graceful: false })
  }

  /** A database that is down is reported by everything else. */
  private readonly sweep = (): void => void this.requeueAbandoned().catch(() => undefined)

  /** What a dead node left active would otherwise wait until it expired. */
  private async requeueAbandoned(): Promise<void> {
    if (this.stopping) return
    for (const { queue } of this.workers) {
      const ids = (await this.boss.getDb().executeSql(ABANDONED, [queue.name])).rows.map(({ id }) => id as string)
      if (ids.length > 0) await this.boss.fail(queue.name, ids)
    }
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
    while (this.woken && !this.stopping) {
      this.woken = false
      for (const worker of this.workers) {
        const batchSize = worker.queue.slots - worker.running
        if (batchSize === 0) continue
        for (const job of await this.take(worker.queue, batchSize)) {
          worker.running++
          const run = this.run(job, worker.handle).then(() => {
            worker.running--
            this.running.delete(run)
            this.wake()
          })
          this.running.add(run)
        }
      }
    }
    this.looking = undefined
  }

  /** A statement that fails may yet have committed, with only its answer lost. */
  private async take({ name }: Queue, batchSize: number): Promise<PgBoss.Job<{ id: string }>[]> {
    const db = this.boss.getDb()
    // pg-boss takes a failure for an empty queue.
    const executeSql: typeof db.executeSql = (text, values) =>
      db.executeSql(text, values).catch((error: unknown) => {
        setTimeout(this.sweep, UNMARKED_FOR_MS + LOOK_EVERY_MS / 2).unref()
        throw error
      })
    const jobs = await this.boss.fetch<{ id: string }>(name, { batchSize, db: { executeSql } })
    // They run either way: unmarked ones may then run twice, but marked ones would otherwise never run.
    if (jobs.length > 0)
      await db.executeSql(MARK, [name, jobs.map(({ id }) => id), this.nodes.id]).catch(() => undefined)
    return jobs
  }

  private async run({ name, id, data }: PgBoss.Job<{ id: string }>, handle: JobHandler): Promise<void> {
    let settle = (): Promise<void> => this.boss.complete(name, id)
    try {
      await handle(data.id)
      jobsRun.inc({ queue: name, outcome: 'done' })
    } catch (error) {
      jobsRun.inc({ queue: name, outcome: error instanceof TryLater ? 'put off' : 'failed' })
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

import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import { Signal } from '../../engine/world/signal'
import { unknownMigration } from '../database/migrate'
import { log } from '../log'
import { OperatorError } from '../operator-error'
import { nodeLock, RUNNING_LOCK } from './node-locks'
import { nodeUrl } from './node-url'

const BEAT_EVERY_MS = 1000
/** Of silence. A node that is killed is missed sooner, since its connection closes and frees its lock. */
export const DEAD_AFTER_MS = 10_000
const PATIENCE_MS = 5000
const NOW = `(now() AT TIME ZONE 'UTC')`

/** What a node tells the others with each beat, and they therefore learn without the bus. */
export interface NodeNotes {
  /** How much news it has announced. */
  news?: number
  /** Those in which it has authors. */
  drafts?: string[]
  /** The id of its build of the pages. */
  pages?: string
}

export interface Peer {
  id: string
  url: string
  notes: NodeNotes
  steadySince: number
}

export interface NodesOptions {
  id: string
  databaseUrl: string
  host: string
  port: number
  url?: string
}

/** The studio's living nodes, as Postgres has them. It has a connection of its own, so that a busy pool kills nobody. */
export class Nodes {
  readonly id: string
  readonly notes: NodeNotes = {}
  others: Peer[] = []
  /** `others` has been read afresh. */
  readonly seen = new Signal()
  /** One has stopped or died, and its games and jobs are free. */
  readonly departed = new Signal<string>()
  /** This node is back after a break, in which the others may have given it up. */
  readonly rejoined = new Signal()
  /** A newer Worldloom has changed the database during such a break. */
  readonly outdated = new Signal<OperatorError>()
  stopping = false
  private link?: { client: pg.Client; url: string; since: number; judgesFrom: number }
  private beats = 0
  private lastBeat: Promise<unknown> = Promise.resolve()
  private readonly leaving = new AbortController()

  private constructor(private readonly options: NodesOptions) {
    this.id = options.id
  }

  static async join(options: NodesOptions): Promise<Nodes> {
    const nodes = new Nodes(options)
    await nodes.beat()
    void nodes.keepBeating()
    return nodes
  }

  get connected(): boolean {
    return this.link !== undefined
  }

  /** Since when some node has had the database without a break. */
  get upSince(): number {
    return this.link ? Math.min(this.link.since, ...this.others.map(({ steadySince }) => steadySince)) : Date.now()
  }

  /** The others then hold its games' players back until it has let those games go. */
  async announceStop(): Promise<void> {
    this.stopping = true
    await this.beatInTurn()
  }

  async leave(): Promise<void> {
    this.leaving.abort()
    await this.lastBeat
    await this.link?.client.query('DELETE FROM "Node" WHERE id = $1', [this.id]).catch(() => undefined)
    this.disconnect()
  }

  private async keepBeating(): Promise<void> {
    while (await sleep(BEAT_EVERY_MS, true, { signal: this.leaving.signal }).catch(() => false)) await this.beatInTurn()
  }

  private beatInTurn(): Promise<unknown> {
    // A database that is down is reported by everything else.
    return (this.lastBeat = this.lastBeat
      .then(() => this.beat())
      .catch((error: unknown) => error instanceof OperatorError && this.outdated.emit(error)))
  }

  private async beat(): Promise<void> {
    const before = this.others
    let broken = !this.link
    try {
      const { client, url, since, judgesFrom } = (this.link ??= await this.connect())
      const { rows } = await client.query<{ inserted: boolean }>(
        `INSERT INTO "Node" (id, url, stopping, notes, "steadySince", "heardAt") VALUES ($1, $2, $3, $4, $5, ${NOW})
         ON CONFLICT (id) DO UPDATE SET stopping = $3, notes = $4, "steadySince" = $5, "heardAt" = ${NOW}
         RETURNING xmax = 0 AS inserted`,
        [this.id, url, this.stopping, this.notes, new Date(since).toISOString()],
      )
      broken ||= rows[0].inserted
      if (Date.now() >= judgesFrom) await this.buryTheDead(client)
      const steadySince = `(extract(epoch FROM "steadySince") * 1000)::float8 AS "steadySince"`
      const others = `SELECT id, url, notes, ${steadySince} FROM "Node" WHERE id <> $1`
      this.others = (await client.query<Peer>(others, [this.id])).rows
    } catch (error) {
      this.disconnect()
      throw error
    }
    if (this.beats++ > 0 && broken) this.rejoined.emit()
    for (const { id } of before) if (!this.others.some((other) => other.id === id)) this.departed.emit(id)
    this.seen.emit()
  }

  private async buryTheDead(client: pg.Client): Promise<void> {
    const { rows } = await client.query<Peer>(
      `DELETE FROM "Node" WHERE id <> $1
       AND ("heardAt" < ${NOW} - interval '${DEAD_AFTER_MS} ms' OR pg_try_advisory_xact_lock(${nodeLock('id')}))
       RETURNING id, url`,
      [this.id],
    )
    if (this.beats > 0)
      for (const { id, url } of rows) log.warn({ peer: id, url }, 'A node has died, and its work goes to the others')
  }

  private async connect(): Promise<NonNullable<Nodes['link']>> {
    const { databaseUrl: connectionString, url, host, port } = this.options
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: PATIENCE_MS, query_timeout: PATIENCE_MS })
    client.on('error', () => undefined)
    try {
      await client.connect()
      // Shared, so that an earlier connection that Postgres has not yet missed does not stand in the way.
      const locks = `SELECT pg_advisory_lock_shared(${RUNNING_LOCK}), pg_advisory_lock_shared(${nodeLock('$1::text')})`
      await client.query(locks, [this.id])
      await client.query('SET synchronous_commit = off')
      const newer = await unknownMigration(client)
      if (newer) throw new OperatorError(`A newer Worldloom has given the database the migration ${newer}. Upgrade this node.`) // prettier-ignore
    } catch (error) {
      void client.end().catch(() => undefined)
      throw error
    }
    const since = Date.now()
    // After a break the others have had one too, and need time to come back.
    const judgesFrom = this.beats === 0 ? since : since + DEAD_AFTER_MS
    return { client, since, judgesFrom, url: url ?? nodeUrl(host, port, client) }
  }

  private disconnect(): void {
    void this.link?.client.end().catch(() => undefined)
    this.link = undefined
  }
}

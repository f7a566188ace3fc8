import { setTimeout as sleep } from 'node:timers/promises'
import { FormatError } from '../../engine/world/binary'
import { randomId } from '../../engine/world/ids'
import type { Background } from '../background/background'
import type { Database, Queries } from '../database/database'
import { HttpError } from '../http-error'
import { bakeSeconds } from '../monitoring/metrics'
import { appendToLog, isCompactionDue, lockDraft, StaleDraftError, type DraftRef, type LogRow } from './draft-log'
import type { Baked } from './mirror'
import { TerrainLease } from './terrain-lease'
import type { MirrorRef, UpkeepResult } from './upkeep-tasks'

const ASK_FOR_LEASE_EVERY_MS = 100

export interface UpkeepServices {
  db: Database
  upkeep: Pick<Background, 'run'>
}

/** An edit that was made from the draft's state, and whatever must commit with it. */
export interface Rewrite {
  update?: Uint8Array
  alongside?(tx: Queries): Promise<unknown>
}

/**
 * The server's own edits to a draft. Each is made from what the log holds, committed, and only then shown to anyone: a
 * bake that a client saw and a crash lost could otherwise come back and beat a newer one.
 */
export class CommittedDraft {
  readonly lease: TerrainLease
  readonly mirror: MirrorRef
  private readonly db: Database
  private readonly upkeep: UpkeepServices['upkeep']
  private queue: Promise<unknown> = Promise.resolve()
  private terrainQueue: Promise<unknown> = Promise.resolve()
  private mirrored = false
  private released = false

  constructor(
    { db, upkeep }: UpkeepServices,
    { id, worldId, epoch }: DraftRef,
    /** Hears each row that it has made, once that has committed. */
    private readonly onCommitted: (row: LogRow) => Promise<void>,
  ) {
    this.db = db
    this.upkeep = upkeep
    this.mirror = { id: randomId(), draft: { id, worldId, epoch } }
    this.lease = new TerrainLease(db, id, this.mirror.id)
  }

  /** Resolves with false if it must be tried later, because another node is rewriting the terrain. */
  async bake(): Promise<boolean> {
    return (await this.inTurn(() => this.baking(() => this.upkeep.run('bakeDraft', this.mirror)))) !== undefined
  }

  /**
   * Commits an edit to the terrain that is made from the baked state. Making it may outlast any transaction, so it
   * holds a lease and no lock: bakes wait, on every node, and patches that arrive meanwhile fold over the new root.
   */
  rewrite<T extends Rewrite>(make: (state: Uint8Array) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      let start
      while (!(start = await this.baking(() => this.upkeep.run('beginRewrite', this.mirror))))
        await sleep(ASK_FOR_LEASE_EVERY_MS)
      const { state, meta } = start
      return this.lease.keepDuring(async () => {
        const made = await make(state)
        if (made.update) await this.onCommitted(await this.commit(made.update, meta, made))
        return made
      })
    })
  }

  /** Puts one snapshot in place of the log, once the log has outgrown the last one. */
  async compactIfDue(): Promise<void> {
    // Another node may get the lock first.
    if (await isCompactionDue(this.db, this.mirror.draft.id)) await this.compact('if still due')
  }

  compact(when: 'now' | 'if still due' = 'now'): Promise<void> {
    return this.withMirror(async () => this.unwrap(await this.upkeep.run('compactDraft', this.mirror, when)))
  }

  /** Frees the mirror, now and after whatever is still under way. */
  release(): void {
    this.released = true
    this.queue = this.queue.then(() => this.dropIfReleased())
  }

  private commit(bytes: Uint8Array, meta: string, made: Rewrite): Promise<LogRow> {
    const { draft } = this.mirror
    return this.withMirror(() =>
      this.db.$transaction(async (tx) => {
        await lockDraft(tx, draft)
        // The lease runs out if this node stalls, or loses the database.
        if (this.unwrap(await this.upkeep.run('readDraftMeta', this.mirror)) !== meta)
          throw new HttpError(503, 'The terrain was changed meanwhile. Try again.')
        await made.alongside?.(tx)
        return { bytes, sequence: await appendToLog(tx, draft, bytes) }
      }),
    )
  }

  private async baking<T extends Baked>(task: () => Promise<UpkeepResult<T | undefined>>): Promise<T | undefined> {
    const timed = bakeSeconds.startTimer()
    const baked = this.unwrap(await this.withMirror(task))
    if (!baked?.row) return baked
    timed()
    await this.onCommitted(baked.row)
    return baked
  }

  /** Whatever writes the terrain's root goes one at a time. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.terrainQueue.then(work)
    this.terrainQueue = result.catch(() => undefined)
    return result
  }

  private withMirror<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(() => ((this.mirrored = true), work()))
    this.queue = result.catch(() => undefined).then(() => this.dropIfReleased())
    return result
  }

  private async dropIfReleased(): Promise<void> {
    if (!this.released || !this.mirrored) return
    this.mirrored = false
    // A thread that has stopped holds none.
    await this.upkeep.run('dropMirror', this.mirror.id).catch(() => undefined)
  }

  private unwrap<T>(result: UpkeepResult<T>): T {
    if ('stale' in result) throw new StaleDraftError(this.mirror.draft)
    if ('damage' in result) throw new FormatError(result.damage)
    return result.done
  }
}

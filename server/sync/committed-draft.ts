import { setTimeout as sleep } from 'node:timers/promises'
import * as Y from 'yjs'
import { bake } from '../../engine/draft/bake'
import { encodeDocument, loadDocument, META } from '../../engine/draft/document'
import { canonicalJson } from '../../engine/world/binary'
import { followLog } from '../damage/read-rows'
import { withBlobs } from '../database/blob-store'
import type { Database, Queries } from '../database/database'
import { HttpError } from '../http-error'
import { bakeSeconds } from '../monitoring/metrics'
import { appendToLog, checkEpoch, measureLog, replaceLogUpTo, type DraftRef, type LogRow } from './draft-log'
import { TerrainLease } from './terrain-lease'

const COMPACT_AFTER_ROWS = 500
const COMPACT_AFTER_BYTES = 2 ** 20
const ASK_FOR_LEASE_EVERY_MS = 100

interface Mirror {
  doc: Y.Doc
  sequence: bigint
}

/** An edit that was made from the draft's state, and whatever must commit with it. */
export interface Rewrite {
  update?: Uint8Array
  alongside?(tx: Queries): Promise<unknown>
}

const metaOf = (doc: Y.Doc): string => canonicalJson(doc.getMap(META).toJSON())

/**
 * The draft exactly as its log has it, for the server's own work. An edit is made here, committed, and only then shown
 * to anyone: a bake that a client saw and a crash lost could otherwise come back and beat a newer one.
 */
export class CommittedDraft {
  readonly lease: TerrainLease
  private mirror?: Mirror
  private queue: Promise<unknown> = Promise.resolve()
  private terrainQueue: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly db: Database,
    private readonly draft: DraftRef,
    /** Hears the rows that it reads, in the log's order, and those that it has `made` once they have committed. */
    private readonly onCommitted: (row: LogRow, how: 'read' | 'made') => void,
  ) {
    this.lease = new TerrainLease(db, draft.id)
  }

  /** Resolves with false if it must be tried later, because another node is rewriting the terrain. */
  async bake(): Promise<boolean> {
    return (await this.inTurn(() => this.bakeThen(async () => true))) ?? false
  }

  /**
   * Commits an edit to the terrain that is made from the baked state. Making it may outlast any transaction, so it
   * holds a lease and no lock: bakes wait, on every node, and patches that arrive meanwhile fold over the new root.
   */
  rewrite<T extends Rewrite>(make: (state: Uint8Array) => Promise<T>): Promise<T> {
    const begin = async (tx: Queries, doc: Y.Doc): Promise<{ state: Uint8Array; meta: string }> => {
      const start = { state: encodeDocument(doc), meta: metaOf(doc) }
      await this.lease.take(tx)
      return start
    }
    return this.inTurn(async () => {
      let start
      while (!(start = await this.bakeThen(begin))) await sleep(ASK_FOR_LEASE_EVERY_MS)
      const { state, meta } = start
      return this.lease.keepDuring(async () => {
        const made = await make(state)
        const { update: bytes } = made
        if (!bytes) return made
        const sequence = await this.locked(async (tx, { doc }) => {
          // The lease runs out if this node stalls, or loses the database.
          if (metaOf(doc) !== meta) throw new HttpError(503, 'The terrain was changed meanwhile. Try again.')
          await made.alongside?.(tx)
          return appendToLog(tx, this.draft, bytes)
        })
        this.onCommitted({ sequence, bytes }, 'made')
        return made
      })
    })
  }

  /** Puts one snapshot in place of the log, once the log has outgrown the last one. */
  async compactIfDue(): Promise<void> {
    const isDue = async (db: Queries): Promise<boolean> => {
      const [snapshotBytes, ...later] = await measureLog(db, this.draft.id)
      const laterBytes = later.reduce((sum, size) => sum + size, 0)
      return later.length >= COMPACT_AFTER_ROWS || laterBytes >= Math.max(COMPACT_AFTER_BYTES, snapshotBytes)
    }
    // Another node may get the lock first.
    if (await isDue(this.db)) await this.compact(isDue)
  }

  compact(stillDue?: (tx: Queries) => Promise<boolean>): Promise<void> {
    return this.locked(async (tx, mirror) => {
      if (stillDue && !(await stillDue(tx))) return
      const bytes = encodeDocument(mirror.doc)
      if (!Y.equalSnapshots(Y.snapshot(loadDocument([bytes])), Y.snapshot(mirror.doc)))
        throw new Error(`The snapshot of draft ${this.draft.id} does not match its log, so the log stays.`)
      await replaceLogUpTo(tx, this.draft.id, { sequence: mirror.sequence, bytes })
    })
  }

  /** Whatever writes the terrain's root goes one at a time. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.terrainQueue.then(work)
    this.terrainQueue = result.catch(() => undefined)
    return result
  }

  /** It does nothing while another has the lease. */
  private async bakeThen<T>(read: (tx: Queries, doc: Y.Doc) => Promise<T>): Promise<T | undefined> {
    const timed = bakeSeconds.startTimer()
    const baked = await this.locked(async (tx, { doc }) => {
      if (await this.lease.isAnothers(tx)) return undefined
      const bytes = await withBlobs(tx, this.draft.worldId, (readBlob, writeBlob) => bake(doc, readBlob, writeBlob))
      const result = await read(tx, doc)
      // Last, since authors' updates wait from here until the commit.
      return { result, row: bytes && { bytes, sequence: await appendToLog(tx, this.draft, bytes) } }
    })
    if (baked?.row) {
      timed()
      this.onCommitted(baked.row, 'made')
    }
    return baked?.result
  }

  /** In one transaction, holding the draft's lock and caught up with its log. Authors' updates do not wait for it. */
  private locked<T>(work: (tx: Queries, mirror: Mirror) => Promise<T>): Promise<T> {
    const result = this.queue.then(() =>
      this.db.$transaction(async (tx) => {
        await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${this.draft.id}, 0))`
        // The mirror of an earlier epoch must not be compacted over the log of a new one.
        await checkEpoch(tx, this.draft)
        return work(tx, await this.catchUp(tx))
      }),
    )
    // After a failure the mirror may hold an edit that never committed, so it is read afresh.
    this.queue = result.catch(() => (this.mirror = undefined))
    return result
  }

  private async catchUp(tx: Queries): Promise<Mirror> {
    const mirror = (this.mirror ??= { doc: new Y.Doc(), sequence: 0n })
    for (const row of await followLog(tx, this.draft.id, mirror.doc, mirror.sequence)) {
      mirror.sequence = row.sequence
      this.onCommitted(row, 'read')
    }
    return mirror
  }
}

import * as Y from 'yjs'
import { bake } from '../../engine/draft/bake'
import { encodeDocument, loadDocument, META } from '../../engine/draft/document'
import { canonicalJson } from '../../engine/world/binary'
import { withBlobs } from '../database/blob-store'
import type { Database, Queries } from '../database/database'
import { HttpError } from '../http-error'
import { appendToLog, checkEpoch, readLog, replaceLogUpTo, type DraftRef } from './draft-log'

const COMPACT_AFTER_ROWS = 500
const COMPACT_AFTER_BYTES = 2 ** 20

interface Mirror {
  doc: Y.Doc
  sequence: bigint
  /** The size of each row that it has read, the last snapshot first. */
  rowSizes: number[]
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
  private mirror?: Mirror
  private queue: Promise<unknown> = Promise.resolve()
  private terrainQueue: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly db: Database,
    private readonly draft: DraftRef,
    /** Hears every update that is known to be committed, some more than once. */
    private readonly onCommitted: (update: Uint8Array) => void,
  ) {}

  async bake(): Promise<void> {
    await this.inTurn(() => this.bakeThen(() => undefined))
  }

  /**
   * Commits an edit to the terrain that is made from the baked state. Making it may outlast any transaction, so it
   * holds no lock: bakes wait, and patches that arrive meanwhile fold over the new root.
   */
  rewrite<T extends Rewrite>(make: (state: Uint8Array) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      const { state, meta } = await this.bakeThen((doc) => ({ state: encodeDocument(doc), meta: metaOf(doc) }))
      const made = await make(state)
      const { update } = made
      if (!update) return made
      await this.locked(async (tx, { doc }) => {
        // Only this studio's bakes have waited.
        if (metaOf(doc) !== meta) throw new HttpError(503, 'The terrain was changed meanwhile. Try again.')
        await made.alongside?.(tx)
        await appendToLog(tx, this.draft, update)
      })
      this.onCommitted(update)
      return made
    })
  }

  /** Puts one snapshot in place of the log, once the log has outgrown the last one. */
  async compactIfDue(): Promise<void> {
    const [snapshotBytes, ...later] = this.mirror?.rowSizes ?? []
    const laterBytes = later.reduce((sum, size) => sum + size, 0)
    if (later.length >= COMPACT_AFTER_ROWS || laterBytes >= Math.max(COMPACT_AFTER_BYTES, snapshotBytes))
      await this.compact()
  }

  compact(): Promise<void> {
    return this.locked(async (tx, mirror) => {
      const bytes = encodeDocument(mirror.doc)
      if (!Y.equalSnapshots(Y.snapshot(loadDocument([bytes])), Y.snapshot(mirror.doc)))
        throw new Error(`The snapshot of draft ${this.draft.id} does not match its log, so the log stays.`)
      await replaceLogUpTo(tx, this.draft.id, { sequence: mirror.sequence, bytes })
      mirror.rowSizes = [bytes.length]
    })
  }

  /** Whatever writes the terrain's root goes one at a time. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.terrainQueue.then(work)
    this.terrainQueue = result.catch(() => undefined)
    return result
  }

  private async bakeThen<T>(read: (doc: Y.Doc) => T): Promise<T> {
    const { update, result } = await this.locked(async (tx, { doc }) => {
      const update = await withBlobs(tx, this.draft.worldId, (readBlob, writeBlob) => bake(doc, readBlob, writeBlob))
      if (update) await appendToLog(tx, this.draft, update)
      return { update, result: read(doc) }
    })
    if (update) this.onCommitted(update)
    return result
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
    const mirror = (this.mirror ??= { doc: new Y.Doc(), sequence: 0n, rowSizes: [] })
    for (const { sequence, bytes } of await readLog(tx, this.draft.id, mirror.sequence)) {
      Y.applyUpdate(mirror.doc, bytes)
      mirror.sequence = sequence
      mirror.rowSizes.push(bytes.length)
      this.onCommitted(bytes)
    }
    return mirror
  }
}

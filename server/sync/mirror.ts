import * as Y from 'yjs'
import { bake } from '../../engine/draft/bake'
import { encodeDocument, loadDocument, META } from '../../engine/draft/document'
import { canonicalJson } from '../../engine/world/binary'
import type { Hash } from '../../engine/world/blobs'
import { followLog } from '../damage/read-rows'
import { withBlobs } from '../database/blob-store'
import type { Database, Queries } from '../database/database'
import { appendToLog, isCompactionDue, lockDraft, replaceLogUpTo, type DraftRef, type LogRow } from './draft-log'
import { TerrainLease } from './terrain-lease'

/** The row is there if anything was unbaked, and has committed. */
export interface Baked {
  row?: LogRow
}

export interface RewriteStart extends Baked {
  state: Uint8Array
  meta: string
}

interface Copy {
  doc: Y.Doc
  sequence: bigint
  /** Authors stay where they are, so a bake mostly reads what the one before it wrote. */
  lastBaked: Map<Hash, Uint8Array>
}

const MOST_KEPT_BLOBS = 1000

const metaOf = (doc: Y.Doc): string => canonicalJson(doc.getMap(META).toJSON())

/** The draft exactly as its log has it, on which bakes and compactions are made. It does one thing at a time. */
export class Mirror {
  private copy?: Copy
  private readonly lease: TerrainLease

  constructor(
    private readonly db: Database,
    private readonly draft: DraftRef,
    leaseHolder: string,
  ) {
    this.lease = new TerrainLease(db, draft.id, leaseHolder)
  }

  /** Undefined while another has the terrain's lease. */
  bake(): Promise<Baked | undefined> {
    return this.bakeThen(async () => ({}))
  }

  /** Bakes, and takes the lease. */
  beginRewrite(): Promise<RewriteStart | undefined> {
    return this.bakeThen(async (tx, doc) => {
      const start = { state: encodeDocument(doc), meta: metaOf(doc) }
      await this.lease.take(tx)
      return start
    })
  }

  /** For a caller that holds the draft's lock. */
  readMeta(): Promise<string> {
    return this.caughtUp(this.db, async ({ doc }) => metaOf(doc))
  }

  /** Puts one snapshot in place of the log. */
  compact(when: 'now' | 'if still due'): Promise<void> {
    return this.locked(async (tx, { doc, sequence }) => {
      if (when !== 'now' && !(await isCompactionDue(tx, this.draft.id))) return
      const bytes = encodeDocument(doc)
      if (!Y.equalSnapshots(Y.snapshot(loadDocument([bytes])), Y.snapshot(doc)))
        throw new Error(`The snapshot of draft ${this.draft.id} does not match its log, so the log stays.`)
      await replaceLogUpTo(tx, this.draft.id, { sequence, bytes })
    })
  }

  private bakeThen<T>(read: (tx: Queries, doc: Y.Doc) => Promise<T>): Promise<(T & Baked) | undefined> {
    return this.locked(async (tx, copy) => {
      if (await this.lease.isAnothers(tx)) return undefined
      const bytes = await this.bakeCopy(tx, copy)
      const result = await read(tx, copy.doc)
      // Last, since authors' updates wait from here until the commit.
      return { ...result, row: bytes && { bytes, sequence: await appendToLog(tx, this.draft, bytes, copy.sequence) } }
    })
  }

  private bakeCopy(tx: Queries, copy: Copy): Promise<Uint8Array | undefined> {
    const kept = copy.lastBaked
    const written = (copy.lastBaked = new Map())
    return withBlobs(tx, this.draft.worldId, (read, write) =>
      bake(
        copy.doc,
        async (hash) => kept.get(hash) ?? read(hash),
        async (bytes) => {
          const hash = await write(bytes)
          if (written.size < MOST_KEPT_BLOBS) written.set(hash, bytes)
          return hash
        },
      ),
    )
  }

  /** In one transaction, holding the draft's lock. Authors' updates do not wait for it. */
  private locked<T>(work: (tx: Queries, copy: Copy) => Promise<T>): Promise<T> {
    const result = this.db.$transaction(async (tx) => {
      await lockDraft(tx, this.draft)
      return this.caughtUp(tx, (copy) => work(tx, copy))
    })
    return this.forgettingOnFailure(result)
  }

  private async caughtUp<T>(db: Queries, work: (copy: Copy) => Promise<T>): Promise<T> {
    const copy = (this.copy ??= { doc: new Y.Doc(), sequence: 0n, lastBaked: new Map() })
    const rows = await this.forgettingOnFailure(followLog(db, this.draft.id, copy.doc, copy.sequence))
    copy.sequence = rows.at(-1)?.sequence ?? copy.sequence
    return work(copy)
  }

  /** After a failure the copy may hold half a row, or an edit that never committed, so it is read afresh. */
  private forgettingOnFailure<T>(result: Promise<T>): Promise<T> {
    result.catch(() => (this.copy = undefined))
    return result
  }
}

import * as Y from 'yjs'
import { SnapshotWriter } from '../../engine/build/snapshot-writer'
import { foldPatches, type Fold } from '../../engine/draft/bake'
import { contentOf, openCollections } from '../../engine/draft/collection'
import { readLandRecord } from '../../engine/draft/land-record'
import type { Hash } from '../../engine/world/blobs'
import { COLLECTION_NAMES } from '../../engine/world/content'
import { followLog } from '../damage/read-rows'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import type { DraftRef } from '../sync/draft-log'

const MOST_FOLLOWED = 8
const FORGET_AFTER_MS = 30 * 60_000

/** A draft as far as its log has been read, so that its next snapshot costs only what has changed. */
class FollowedDraft {
  private readonly doc = new Y.Doc()
  private readonly collections = openCollections(this.doc)
  private readonly writer = new SnapshotWriter()
  private fold?: Fold
  private sequence = 0n
  private queue: Promise<unknown> = Promise.resolve()
  idle?: NodeJS.Timeout

  constructor(private readonly draft: DraftRef) {
    for (const name of COLLECTION_NAMES)
      this.doc
        .getMap(name)
        .observe(({ keysChanged }) =>
          this.writer.note(name, this.collections[name].refresh(keysChanged as Set<string>)),
        )
  }

  /** After one has failed, all that wait behind it fail too: the writer may count on blobs that were never stored. */
  snapshot(db: Database): Promise<Hash> {
    const taken = this.queue.then(() => this.take(db))
    this.queue = taken
    return taken
  }

  private async take(db: Database): Promise<Hash> {
    const { doc, draft } = this
    this.sequence = (await followLog(db, draft.id, doc, this.sequence)).at(-1)?.sequence ?? this.sequence
    return withBlobs(db, draft.worldId, async (read, write) => {
      this.fold = await foldPatches(doc, read, write, this.fold)
      return this.writer.write(
        { terrain: this.fold.root, origin: readLandRecord(doc).origin, content: contentOf(this.collections) },
        write,
      )
    })
  }
}

/** The least recently used first. */
const followed = new Map<string, FollowedDraft>()

/** Stores all that is in a draft's log. It takes no lock and writes nothing to the draft, so no author waits for it. */
export function snapshotFromLog(db: Database, draft: DraftRef): Promise<Hash> {
  const key = `${draft.id}/${draft.epoch}`
  const follower = followed.get(key) ?? new FollowedDraft(draft)
  const forget = (): void => void (followed.get(key) === follower && followed.delete(key))
  followed.delete(key)
  followed.set(key, follower)
  for (const [oldKey, old] of [...followed].slice(0, -MOST_FOLLOWED)) {
    clearTimeout(old.idle)
    followed.delete(oldKey)
  }
  clearTimeout(follower.idle)
  follower.idle = setTimeout(forget, FORGET_AFTER_MS).unref()
  const taken = follower.snapshot(db)
  taken.catch(forget)
  return taken
}

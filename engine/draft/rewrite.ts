import type * as Y from 'yjs'
import type { Hash } from '../world/blobs'
import type { CollectionName } from '../world/content'
import type { Origin } from '../world/landscape/recipe'
import { sameData } from '../world/same-data'
import type { Collections } from './collection'
import { captureUpdate, readTerrainRoot, writeTerrainRoot } from './document'
import { keepingToLimits } from './draft-size'
import type { Fields } from './edit'
import { readLandRecord, writeLandRecord } from './land-record'
import { writeRestore, type RestoreNote } from './restore-record'

/** What a baked draft is to become. An object with no `after` goes. */
export interface DraftRewrite {
  terrain: Hash
  origin?: Origin
  objects: readonly { collection: CollectionName; id: string; before?: Fields; after?: Fields }[]
  /** What the draft's authors are told. */
  restore?: RestoreNote
}

/** Of two writes to a key that did not see each other, Yjs keeps the higher client id's. Authors' ids are random. */
function giveWayToAuthors(doc: Y.Doc): void {
  doc.clientID = 1
  while (doc.store.clients.has(doc.clientID)) doc.clientID++
}

/**
 * Makes the change as one ordinary update, field by field, so that what others have edited meanwhile lands on top of
 * it. Nothing else may write to `doc`.
 */
export function rewriteDraft(doc: Y.Doc, collections: Collections, rewrite: DraftRewrite): Uint8Array | undefined {
  const { terrain, origin, objects, restore } = rewrite
  const signed = restore && { by: restore.by.name, at: Math.floor(restore.at / 60_000) }
  giveWayToAuthors(doc)
  const write = (): void => {
    if (restore) writeRestore(doc, restore)
    if (terrain !== readTerrainRoot(doc) || !sameData(origin, readLandRecord(doc).origin)) {
      writeTerrainRoot(doc, terrain)
      // Those steps lead to and from land that is no longer there.
      writeLandRecord(doc, { origin, done: [], undone: [] })
    }
    for (const { collection, id, before, after } of objects) {
      const key = { collection, id }
      if (!after) collections[collection].write({ ...key, op: 'remove' })
      // A malformed field would go on hiding those that are set beside it.
      else if (!before || collections[collection].malformed.has(id))
        collections[collection].write({ ...key, op: 'put', value: after, signed })
      else {
        const changed = Object.keys({ ...before, ...after }).filter((field) => !sameData(before[field], after[field]))
        const fields = Object.fromEntries(changed.map((field) => [field, after[field]]))
        collections[collection].write({ ...key, op: 'set', fields, signed })
      }
    }
  }
  return keepingToLimits(doc, () => captureUpdate(doc, write))
}

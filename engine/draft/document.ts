import * as Y from 'yjs'
import { HASH_PATTERN, type Hash } from '../world/blobs'
import { COLLECTION_NAMES, type Snapshot } from '../world/content'

const DRAFT_FORMAT = 1

/** The root map that only the server writes: the format, and the terrain's root. */
export const META = 'meta'
/** The key in it of the land's record. */
export const LAND = 'land'
/** The root map of lanes, by client id. */
export const LANES = 'lanes'

export function readTerrainRoot(doc: Y.Doc): Hash {
  const meta = doc.getMap(META)
  const format = meta.get('format')
  if (typeof format === 'number' && format > DRAFT_FORMAT)
    throw new Error(`This draft is in format ${format}, and this Worldloom reads up to ${DRAFT_FORMAT}.`)
  const root = meta.get('terrain')
  if (typeof root !== 'string' || !HASH_PATTERN.test(root)) throw new Error('This draft has no terrain.')
  return root
}

export function writeTerrainRoot(doc: Y.Doc, root: Hash): void {
  doc.getMap(META).set('terrain', root)
}

/** The first state of a new draft. */
export function encodeNewDraft({ terrain, origin, content }: Snapshot): Uint8Array {
  const doc = new Y.Doc()
  doc.transact(() => {
    doc.getMap(META).set('format', DRAFT_FORMAT)
    writeTerrainRoot(doc, terrain)
    if (origin) doc.getMap(META).set(LAND, { revision: 1, done: [], undone: [], origin })
    for (const name of COLLECTION_NAMES) for (const [id, value] of content[name]) doc.getMap(name).set(id, value)
  })
  return Y.encodeStateAsUpdate(doc)
}

export function loadDocument(updates: Uint8Array[]): Y.Doc {
  const doc = new Y.Doc()
  Y.transact(doc, () => updates.forEach((update) => Y.applyUpdate(doc, update)), null, false)
  return doc
}

/** Whether some of its updates wait for others that it lacks. */
export const hasGaps = ({ store }: Y.Doc): boolean => store.pendingStructs !== null || store.pendingDs !== null

/** Returns a test of whether the document, as it is now, has all of an update. */
export function updatesIn(doc: Y.Doc): (update: Uint8Array) => boolean {
  const snapshot = Y.snapshot(doc)
  return (update) => Y.snapshotContainsUpdate(snapshot, update)
}

export const encodeDocument = (doc: Y.Doc): Uint8Array => Y.encodeStateAsUpdate(doc)

/** Runs `write` as one transaction and returns its update, if it changed anything. */
export function captureUpdate(doc: Y.Doc, write: (transaction: Y.Transaction) => void): Uint8Array | undefined {
  let captured: Uint8Array | undefined
  const capture = (update: Uint8Array): void => void (captured = update)
  doc.on('update', capture)
  try {
    doc.transact(write)
  } finally {
    doc.off('update', capture)
  }
  return captured
}

export type DraftDocument = Y.Doc

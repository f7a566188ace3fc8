import * as Y from 'yjs'
import { COLLECTION_NAMES, type CollectionName } from '../world/content'
import { Collection, splitKey, withFields } from './collection'
import { LANES, META } from './document'
import { placeOf } from './place'

const REPACK = 'repack'
const MOST_EPOCHS = 100

/** Kept in the meta map of a draft that has been repacked. */
interface RepackRecord {
  /** The one that the repack began. */
  epoch: string
  /** Earlier epochs of which that has every saved edit. */
  carriesOn: string[]
  /** The Yjs client that wrote it. */
  client: number
}

const recordOf = (doc: Y.Doc): RepackRecord | undefined => doc.getMap(META).get(REPACK) as RepackRecord | undefined

export const wasRepacked = (doc: Y.Doc): boolean => recordOf(doc) !== undefined

/** The epochs that led to this one, which is the document's, with nothing lost on the way. It is the last of them. */
export function unbrokenEpochs(doc: Y.Doc, epoch: string): string[] {
  const record = recordOf(doc)
  return [...(record?.epoch === epoch ? record.carriesOn : []), epoch]
}

const isCollection = (root: string): root is CollectionName => (COLLECTION_NAMES as string[]).includes(root)

/** Item by item, since nothing says what kind of type another client's root is. */
function copyType(
  writing: Y.Transaction,
  from: Y.AbstractType<unknown>,
  to: Y.AbstractType<unknown>,
  keys = from._map,
): void {
  const { clientID, store } = writing.doc
  function copy({ content, parentSub }: Y.Item, left: Y.Item | null): Y.Item {
    const id = Y.createID(clientID, Y.getState(store, clientID))
    const item = new Y.Item(id, left, left && left.lastId, null, null, to, parentSub, content.copy())
    item.integrate(writing, 0)
    if (content instanceof Y.ContentType) copyType(writing, content.type, (item.content as Y.ContentType).type)
    return item
  }
  for (const item of keys.values()) if (!item.deleted) copy(item, null)
  for (let item = from._start, left: Y.Item | null = null; item; item = item.right)
    if (!item.deleted) left = copy(item, left)
}

/** Each object takes in its edited fields, and its signature is one of them. One that is malformed stays as it is. */
function copyCollection(writing: Y.Transaction, doc: Y.Doc, name: CollectionName): void {
  const collection = new Collection(name)
  collection.attach(doc)
  const map = doc.getMap(name)
  const asItIs = new Map<string, Y.Item>()
  const fields = new Map<string, [string, unknown][]>()
  for (const [key, item] of map._map) {
    const [id, field] = splitKey(key)
    if (item.deleted || !map.has(id)) continue
    if (field === undefined || collection.malformed.has(id) || !(item.content instanceof Y.ContentAny))
      asItIs.set(key, item)
    else if (!fields.get(id)?.push([field, map.get(key)])) fields.set(id, [[field, map.get(key)]])
  }
  for (const [id, edited] of fields) {
    asItIs.delete(id)
    writing.doc.getMap(name).set(id, withFields(map.get(id), Object.fromEntries(edited)))
  }
  copyType(writing, map as Y.AbstractType<unknown>, writing.doc.get(name), asItIs)
}

/**
 * The same state as a new document, with one write for each object. The draft must have been baked.
 *
 * Of each client's old writes it keeps one tombstone. So it still knows which updates it has had, and a copy from before
 * cannot bring them back.
 */
export function repack(doc: Y.Doc, epoch: string, carriesOn: string[]): Y.Doc {
  const packed = new Y.Doc()
  // Above every random id, and every earlier repack's: in a copy from before, its writes must beat the old ones.
  const client = (packed.clientID = Math.max(Date.now(), (recordOf(doc)?.client ?? 0) + 1))
  for (const old of doc.store.clients.keys())
    packed.store.clients.set(old, [new Y.GC(Y.createID(old, 0), Y.getState(doc.store, old))])
  packed.transact((writing) => {
    for (const root of [...doc.share.keys()]) {
      if (isCollection(root)) copyCollection(writing, doc, root)
      else if (root !== LANES) copyType(writing, doc.get(root), packed.get(root))
    }
    packed.getMap(META).set(REPACK, { epoch, carriesOn: carriesOn.slice(-MOST_EPOCHS), client } satisfies RepackRecord)
  })
  return packed
}

/** About how many writes the draft would remember after a repack. */
export function countWritesKept({ store }: Y.Doc): number {
  let kept = store.clients.size
  for (const structs of store.clients.values())
    for (const struct of structs) {
      if (struct.deleted || !(struct instanceof Y.Item)) continue
      const { root, key } = placeOf(struct)
      if (root !== LANES && !(isCollection(root) && key?.includes('/'))) kept++
    }
  return kept
}

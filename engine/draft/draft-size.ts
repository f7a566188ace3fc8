import * as Y from 'yjs'
import { COLLECTION_NAMES, isPlaced, type Content } from '../world/content'
import { LANES, META } from './document'
import { DRAFT_LIMITS, inFigures, inMegabytes, LimitError } from './limits'
import { placeOf, type Place } from './place'
import { RECOVERED } from './recovered'
import { weigh } from './weigh'

const COLLECTION_ROOTS = new Set<string>(COLLECTION_NAMES)
const OWN_ROOTS = new Set<string>([...COLLECTION_NAMES, META, LANES, RECOVERED])
export const isForeign = (root: string): boolean => !OWN_ROOTS.has(root)

/** A lane or a patch in one. A bake clears these away, so they are no part of a draft's size. */
export const isTerrainWork = ({ root, depth }: Place, { content }: Y.Item): boolean =>
  root === LANES && content instanceof (depth === 0 ? Y.ContentType : Y.ContentBinary)

const DELETE_SOME = 'Delete some to make room.'

/** How much a draft holds of all that is limited, or how much a change would add to that. */
export class Size {
  placed = 0
  bytes = 0
  foreignBytes = 0
  oversized = 0
  readonly entries = new Map<string, number>()

  add({ root, key, depth }: Place, value: unknown, sign: 1 | -1 = 1): void {
    const bytes = (key?.length ?? 0) + weigh(value)
    const inCollection = COLLECTION_ROOTS.has(root)
    this.bytes += sign * bytes
    if (bytes > DRAFT_LIMITS.valueBytes) this.oversized += sign
    if (isForeign(root)) this.foreignBytes += sign * bytes
    if (!inCollection || depth > 0 || key === null || key.includes('/')) return
    if (isPlaced(root)) this.placed += sign
    else this.entries.set(root, (this.entries.get(root) ?? 0) + sign)
  }

  addItem(place: Place, item: Y.Item, sign: 1 | -1 = 1): void {
    const { content } = item
    if (isTerrainWork(place, item) || content instanceof Y.ContentDeleted) return
    if (content instanceof Y.ContentString) this.addText(place, sign * content.str.length)
    else if (content instanceof Y.ContentFormat) this.add(place, [content.key, content.value], sign)
    else if (content instanceof Y.ContentType) this.add(place, [], sign)
    else for (const value of content.getContent()) this.add(place, value, sign)
  }

  /** Why this may not grow by that, if it may not. */
  refusalOf(growth: Size): string | undefined {
    const passes = (measure: 'placed' | 'bytes' | 'foreignBytes'): boolean =>
      growth[measure] > 0 && this[measure] + growth[measure] > DRAFT_LIMITS[measure]
    const { placed, entries, bytes, foreignBytes, valueBytes, depth } = DRAFT_LIMITS
    if (growth.oversized > 0) return `One object may be ${inMegabytes(valueBytes)} at most, and ${depth} levels deep.`
    if (passes('placed')) return `A draft holds ${inFigures(placed)} placed objects at most. ${DELETE_SOME}`
    for (const [name, more] of growth.entries)
      if (more > 0 && (this.entries.get(name) ?? 0) + more > entries)
        return `A draft holds ${inFigures(entries)} entries in “${name}” at most. ${DELETE_SOME}`
    if (passes('foreignBytes')) return `A draft holds ${inMegabytes(foreignBytes)} at most outside its own collections.`
    if (passes('bytes')) return `A draft’s objects may take ${inMegabytes(bytes)} at most. ${DELETE_SOME}`
    return undefined
  }

  /** By the letter, since Yjs splits and joins runs of text. */
  private addText({ root }: Place, letters: number): void {
    this.bytes += letters
    if (isForeign(root)) this.foreignBytes += letters
  }
}

function addTransaction(size: Size, transaction: Y.Transaction): void {
  for (const [client, structs] of transaction.doc.store.clients) {
    const before = transaction.beforeState.get(client) ?? 0
    for (let index = structs.length - 1; index >= 0 && structs[index].id.clock >= before; index--) {
      const struct = structs[index]
      if (struct instanceof Y.Item) size.addItem(placeOf(struct), struct)
    }
  }
  Y.iterateDeletedStructs(transaction, transaction.deleteSet, (struct) => {
    if (struct instanceof Y.Item) size.addItem(placeOf(struct), struct, -1)
  })
}

const sizes = new WeakMap<Y.Doc, Size>()

/** Counted at the first call, and from then on kept up to date. */
export function sizeOf(doc: Y.Doc): Size {
  const known = sizes.get(doc)
  if (known) return known
  const size = new Size()
  for (const structs of doc.store.clients.values())
    for (const struct of structs) if (struct instanceof Y.Item && !struct.deleted) size.addItem(placeOf(struct), struct)
  // Deleted items still have their content then.
  doc.on('afterTransaction', (transaction) => addTransaction(size, transaction))
  sizes.set(doc, size)
  return size
}

export const HOW_TO_REPACK = 'An owner can make room with World › Repack the draft.'

export function countWrites({ store }: Y.Doc): number {
  let writes = 0
  for (const { length } of store.clients.values()) writes += length
  return writes
}

/** Why a draft that has been written to so often takes no more, if it does not. */
export function wearRefusal(doc: Y.Doc, growth: Size): string | undefined {
  return countWrites(doc) < DRAFT_LIMITS.writes || growth.bytes < 0
    ? undefined
    : `A draft remembers ${inFigures(DRAFT_LIMITS.writes)} writes at most. ${HOW_TO_REPACK}`
}

/** For the studio's own edits, which are made on a copy. If it throws, that copy must be dropped. */
export function keepingToLimits<T>(doc: Y.Doc, write: () => T): T {
  const growth = new Size()
  const note = (transaction: Y.Transaction): void => addTransaction(growth, transaction)
  const before = Object.assign(new Size(), structuredClone(sizeOf(doc)))
  doc.on('afterTransaction', note)
  const result = write()
  doc.off('afterTransaction', note)
  const refusal = before.refusalOf(growth)
  if (refusal) throw new LimitError(refusal)
  return result
}

/** Throws if a new draft could not hold it. */
export function checkContentFits(content: Content): void {
  const growth = new Size()
  for (const root of COLLECTION_NAMES)
    for (const [key, value] of content[root]) growth.add({ root, key, depth: 0 }, value)
  const refusal = new Size().refusalOf(growth)
  if (refusal) throw new LimitError(refusal)
}

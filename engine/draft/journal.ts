import * as Y from 'yjs'
import { openCollections } from './collection'
import { patchesIn, type Edit } from './edit'
import { highestStamp, readLanes } from './lanes'
import { canIntegrate } from './update-check'
import { writeEdit } from './write-edit'

/** One of my edits that the server has not yet called saved. */
export interface JournalEntry {
  /** Sorts in the order that the edits were made. */
  id: string
  edit: Edit
  update: Uint8Array
  /** How often it has been replayed. Two tabs compare this, so that only one of them replays it. */
  replays: number
  /** How many restores the draft had had when it was made. */
  restores?: number
  /** Why the server would not take it. Such an edit is kept, but is no part of the draft. */
  refusal?: string
  /** It was never sent: it did not fit a draft that was restored from a backup. */
  misfit?: boolean
  /** Of the copy that its update was made on. */
  epoch?: string
}

/** Its edit, with the note that keeps an exported copy of it from counting too. */
export const madeAgain = ({ id, edit }: JournalEntry): Edit => [...edit, { op: 'recovered', entries: [id] }]

/** Applies the entries that fit the document as they are, and says whether all did. */
export function applyJournal(doc: Y.Doc, entries: JournalEntry[]): boolean {
  return entries.every(({ update }) => canIntegrate(doc, update) && (Y.applyUpdate(doc, update), true))
}

/**
 * Brings unsaved edits onto a document loaded afresh. An update that still fits is applied as it is, which is harmless if
 * the document has it already. One that builds on something the document lacks is made again from its edit.
 * So is one that is `outdated`. Returns the entries that were made again.
 */
export function replayJournal(
  doc: Y.Doc,
  entries: JournalEntry[],
  refused: JournalEntry[],
  outdated?: (entry: JournalEntry) => boolean,
): JournalEntry[] {
  const replayed: JournalEntry[] = []
  if (entries.length === 0) return replayed
  const neverLanded = new Set<number | undefined>(refused.flatMap(({ edit }) => patchesIn(edit).map(({ id }) => id)))
  const collections = openCollections(doc)
  const stopWatching = Object.entries(collections).map(([name, collection]) => {
    const refresh = ({ keysChanged }: Y.YMapEvent<unknown>): void => void collection.refresh(keysChanged as Set<string>)
    doc.getMap(name).observe(refresh)
    return () => doc.getMap(name).unobserve(refresh)
  })
  for (const entry of entries) {
    if (!outdated?.(entry) && applyJournal(doc, [entry])) continue
    // The undo of a refused patch would take away what was never added.
    const edit = entry.edit.filter((change) => change.op !== 'patch' || !neverLanded.has(change.undoes))
    const update = writeEdit(doc, collections, madeAgain({ ...entry, edit }), highestStamp(readLanes(doc).patches))
    replayed.push({ ...entry, edit, update: update ?? Y.mergeUpdates([]), replays: entry.replays + 1 })
  }
  stopWatching.forEach((stop) => stop())
  return replayed
}

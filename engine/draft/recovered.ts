import * as Y from 'yjs'
import type { RecoveredChange } from './edit'

/**
 * The root map of journal entries that reached the draft as something other than their own update: made again, or
 * brought in from a file. Yjs cannot tell that it has those, and a raise that came twice would count twice.
 */
export const RECOVERED = 'recovered'

export const isRecovered = (doc: Y.Doc, entry: string): boolean => doc.getMap(RECOVERED).has(entry)

/** An update that only deletes moves no clock, so a repacked draft could not tell whether it has had it. This moves one. */
export function leaveTrace({ doc, beforeState, deleteSet }: Y.Transaction): void {
  const wrote = Y.getState(doc.store, doc.clientID) > (beforeState.get(doc.clientID) ?? 0)
  if (wrote || deleteSet.clients.size === 0) return
  const key = String(doc.clientID)
  doc.getMap(RECOVERED).set(key, true)
  doc.getMap(RECOVERED).delete(key)
}

export function writeRecovered(doc: Y.Doc, { entries, undone }: RecoveredChange): void {
  const map = doc.getMap(RECOVERED)
  for (const entry of entries) {
    if (undone) map.delete(entry)
    else map.set(entry, true)
  }
}

import type * as Y from 'yjs'
import type { Collections } from './collection'
import { captureUpdate } from './document'
import type { Edit } from './edit'
import { appendToOwnLane } from './lanes'
import { leaveTrace, writeRecovered } from './recovered'

/** Writes an edit as one update. Its patches are stamped from `lastStamp` on. */
export function writeEdit(doc: Y.Doc, collections: Collections, edit: Edit, lastStamp: number): Uint8Array | undefined {
  let stamp = lastStamp
  return captureUpdate(doc, (transaction) => {
    for (const change of edit) {
      if (change.op === 'patch') appendToOwnLane(doc, change, ++stamp)
      else if (change.op === 'recovered') writeRecovered(doc, change)
      else collections[change.collection].write(change)
    }
    leaveTrace(transaction)
  })
}

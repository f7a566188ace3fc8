import * as Y from 'yjs'
import { captureUpdate, LANES } from '../../engine/draft/document'
import type { PatchChange } from '../../engine/draft/edit'
import { appendToOwnLane } from '../../engine/draft/lanes'
import { patchFormat } from '../../engine/world/patch'
import { TIMED_AUTHORS } from './edits'

/** What a client with no editor does with its document, the same for every server. */
export function bareDoc(author: number) {
  const doc = new Y.Doc()
  doc.clientID = author
  let stamp = 0
  return {
    doc,
    edit: (dab: PatchChange) => captureUpdate(doc, () => appendToOwnLane(doc, dab, ++stamp))!,
    onPatch(listener: (id: number) => void) {
      const peer = TIMED_AUTHORS.find((other) => other !== author)!
      doc.on('afterTransaction', ({ beforeState, afterState }) => {
        if (beforeState.get(peer) === afterState.get(peer)) return
        const lane = doc.getMap<Y.Array<Uint8Array>>(LANES).get(String(peer))!
        for (const bytes of lane.slice(-Math.min(lane.length, afterState.get(peer)! - (beforeState.get(peer) ?? 0))))
          listener(patchFormat.decode(bytes).id)
      })
    },
  }
}

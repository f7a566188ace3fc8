import type * as Y from 'yjs'
import { Size, sizeOf, wearRefusal } from './draft-size'
import type { Change, Edit } from './edit'
import { weigh } from './weigh'

/** A piece of an edit ends once it has this much, which keeps it well within what one update may hold. */
const PIECE = { changes: 10_000, bytes: 2 * 2 ** 20 }
/** At worst, for each tile or corner of a patch. */
const SAMPLE_BYTES = 5

/** Why the draft has no room for an edit, if it has none. The studio judges the same way, from the edit's update. */
export function roomRefusal(doc: Y.Doc, edit: Edit): string | undefined {
  if (!edit.some(({ op }) => op === 'put' || op === 'set')) return undefined
  const growth = new Size()
  for (const change of edit) {
    if (!('collection' in change)) continue
    const { collection: root, id } = change
    const write = (key: string, value: unknown): void => {
      const [place, old] = [{ root, key, depth: 0 }, doc.getMap(root).get(key)]
      if (old !== undefined) growth.add(place, old, -1)
      if (value !== undefined) growth.add(place, value)
    }
    if (change.op === 'remove') write(id, undefined)
    else if (change.op === 'put') write(id, { ...change.value, signed: change.signed })
    else for (const [field, value] of Object.entries(change.fields)) write(`${id}/${field}`, value ?? null)
  }
  return sizeOf(doc).refusalOf(growth) ?? wearRefusal(doc, growth)
}

function bytesOf(change: Change): number {
  return change.op === 'patch' ? change.patch.box.width * change.patch.box.height * SAMPLE_BYTES : weigh(change)
}

export function splitEdit(edit: Edit): Edit[] {
  const pieces: Edit[] = []
  let bytes = Infinity
  for (const change of edit) {
    if (bytes >= PIECE.bytes || pieces.at(-1)!.length >= PIECE.changes) {
      pieces.push([])
      bytes = 0
    }
    pieces.at(-1)!.push(change)
    bytes += bytesOf(change)
  }
  return pieces
}

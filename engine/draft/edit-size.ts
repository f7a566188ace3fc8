import type * as Y from 'yjs'
import { Size, sizeOf, wearRefusal } from './draft-size'
import type { Change, Edit } from './edit'
import { UPDATE_LIMITS } from './limits'
import { MAX_UPDATE_BYTES } from './sync-protocol'
import { weigh } from './weigh'

/** A piece of an edit ends once it has this share of what one update may hold. */
const PIECE = 1 / 4
/** At worst, for each tile or corner of a patch. */
const SAMPLE_BYTES = 5
/** What a number weighs. Only a text of one letter or none weighs less. */
const VALUE_BYTES = 4
/** Changes in a piece, and entries in a note of recovered work. */
const AT_ONCE = 10_000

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

function writesOf(change: Change): number {
  if (change.op === 'recovered') return change.entries.length
  // Beside its fields, a signature.
  return change.op === 'set' ? Object.keys(change.fields).length + 1 : 1
}

/** How much of one update it fills, by whichever limit on what is in one it comes nearest to. */
export function shareOfUpdate(change: Change): number {
  const share =
    change.op === 'patch'
      ? (change.patch.box.width * change.patch.box.height) / UPDATE_LIMITS.samples
      : weigh(change) / VALUE_BYTES / UPDATE_LIMITS.values
  // A lane may have to be made as well.
  return Math.max(share, writesOf(change) / (UPDATE_LIMITS.writes - 1))
}

/** A patch's bytes are not known until it is written. */
const shareAtWorst = (change: Change): number =>
  shareOfUpdate(change) * (change.op === 'patch' ? (SAMPLE_BYTES * UPDATE_LIMITS.samples) / MAX_UPDATE_BYTES : 1)

function* smallChanges(edit: Edit): Generator<Change> {
  for (const change of edit) {
    if (change.op !== 'recovered') yield change
    else
      for (let from = 0; from < change.entries.length; from += AT_ONCE)
        yield { ...change, entries: change.entries.slice(from, from + AT_ONCE) }
  }
}

export function splitEdit(edit: Edit): Edit[] {
  const pieces: Edit[] = []
  let fullness = Infinity
  for (const change of smallChanges(edit)) {
    if (fullness >= PIECE || pieces.at(-1)!.length >= AT_ONCE) {
      pieces.push([])
      fullness = 0
    }
    pieces.at(-1)!.push(change)
    fullness += shareAtWorst(change)
  }
  return pieces
}

import type * as Y from 'yjs'
import { boxContains, boxesOverlap, type Box } from '../world/coordinates'
import { sameData } from '../world/same-data'
import type { Draft } from './draft'
import { patchesIn, type Edit, type Fields, type ObjectChange, type ObjectKey, type PatchChange } from './edit'
import type { JournalEntry } from './journal'
import { countRestores, groundReplacedBy, readRestores, type RestoreRecord } from './restore-record'

/** Edits that I made before I heard of a restore, and that reach the studio after it. */
export interface LateEdits {
  /** The latest that they missed. */
  restore: RestoreRecord
  /** Objects that a restore removed, and that I changed or attached something to, with the checkpoint that still has each. */
  stranded: (ObjectKey & { fields: Fields; checkpoint: string })[]
}

/** What my late edits made of one object. With no fields, they removed it. */
interface Intent extends ObjectKey {
  fields?: Fields
  missed: readonly RestoreRecord[]
}

const writerOf = (map: Y.Map<unknown>, key: string): number | undefined => {
  const item = map._map.get(key)
  return item && !item.deleted ? item.id.client : undefined
}

/**
 * Yjs settles two writes to a key by client id, and a restore's write follows whoever's it overwrote, so it may have
 * beaten mine. This is what sets that right. It leaves alone what an author has written since.
 */
function reassert(draft: Draft, { collection, id, fields, missed }: Intent): ObjectChange[] {
  const map = draft.doc.getMap(collection)
  const isRestored = (key: string): boolean =>
    missed.some(({ client }) => client === (writerOf(map, key) ?? writerOf(map, id)))
  const current = draft.valueOf({ collection, id })
  if (!current) return []
  if (!fields) return isRestored(id) ? [{ op: 'remove', collection, id }] : []
  const beaten = Object.entries(fields).filter(
    ([name, value]) => isRestored(`${id}/${name}`) && !sameData(current[name] ?? null, value ?? null),
  )
  return beaten.length > 0 ? [{ op: 'set', collection, id, fields: Object.fromEntries(beaten) }] : []
}

/** The undo of a stroke that the restore has already taken away would dig a hole. */
function cancelUndo({ id, patch }: PatchChange, replaced: Box[]): PatchChange[] {
  if (patch.kind !== 'add' || !replaced.some((ground) => boxesOverlap(ground, patch.box))) return []
  const { x, y, width } = patch.box
  const deltas = patch.deltas.map((delta, index) =>
    replaced.some((ground) => boxContains(ground, x + (index % width), y + Math.floor(index / width))) ? -delta : 0,
  )
  return [{ op: 'patch', id: id + 1, patch: { ...patch, deltas } }]
}

/**
 * Finds which unsaved edits missed a restore, and the edit that makes them count in full on top of it. Once that is in the
 * journal, asking again gives an empty one.
 */
export function findLateEdits(draft: Draft, unsaved: JournalEntry[]): (LateEdits & { mend: Edit }) | undefined {
  const records = readRestores(draft.doc)
  const late = unsaved.filter(({ restores = 0 }) => restores < countRestores(draft.doc))
  if (late.length === 0) return undefined

  const myPatches = new Set(unsaved.flatMap(({ edit }) => patchesIn(edit).map(({ id }) => id)))
  const intents = new Map<string, Intent>()
  const cancelled: PatchChange[] = []
  for (const { edit, restores = 0 } of late) {
    const missed = records.filter(({ number }) => number > restores)
    for (const change of edit) {
      if (change.op === 'recovered') continue
      if (change.op === 'patch') {
        if (change.undoes !== undefined && !myPatches.has(change.undoes) && !myPatches.has(change.id + 1))
          cancelled.push(...cancelUndo(change, groundReplacedBy(missed, draft.doc)))
        continue
      }
      const { collection, id } = change
      const earlier = intents.get(`${collection}/${id}`)?.fields
      const fields =
        change.op === 'remove' ? undefined : change.op === 'put' ? change.value : { ...earlier, ...change.fields }
      intents.set(`${collection}/${id}`, { collection, id, fields, missed })
    }
  }
  const stranded = [...intents.values()].flatMap(({ fields, missed, collection, id }) => {
    const [{ checkpoint }] = missed
    if (fields && !draft.valueOf({ collection, id })) return { collection, id, fields, checkpoint }
    const orphaned = collection === 'scenery' && draft.scenery.detached.get(id) === 'orphan'
    return orphaned ? { collection, id: draft.content.scenery.get(id)!.parent!, fields: {}, checkpoint } : []
  })
  const mend = [...[...intents.values()].flatMap((intent) => reassert(draft, intent)), ...cancelled]
  return { restore: records.at(-1)!, stranded, mend }
}

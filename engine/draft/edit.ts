import type { CollectionName } from '../world/content'
import type { Patch } from '../world/patch'

/** Fields of an object. Null unsets an optional one. */
export type Fields = Record<string, unknown>

export interface ObjectKey {
  collection: CollectionName
  id: string
}

/** Who made a change, by their own word, and when: in minutes since 1970, so that a drag signs only once. */
export interface Signature {
  by: string
  at: number
}

export type ObjectChange =
  | (ObjectKey & { op: 'put'; value: Fields; signed?: Signature })
  | (ObjectKey & { op: 'set'; fields: Fields; signed?: Signature })
  | (ObjectKey & { op: 'remove' })

export interface PatchChange {
  op: 'patch'
  id: number
  undoes?: number
  patch: Patch
}

/** Notes that the draft has these journal entries now, or with `undone` that it has them no longer. */
export interface RecoveredChange {
  op: 'recovered'
  entries: string[]
  undone?: boolean
}

export type Change = ObjectChange | PatchChange | RecoveredChange

/** Changes that land together. Plain data, so that a journal can keep it and replay it on any copy of the draft. */
export type Edit = Change[]

export const objectChangesIn = (edit: Edit): ObjectChange[] => edit.filter((change) => 'collection' in change)
export const patchesIn = (edit: Edit): PatchChange[] => edit.filter((change) => change.op === 'patch')

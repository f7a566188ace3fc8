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

export type Change = ObjectChange | PatchChange

/** Changes that land together. Plain data, so that a journal can keep it and replay it on any copy of the draft. */
export type Edit = Change[]

export const patchesIn = (edit: Edit): PatchChange[] => edit.filter((change) => change.op === 'patch')

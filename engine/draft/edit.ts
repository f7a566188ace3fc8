import type { CollectionName } from '../world/content'
import type { Patch } from '../world/patch'

/** Fields of an object. Null unsets an optional one. */
export type Fields = Record<string, unknown>

export interface ObjectKey {
  collection: CollectionName
  id: string
}

export type ObjectChange =
  | (ObjectKey & { op: 'put'; value: Fields })
  | (ObjectKey & { op: 'set'; fields: Fields })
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

import * as Y from 'yjs'

/** The time that Yjs takes to merge grows with the square of how many it is given. */
const MERGED_AT_ONCE = 100

export function mergeUpdates(updates: Uint8Array[]): Uint8Array {
  if (updates.length <= MERGED_AT_ONCE) return Y.mergeUpdates(updates)
  const groups = Array.from({ length: Math.ceil(updates.length / MERGED_AT_ONCE) }, (_, group) =>
    Y.mergeUpdates(updates.slice(group * MERGED_AT_ONCE, (group + 1) * MERGED_AT_ONCE)),
  )
  return mergeUpdates(groups)
}

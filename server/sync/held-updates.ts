import * as Y from 'yjs'
import type { DecodedUpdate } from '../../engine/draft/decode-update'
import { LimitError, UPDATE_LIMITS } from '../../engine/draft/limits'
import { MAX_UPDATE_BYTES } from '../../engine/draft/sync-protocol'

export const MAX_HELD_UPDATES = 10_000
/** The time that Yjs takes to merge grows with the square of how many it is given. */
const MERGED_AT_ONCE = 100

/** Updates that build on something the room lacks. They wait here, so the document never holds half of one. */
export class HeldUpdates {
  private updates: Uint8Array[] = []
  private readonly total = { updates: 0, bytes: 0, writes: 0 }

  /** They will be applied as one update, so together they have the limits of one. */
  add(update: Uint8Array, { structs }: DecodedUpdate): void {
    const { total } = this
    total.bytes += update.length
    total.writes += structs.length
    if (++total.updates > MAX_HELD_UPDATES || total.bytes > MAX_UPDATE_BYTES || total.writes > UPDATE_LIMITS.writes)
      throw new LimitError('Too many edits are waiting for earlier ones.')
    this.updates.push(update)
  }

  merged(): Uint8Array {
    while (this.updates.length > 1) {
      const { updates } = this
      this.updates = Array.from({ length: Math.ceil(updates.length / MERGED_AT_ONCE) }, (_, group) =>
        Y.mergeUpdates(updates.slice(group * MERGED_AT_ONCE, (group + 1) * MERGED_AT_ONCE)),
      )
    }
    return this.updates[0]
  }
}

import type { DecodedUpdate } from '../../engine/draft/decode-update'
import { LimitError, UPDATE_LIMITS } from '../../engine/draft/limits'
import { mergeUpdates } from '../../engine/draft/merge-updates'
import { MAX_UPDATE_BYTES } from '../../engine/draft/sync-protocol'

export const MAX_HELD_UPDATES = 10_000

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
    this.updates = [mergeUpdates(this.updates)]
    return this.updates[0]
  }
}

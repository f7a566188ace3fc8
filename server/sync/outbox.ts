import { mergeUpdates } from '../../engine/draft/merge-updates'

/** Past this many people, each adds this much to the rest between two broadcasts: about three times what a write takes. */
const CROWD = 60
const REST_FOR_EACH_MS = 0.05
/** A larger update goes alone, so that it is neither copied nor sent back to its author. */
const MOST_MERGED_BYTES = 2 ** 14
const MOST_MERGED_UPDATES = 200

/**
 * Sends a room's updates. A write to a socket costs much the same whatever its size, so those that come in one turn of
 * the event loop go to everyone as one. A crowded room also rests between broadcasts, or they would take all of the thread.
 */
export class Outbox<Sender> {
  private updates: Uint8Array[] = []
  /** Of all the waiting updates, if they have but one. */
  private sender?: Sender
  private restingUntil = 0
  private cancelFlush?: () => void

  constructor(
    private readonly audience: { readonly size: number },
    private readonly broadcast: (update: Uint8Array, except?: Sender) => void,
  ) {}

  add(update: Uint8Array, from?: Sender): void {
    const large = update.length > MOST_MERGED_BYTES
    if (large) this.flush()
    this.sender = this.updates.length === 0 || this.sender === from ? from : undefined
    this.updates.push(update)
    if (large || this.updates.length >= MOST_MERGED_UPDATES) this.flush()
    else this.cancelFlush ??= this.scheduleFlush()
  }

  flush(): void {
    this.cancelFlush?.()
    this.cancelFlush = undefined
    if (this.updates.length === 0) return
    this.broadcast(mergeUpdates(this.updates.splice(0)), this.sender)
    this.restingUntil = performance.now() + (this.audience.size - CROWD) * REST_FOR_EACH_MS
  }

  private scheduleFlush(): () => void {
    const wait = this.restingUntil - performance.now()
    if (wait > 0) {
      const timer = setTimeout(() => this.flush(), wait)
      return () => clearTimeout(timer)
    }
    const immediate = setImmediate(() => this.flush())
    return () => clearImmediate(immediate)
  }
}

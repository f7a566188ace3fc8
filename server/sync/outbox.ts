import * as Y from 'yjs'

/** After a broadcast, the next waits this many times as long as that one took. */
const REST = 2
/** Timers cannot keep to less, and a room this small is served at once. */
const SHORTEST_REST_MS = 1
/** A larger update goes alone, so that it is neither copied nor sent back to its author. */
const MOST_MERGED_BYTES = 2 ** 14
const MOST_MERGED_UPDATES = 200

/**
 * Paces a room's updates. A write to a socket costs much the same whatever its size, so in a crowded room those that come
 * during a rest go to everyone as one, and the writes cannot take all of the thread.
 */
export class Outbox<Sender> {
  private updates: Uint8Array[] = []
  /** Of all the waiting updates, if they have but one. */
  private sender?: Sender
  private restingUntil = 0
  private timer?: NodeJS.Timeout

  constructor(private readonly broadcast: (update: Uint8Array, except?: Sender) => void) {}

  add(update: Uint8Array, from?: Sender): void {
    const large = update.length > MOST_MERGED_BYTES
    if (large) this.flush()
    this.sender = this.updates.length === 0 || this.sender === from ? from : undefined
    this.updates.push(update)
    const wait = this.restingUntil - performance.now()
    if (large || wait <= 0 || this.updates.length >= MOST_MERGED_UPDATES) this.flush()
    else this.timer ??= setTimeout(() => this.flush(), wait)
  }

  flush(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    if (this.updates.length === 0) return
    const update = Y.mergeUpdates(this.updates.splice(0))
    const start = performance.now()
    this.broadcast(update, this.sender)
    const end = performance.now()
    const rest = REST * (end - start)
    this.restingUntil = rest < SHORTEST_REST_MS ? 0 : end + rest
  }
}

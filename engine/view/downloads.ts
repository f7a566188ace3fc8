import { Signal } from '../world/signal'

const RETRY_AFTER_MS = 3000

/**
 * How many of each kind may be on their way. Those that every frame asks for again are few, so that what the camera has
 * turned to does not queue behind what it has turned from, and one kind never holds up another.
 */
const MOST_IN_FLIGHT = { chunk: 40, texture: 64, other: Infinity }

/** What the view is waiting for. Each thing is fetched once at a time, and one that fails is not asked for again at once. */
export class Downloads {
  /** Something has arrived, or may be tried again. */
  readonly changed = new Signal()
  private readonly busy = new Set<string | number>()
  private readonly active = { chunk: 0, texture: 0, other: 0 }

  get pending(): number {
    return this.active.chunk + this.active.texture + this.active.other
  }

  start(name: string | number, fetch: () => Promise<unknown>, kind: keyof typeof MOST_IN_FLIGHT = 'other'): void {
    if (this.active[kind] >= MOST_IN_FLIGHT[kind] || this.busy.has(name)) return
    this.busy.add(name)
    this.active[kind]++
    const finish = (): void => {
      this.busy.delete(name)
      this.changed.emit()
    }
    void fetch()
      .finally(() => this.active[kind]--)
      .then(finish, () => setTimeout(finish, RETRY_AFTER_MS))
  }
}

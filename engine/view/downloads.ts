import { Signal } from '../world/signal'

const RETRY_AFTER_MS = 3000

/** What the view is waiting for. Each thing is fetched once at a time, and one that fails is not asked for again at once. */
export class Downloads {
  /** Something has arrived, or may be tried again. */
  readonly changed = new Signal()
  private readonly busy = new Set<string | number>()
  private active = 0

  get pending(): number {
    return this.active
  }

  start(name: string | number, fetch: () => Promise<unknown>): void {
    if (this.busy.has(name)) return
    this.busy.add(name)
    this.active++
    const finish = (): void => {
      this.busy.delete(name)
      this.changed.emit()
    }
    void fetch()
      .finally(() => this.active--)
      .then(finish, () => setTimeout(finish, RETRY_AFTER_MS))
  }
}

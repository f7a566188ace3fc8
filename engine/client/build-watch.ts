import { Signal } from '../world/signal'

const ANSWERS_TO_BE_SURE = 6

/**
 * Works out whether a page is older than its studio. In a rolling upgrade nodes of two builds answer in turn, and a
 * reload might bring the same page back, so the news waits until the page's own build has stopped answering.
 */
export class BuildWatch {
  readonly changed = new Signal()
  /** `older` still works. `incompatible` has been refused by a newer node. */
  state: 'current' | 'older' | 'incompatible' = 'current'
  private strangers = 0

  constructor(private readonly own: string | undefined) {}

  /** More answers are needed to tell. */
  get inDoubt(): boolean {
    return this.state === 'current' && this.strangers > 0
  }

  hear(build: string): void {
    if (!this.own || this.state === 'incompatible') return
    if (build === this.own && this.strangers === 0) return
    this.strangers = build === this.own ? 0 : this.strangers + 1
    this.state = this.strangers >= ANSWERS_TO_BE_SURE ? 'older' : 'current'
    this.changed.emit()
  }

  refused(): void {
    this.state = 'incompatible'
    this.changed.emit()
  }
}

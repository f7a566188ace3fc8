import type { Draft } from '@/engine/draft/draft'
import { CheckFeed } from './check-feed'
import type { FromChecker } from './check-messages'

/** A check waits for a pause this long, so that it never competes with editing. */
const PAUSE_MS = 500
/** A team may never pause. Only this author's own drag then holds a check back. */
const LONGEST_WAIT_MS = 5000
const RETRY_MS = 10_000

interface Surroundings {
  draft: Draft
  world: string
  isDragging(): boolean
  /** With nothing, the last answer has gone stale. */
  hear(answer?: FromChecker): void
}

/** Has a worker check a draft, and again after each change. */
export class DraftChecks {
  /** Whether the last answer was of the draft as it stands. */
  current = false
  private worker?: { thread: Worker; feed: CheckFeed }
  private awaitingAnswer = false
  private timer?: ReturnType<typeof setTimeout>
  private dueBy = Infinity
  private readonly stopListening: () => void

  constructor(private readonly surroundings: Surroundings) {
    const { draft } = surroundings
    let seen: unknown[] = [draft.revision, draft.unbakedPatches]
    this.stopListening = draft.changed.listen(() => {
      if (seen[0] === draft.revision && seen[1] === draft.unbakedPatches) return
      seen = [draft.revision, draft.unbakedPatches]
      if (this.worker && !this.worker.feed.behind) return
      if (this.current) surroundings.hear(void (this.current = false))
      this.checkIn(PAUSE_MS)
    })
  }

  checkIn(milliseconds: number): void {
    const now = performance.now()
    this.dueBy = Math.min(this.dueBy, now + Math.max(milliseconds, LONGEST_WAIT_MS))
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.send(), Math.min(milliseconds, this.dueBy - now))
  }

  close(): void {
    this.stopListening()
    clearTimeout(this.timer)
    this.stopWorker()
  }

  private send(): void {
    this.dueBy = Infinity
    if (this.awaitingAnswer) return
    if (this.surroundings.isDragging()) return this.checkIn(PAUSE_MS)
    const { thread, feed } = (this.worker ??= this.startWorker())
    const message = feed.nextMessage()
    thread.postMessage(message)
    if (message.check) this.awaitingAnswer = true
    else this.checkIn(0)
  }

  private startWorker(): NonNullable<DraftChecks['worker']> {
    const thread = new Worker(new URL('./check-worker.ts', import.meta.url), { type: 'module' })
    thread.onmessage = ({ data }: MessageEvent<FromChecker>) => this.answered(data)
    thread.onerror = ({ message }) => {
      this.stopWorker()
      this.answered({ failure: message || 'Their code could not be fetched.' })
    }
    return { thread, feed: new CheckFeed(this.surroundings.draft, this.surroundings.world) }
  }

  private stopWorker(): void {
    this.worker?.thread.terminate()
    this.worker?.feed.stop()
    this.worker = undefined
  }

  private answered(answer: FromChecker): void {
    this.awaitingAnswer = false
    this.current = 'problems' in answer && !this.worker!.feed.behind
    if (!this.current) this.checkIn('failure' in answer ? RETRY_MS : PAUSE_MS)
    this.surroundings.hear(answer)
  }
}

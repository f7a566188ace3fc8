import { setTimeout as sleep } from 'node:timers/promises'
import { mergeUpdates } from '../../engine/draft/merge-updates'
import type { Database } from '../database/database'
import { log } from '../log'
import { saveSeconds } from '../monitoring/metrics'
import { appendToLog, StaleDraftError, type DraftRef, type LogRow } from './draft-log'

const LONGEST_RETRY_MS = 2000
/** While updates come faster than they commit, commits are this far apart: each costs far more than an update does. */
const BUSY_INTERVAL_MS = 30

/** Group commit: whatever arrives during one write goes into the next. A failed write is tried until it succeeds. */
export class LogWriter {
  /** Appended and not yet committed. */
  backlogBytes = 0
  private gathering?: Uint8Array[]
  private lastWrite: Promise<void> = Promise.resolve()
  private nextWriteAt = 0
  private lastSequence = 0n
  private abandoned = false

  constructor(
    private readonly db: Database,
    private readonly draft: DraftRef,
    /** The last row that the room has read, on which its updates may build. */
    private readonly reached: () => bigint,
    private readonly onStale: () => void,
    private readonly onCommitted: (row: LogRow) => void,
  ) {}

  append(update: Uint8Array): void {
    this.backlogBytes += update.length
    if (this.gathering) return void this.gathering.push(update)
    const batch = (this.gathering = [update])
    const saved = saveSeconds.startTimer()
    this.lastWrite = this.lastWrite.then(async () => {
      const wait = this.nextWriteAt - performance.now()
      if (wait > 0) await sleep(wait)
      this.gathering = undefined
      this.nextWriteAt = batch.length > 1 ? performance.now() + BUSY_INTERVAL_MS : 0
      return this.write(batch).then(() => void saved())
    })
    // Only those who wait on `committed` need to hear of a failure.
    this.lastWrite.catch(() => undefined)
  }

  /** Resolves when everything appended so far is committed. */
  committed(): Promise<void> {
    return this.lastWrite
  }

  /** Stops retrying. Nothing unwritten was called saved, so its authors still hold it. */
  abandon(): void {
    this.abandoned = true
  }

  private async write(batch: Uint8Array[]): Promise<void> {
    const bytes = mergeUpdates(batch)
    let sequence: bigint
    for (let delay = 50; ; delay = Math.min(LONGEST_RETRY_MS, delay * 2)) {
      try {
        const reached = this.reached()
        const after = reached > this.lastSequence ? reached : this.lastSequence
        sequence = this.lastSequence = await appendToLog(this.db, this.draft, bytes, after)
        break
      } catch (error) {
        if (error instanceof StaleDraftError) this.onStale()
        if (error instanceof StaleDraftError || this.abandoned) throw error
        log.warn({ err: error, draft: this.draft.id }, 'Saving failed, and will be tried again')
        await sleep(delay)
      }
    }
    for (const update of batch) this.backlogBytes -= update.length
    this.onCommitted({ sequence, bytes })
  }
}

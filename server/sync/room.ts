import * as Y from 'yjs'
import { loadDocument, readTerrainRoot } from '../../engine/draft/document'
import { CLOSE, SYNC, syncMessage } from '../../engine/draft/sync-protocol'
import type { Database } from '../database/database'
import { ActivityLog, type Author } from '../history/activity-log'
import { log } from '../log'
import type { News } from '../news'
import { CommittedDraft } from './committed-draft'
import { readLog, StaleDraftError, type DraftRef } from './draft-log'
import { LogWriter } from './log-writer'
import { Roster } from './roster'

/** A bake comes when edits pause, and at the latest after this long or this much. */
const BAKE_AFTER_PAUSE_MS = 2000
const BAKE_AT_LEAST_EVERY_MS = 8000
const BAKE_AFTER_BYTES = 2 ** 20

const REPLACED = 'The draft was replaced.'

export interface Occupant {
  send(message: Uint8Array): void
  close(code: number, reason: string): void
}

/** One open draft: its live document, the people in it, and its upkeep. */
export class Room {
  readonly occupants = new Set<Occupant>()
  readonly roster = new Roster<Occupant>()
  readonly writer: LogWriter
  readonly committed: CommittedDraft
  readonly activity: ActivityLog
  /** A closed room takes no more updates. The next visitor gets a new one, from the log. */
  closed = false
  /** While its land is being grown or generated: the share that is done, which the background worker writes. */
  reshaping?: Float32Array
  private upkeep?: { timer: NodeJS.Timeout; since: number; bytes: number }
  private lastUpkeep: Promise<void> = Promise.resolve()

  private constructor(
    db: Database,
    news: News,
    readonly draft: DraftRef,
    readonly doc: Y.Doc,
  ) {
    this.writer = new LogWriter(db, draft, () => this.close(REPLACED))
    this.committed = new CommittedDraft(db, draft, (update) => this.relay(this.integrate(update)))
    this.activity = new ActivityLog({ db, news }, draft, doc, () => this.writer.committed())
    // A crash may have left patches unbaked.
    this.scheduleUpkeep(0)
  }

  static async open(db: Database, news: News, draft: DraftRef): Promise<Room> {
    const doc = loadDocument((await readLog(db, draft.id)).map(({ bytes }) => bytes))
    readTerrainRoot(doc)
    return new Room(db, news, draft, doc)
  }

  /** Takes a client's update that has been judged ready. Only what is new in it is relayed and logged. */
  accept(update: Uint8Array, from: Occupant, by: Author): void {
    const news = this.activity.attribute(by, (origin) => this.integrate(update, origin))
    if (!news) return
    this.relay(news, from)
    this.writer.append(news)
    this.scheduleUpkeep(news.length)
  }

  broadcast(message: Uint8Array | undefined, except?: Occupant): void {
    if (message) for (const occupant of this.occupants) if (occupant !== except) occupant.send(message)
  }

  close(reason: string): void {
    this.closed = true
    clearTimeout(this.upkeep?.timer)
    for (const occupant of this.occupants) occupant.close(CLOSE.restart, reason)
  }

  /** Resolves when it has nothing more to write. */
  async idle(): Promise<void> {
    await Promise.allSettled([this.writer.committed(), this.lastUpkeep, this.activity.endSpells()])
  }

  private integrate(update: Uint8Array, origin?: unknown): Uint8Array | undefined {
    let news: Uint8Array | undefined
    const capture = (captured: Uint8Array): void => void (news = captured)
    this.doc.on('update', capture)
    try {
      Y.applyUpdate(this.doc, update, origin)
    } finally {
      this.doc.off('update', capture)
    }
    return news
  }

  private relay(update: Uint8Array | undefined, from?: Occupant): void {
    if (update) this.broadcast(syncMessage(SYNC.update, update), from)
  }

  private scheduleUpkeep(newBytes: number): void {
    if (this.closed) return
    clearTimeout(this.upkeep?.timer)
    const since = this.upkeep?.since ?? Date.now()
    const bytes = (this.upkeep?.bytes ?? 0) + newBytes
    const delay =
      bytes >= BAKE_AFTER_BYTES ? 0 : Math.min(BAKE_AFTER_PAUSE_MS, since + BAKE_AT_LEAST_EVERY_MS - Date.now())
    const timer = setTimeout(
      () => {
        this.upkeep = undefined
        this.lastUpkeep = this.lastUpkeep.then(() => this.keepUp())
      },
      Math.max(0, delay),
    )
    this.upkeep = { timer, since, bytes }
  }

  private async keepUp(): Promise<void> {
    if (this.closed) return
    try {
      await this.writer.committed()
      await this.committed.bake()
      await this.committed.compactIfDue()
    } catch (error) {
      if (error instanceof StaleDraftError) return this.close(REPLACED)
      log.warn({ err: error, draft: this.draft.id }, 'Baking failed, and will be tried again')
      this.scheduleUpkeep(0)
    }
  }
}

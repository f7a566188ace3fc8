import * as Y from 'yjs'
import { countUnbaked } from '../../engine/draft/bake'
import { CLOSE, SYNC, syncMessage } from '../../engine/draft/sync-protocol'
import { FormatError } from '../../engine/world/binary'
import { Signal } from '../../engine/world/signal'
import type { Bus } from '../cluster/bus'
import { loadUnlessDamaged, quarantine } from '../damage/quarantine'
import type { Database } from '../database/database'
import { ActivityLog, type Author } from '../history/activity-log'
import { log } from '../log'
import type { News } from '../news'
import { CommittedDraft, type UpkeepServices } from './committed-draft'
import { StaleDraftError, type DraftRef } from './draft-log'
import { LogFollower } from './log-follower'
import { LogWriter } from './log-writer'
import { Outbox } from './outbox'
import { Roster } from './roster'
import { RosterRelay } from './roster-relay'

/** A bake comes when edits pause, and at the latest after this long or this much. */
const BAKE_AFTER_PAUSE_MS = 2000
const BAKE_AT_LEAST_EVERY_MS = 8000
const BAKE_AFTER_BYTES = 2 * 2 ** 20
/** The node that took some patches bakes them. After this much silence, another does. */
const STAND_IN_AFTER_MS = 4000

export const REPLACED = 'The draft was replaced.'
export const RELOADING = 'The draft is being reloaded.'

export interface RoomServices extends UpkeepServices {
  news: News
  bus: Bus
}

export interface Occupant {
  send(message: Uint8Array): void
  close(code: number, reason: string): void
}

/** One open draft: its live document, the people in it, and its upkeep. */
export class Room {
  readonly occupants = new Set<Occupant>()
  readonly roster = new Roster<Occupant>()
  readonly rosterRelay?: RosterRelay
  readonly writer: LogWriter
  readonly follower: LogFollower
  readonly committed: CommittedDraft
  readonly activity: ActivityLog
  /** A closed room takes no more updates. The next visitor gets a new one, from the log. */
  closed = false
  readonly closing = new Signal()
  private readonly db: Database
  private readonly outbox = new Outbox<Occupant>(this.occupants, (update, except) =>
    this.broadcast(syncMessage(SYNC.update, update), except),
  )
  private standIn?: NodeJS.Timeout
  private upkeep?: { timer: NodeJS.Timeout; since: number; bytes: number }
  private lastUpkeep: Promise<void> = Promise.resolve()

  private constructor(
    { db, news, bus, upkeep }: RoomServices,
    readonly draft: DraftRef,
    readonly doc: Y.Doc,
    sequence: bigint,
  ) {
    this.db = db
    const follower = (this.follower = new LogFollower(db, bus, draft, sequence, (update) => this.takeCommitted(update)))
    this.writer = new LogWriter(
      db,
      draft,
      () => follower.sequence,
      () => this.close(REPLACED),
      (row) => follower.wrote(row),
    )
    this.committed = new CommittedDraft({ db, upkeep }, draft, (row) => follower.made(row))
    this.activity = new ActivityLog({ db, news }, draft, doc, () => this.writer.committed())
    if (bus.state !== 'alone')
      this.rosterRelay = new RosterRelay(bus, draft, this.roster, (message) => this.broadcast(message))
    // A crash may have left patches unbaked.
    this.scheduleUpkeep(0)
  }

  static async open(services: RoomServices, draft: DraftRef): Promise<Room> {
    const { doc, sequence } = await loadUnlessDamaged(services.db, draft)
    return new Room(services, draft, doc, sequence)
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
    if (this.closed) return
    this.closed = true
    clearTimeout(this.upkeep?.timer)
    clearTimeout(this.standIn)
    this.follower.stop()
    this.committed.release()
    this.rosterRelay?.stop()
    for (const occupant of this.occupants) occupant.close(CLOSE.restart, reason)
    this.closing.emit()
  }

  /** Resolves when it has nothing more to write. */
  async idle(): Promise<void> {
    await Promise.allSettled([this.writer.committed(), this.lastUpkeep, this.activity.endSpells()])
  }

  private takeCommitted(update: Uint8Array): void {
    if (this.closed) return
    try {
      this.relay(this.integrate(update))
    } catch (error) {
      log.error({ err: error, draft: this.draft.id }, 'A row of the log could not be applied')
      return this.close(RELOADING)
    }
    const bakeLeftovers = (): void => void (countUnbaked(this.doc) > 0 && this.scheduleUpkeep(0))
    this.standIn = this.standIn?.refresh() ?? setTimeout(bakeLeftovers, STAND_IN_AFTER_MS)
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
    if (update) this.outbox.add(update, from)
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
      if (countUnbaked(this.doc) > 0 && !(await this.committed.bake())) this.scheduleUpkeep(0)
      await this.committed.compactIfDue()
    } catch (error) {
      if (error instanceof StaleDraftError) return this.close(REPLACED)
      if (error instanceof FormatError)
        return quarantine(this.db, this.draft, error.message)
          .catch(() => undefined)
          .then(() => this.close(RELOADING))
      log.warn({ err: error, draft: this.draft.id }, 'Baking failed, and will be tried again')
      this.scheduleUpkeep(0)
    }
  }
}

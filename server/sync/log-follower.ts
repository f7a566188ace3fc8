import type { Bus } from '../cluster/bus'
import type { Database } from '../database/database'
import { readLog, type DraftRef, type LogRow } from './draft-log'

/** Rows that two nodes commit one after the other may well be heard of the other way round. */
const WAIT_FOR_GAP_MS = 100
/** Of a larger row only the number is sent, so that it holds up nothing else in Redis. */
const MAX_SENT_BYTES = 256 * 2 ** 10
const SEQUENCE_BYTES = 8

/** Gives a room each row of its log, in order and only once it has committed, and tells other nodes of the room's own. */
export class LogFollower {
  /** Heard of ahead of their turn. The room's own have no bytes, since it has applied them. */
  private readonly early = new Map<bigint, Uint8Array | undefined>()
  private newest = 0n
  private gapTimer?: NodeJS.Timeout
  private lastRead: Promise<unknown> = Promise.resolve()
  private nextRead?: Promise<void>
  private stopped = false
  private readonly topic: string
  private readonly unsubscribe: () => void

  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly draft: DraftRef,
    /** The room has every row up to this one. */
    public sequence: bigint,
    private readonly apply: (update: Uint8Array) => void,
  ) {
    this.topic = `log/${draft.id}/${draft.epoch}`
    this.unsubscribe = bus.subscribe(this.topic, (message) => {
      const sequence = new DataView(message.buffer, message.byteOffset).getBigInt64(0)
      if (message.length > SEQUENCE_BYTES) this.hear(sequence, message.subarray(SEQUENCE_BYTES))
      else this.expect(sequence)
    })
  }

  /** This node has committed a row that the room has applied. */
  wrote(row: LogRow): void {
    this.hear(row.sequence)
    this.publish(row)
  }

  /** This node has committed an edit of its own. Resolves when the room has it, unless the database has gone away. */
  async made(row: LogRow): Promise<void> {
    this.hear(row.sequence, row.bytes)
    this.publish(row)
    // The next look at the heads tries again.
    if (this.sequence < row.sequence) await this.catchUp().catch(() => undefined)
  }

  /** The log has come this far. What does not arrive in a moment is read from it. */
  expect(sequence: bigint): void {
    if (sequence > this.newest) this.newest = sequence
    if (this.newest <= this.sequence || this.gapTimer || this.stopped) return
    const awaited = this.newest
    const fill = async (): Promise<void> => {
      if (this.sequence < awaited) await this.catchUp()
      if (this.sequence >= awaited) this.expect(this.newest)
    }
    this.gapTimer = setTimeout(() => {
      this.gapTimer = undefined
      // The next look at the heads tries again.
      fill().catch(() => undefined)
    }, WAIT_FOR_GAP_MS)
  }

  /** Resolves when the room has all that had committed when this was called. */
  catchUp(): Promise<void> {
    if (!this.nextRead) {
      this.nextRead = this.lastRead.then(async () => {
        this.nextRead = undefined
        if (this.stopped) return
        for (const row of await readLog(this.db, this.draft.id, this.sequence, this.draft.epoch)) this.read(row)
      })
      this.lastRead = this.nextRead.catch(() => undefined)
    }
    return this.nextRead
  }

  stop(): void {
    this.stopped = true
    clearTimeout(this.gapTimer)
    this.unsubscribe()
  }

  private publish({ sequence, bytes }: LogRow): void {
    if (this.bus.state === 'alone') return
    const head = Buffer.alloc(SEQUENCE_BYTES)
    head.writeBigInt64BE(sequence)
    this.bus.publish(this.topic, bytes.length > MAX_SENT_BYTES ? head : Buffer.concat([head, bytes]))
  }

  /** Takes the rows of a read of the log, one by one. After a compaction, the first holds all that came before it. */
  private read({ sequence, bytes }: LogRow): void {
    if (sequence <= this.sequence) return
    this.apply(bytes)
    this.sequence = sequence
    for (const early of this.early.keys()) if (early <= sequence) this.early.delete(early)
    this.drain()
  }

  private hear(sequence: bigint, bytes?: Uint8Array): void {
    if (sequence <= this.sequence) return
    this.early.set(sequence, bytes)
    this.drain()
    this.expect(sequence)
  }

  private drain(): void {
    while (this.early.has(this.sequence + 1n)) {
      const bytes = this.early.get(++this.sequence)
      this.early.delete(this.sequence)
      if (bytes) this.apply(bytes)
    }
  }
}

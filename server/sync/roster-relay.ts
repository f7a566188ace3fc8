import type { Bus } from '../cluster/bus'
import type { DraftRef } from './draft-log'
import type { Entry, Roster } from './roster'

/** Counted in beats, not in time, so that a stall of this node's own makes nobody vanish. */
const LAPSE_AFTER_BEATS = 5

interface Announcement {
  entries: Entry[]
  /** The sender has missed what came before, and asks who is there. */
  asking?: boolean
}

/** Joins a room's roster to those of the same draft on other nodes. Whoever is not announced again and again lapses. */
export class RosterRelay {
  /** For each person on another node, the beats since they were heard of. */
  private readonly silences = new Map<string, number>()
  private readonly topic: string
  private readonly stops: (() => void)[]

  constructor(
    private readonly bus: Bus,
    draft: DraftRef,
    private readonly roster: Roster<object>,
    private readonly broadcast: (message: Uint8Array | undefined) => void,
  ) {
    this.topic = `presence/${draft.id}/${draft.epoch}`
    const greet = (): void => this.announce({ entries: roster.here(), asking: true })
    roster.onChange = (entry) => this.announce({ entries: [entry] })
    this.stops = [
      bus.subscribe(this.topic, (message, node) => this.hear(JSON.parse(Buffer.from(message).toString()), node)),
      bus.resumed.listen(greet),
    ]
    greet()
  }

  /** About once a second. */
  beat(): void {
    this.announceAll()
    for (const [holder, beats] of this.silences) {
      this.silences.set(holder, beats + 1)
      if (beats < LAPSE_AFTER_BEATS) continue
      this.silences.delete(holder)
      this.broadcast(this.roster.lapse(holder))
    }
  }

  /** It still tells of those who leave. */
  stop(): void {
    for (const stop of this.stops) stop()
  }

  private announceAll(): void {
    const entries = this.roster.here()
    if (entries.length > 0) this.announce({ entries })
  }

  private announce(announcement: Announcement): void {
    this.bus.publish(this.topic, Buffer.from(JSON.stringify(announcement)))
  }

  private hear({ entries, asking }: Announcement, node: string): void {
    for (const entry of entries) {
      const holder = `${node}/${entry.client}`
      this.silences.set(holder, 0)
      this.broadcast(this.roster.hearFromAfar(holder, entry))
    }
    if (asking) this.announceAll()
  }
}

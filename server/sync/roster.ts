import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import type { Person } from '../../engine/draft/presence'
import { MESSAGE } from '../../engine/draft/sync-protocol'

export const MAX_STATE_LENGTH = 16_384

export interface Entry {
  client: number
  clock: number
  person: Person
  /** JSON. */
  state: string
}

/** `shown` is the clock that this room's clients were given for someone on another node. */
type Listed = Entry & { shown?: number }

function awarenessMessage(entries: Listed[]): Uint8Array {
  const update = encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, entries.length)
    for (const { client, clock, shown = clock, state } of entries) {
      encoding.writeVarUint(encoder, client)
      encoding.writeVarUint(encoder, shown)
      encoding.writeVarString(encoder, state)
    }
  })
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, MESSAGE.awareness)
    encoding.writeVarUint8Array(encoder, update)
  })
}

/**
 * Who is in a room, in y-protocols' awareness format. A connection speaks for one client, as the person that it signed in
 * as. A string holds the place of a connection on another node.
 */
export class Roster<Connection extends object> {
  /** Hears each change of someone on this node. */
  onChange?: (entry: Entry) => void
  private readonly entries = new Map<Connection | string, Listed>()
  /** The clocks at which people on other nodes went unheard. Clients take them back only with a later one. */
  private readonly lapsed = new Map<number, number>()

  /** Those on this node. */
  here(): Entry[] {
    return [...this.entries].flatMap(([holder, entry]) => (typeof holder === 'string' ? [] : entry))
  }

  everyone(): Uint8Array {
    return awarenessMessage([...this.entries.values()])
  }

  /** Returns the message to pass on, if there is any news. */
  hear(connection: Connection, person: Person, update: Uint8Array): Uint8Array | undefined {
    const decoder = decoding.createDecoder(update)
    let news: Entry | undefined
    for (let left = decoding.readVarUint(decoder); left > 0; left--) {
      const client = decoding.readVarUint(decoder)
      const clock = decoding.readVarUint(decoder)
      const json = decoding.readVarString(decoder)
      if (json.length > MAX_STATE_LENGTH || !this.claim(connection, person, client, clock)) continue
      const claimed: unknown = JSON.parse(json)
      news = {
        client,
        clock,
        person,
        state: JSON.stringify(claimed === null ? null : { ...(claimed as object), user: person }),
      }
      this.entries.set(connection, news)
    }
    if (news) this.onChange?.(news)
    return news && awarenessMessage([news])
  }

  /** Of someone whom their own node has stamped. */
  hearFromAfar(holder: string, entry: Entry): Uint8Array | undefined {
    const { client, clock, person, state } = entry
    if (state === 'null') return this.remove(holder)
    const known = this.entries.get(holder)
    if ((known && known.clock >= clock) || !this.claim(holder, person, client, clock)) return undefined
    const news = { ...entry, shown: Math.max(clock, (known?.shown ?? this.lapsed.get(client) ?? -1) + 1) }
    this.lapsed.delete(client)
    this.entries.set(holder, news)
    return awarenessMessage([news])
  }

  /** As `remove`, for someone who may well still be there. */
  lapse(holder: string): Uint8Array | undefined {
    const entry = this.entries.get(holder)
    if (entry) this.lapsed.set(entry.client, entry.shown!)
    return this.remove(holder)
  }

  remove(holder: Connection | string): Uint8Array | undefined {
    const entry = this.entries.get(holder)
    if (!entry) return undefined
    this.entries.delete(holder)
    const gone = { ...entry, state: 'null' }
    if (typeof holder !== 'string') this.onChange?.(gone)
    return awarenessMessage([gone])
  }

  /** The same person may take a client over, from a connection that has died unnoticed. An echo has an old clock. */
  private claim(connection: Connection | string, person: Person, client: number, clock: number): boolean {
    const own = this.entries.get(connection)
    if (own) return own.client === client
    for (const [holder, entry] of this.entries)
      if (entry.client === client)
        return entry.person.id === person.id && clock > entry.clock && this.entries.delete(holder)
    return true
  }
}

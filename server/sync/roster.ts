import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import type { Person } from '../../engine/draft/presence'
import { MESSAGE } from '../../engine/draft/sync-protocol'

const MAX_STATE_LENGTH = 16_384

interface Entry {
  client: number
  clock: number
  person: Person
  /** JSON. */
  state: string
}

function awarenessMessage(entries: Entry[]): Uint8Array {
  const update = encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, entries.length)
    for (const { client, clock, state } of entries) {
      encoding.writeVarUint(encoder, client)
      encoding.writeVarUint(encoder, clock)
      encoding.writeVarString(encoder, state)
    }
  })
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, MESSAGE.awareness)
    encoding.writeVarUint8Array(encoder, update)
  })
}

/** Who is in a room, in y-protocols' awareness format. A connection speaks for one client, as the person that it signed in as. */
export class Roster<Connection> {
  private readonly entries = new Map<Connection, Entry>()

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
    return news && awarenessMessage([news])
  }

  remove(connection: Connection): Uint8Array | undefined {
    const entry = this.entries.get(connection)
    this.entries.delete(connection)
    return entry && awarenessMessage([{ ...entry, state: 'null' }])
  }

  /** The same person may take a client over, from a connection that has died unnoticed. An echo has an old clock. */
  private claim(connection: Connection, person: Person, client: number, clock: number): boolean {
    const own = this.entries.get(connection)
    if (own) return own.client === client
    for (const [holder, entry] of this.entries)
      if (entry.client === client)
        return entry.person.id === person.id && clock > entry.clock && this.entries.delete(holder)
    return true
  }
}

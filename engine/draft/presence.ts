import { Awareness } from 'y-protocols/awareness'
import type * as Y from 'yjs'
import { z } from 'zod'
import { colourSchema } from '../world/catalog'
import { PLACED_COLLECTIONS } from '../world/content'
import { idSchema } from '../world/ids'
import { orbitSchema } from '../world/orbit'
import { pointSchema } from '../world/scenery'
import { Signal } from '../world/signal'

/** The server passes on at most 16 KB of anyone's state. */
export const MAX_SHARED_SELECTION = 100

const activitySchema = z.object({
  pointer: pointSchema.optional(),
  /** What the tool in hand is called. */
  tool: z.string().max(40).optional(),
  brushRadius: z.number().min(0).max(256).optional(),
  playing: z.boolean().optional(),
  /** They are in the draft's shared playtest. */
  together: z.boolean().optional(),
  camera: orbitSchema.optional(),
  selection: z
    .array(z.object({ collection: z.enum(PLACED_COLLECTIONS), id: idSchema }))
    .max(MAX_SHARED_SELECTION)
    .optional(),
  /** The line or rectangle that is being drawn, and is no edit yet. */
  drawing: z.array(pointSchema).max(200).optional(),
  /** The client whose camera this one is copying. */
  following: z.number().optional(),
})
/** What someone is doing at this moment. It is never stored. */
export type Activity = z.infer<typeof activitySchema>

/** Stamped by the server, whatever the client claims. */
const personSchema = z.object({ id: z.string(), name: z.string(), colour: colourSchema })
export type Person = z.infer<typeof personSchema>

export interface Peer extends Activity {
  client: number
  user: Person
}

/** y-websocket sends on every update that its awareness reports, other people's too. This one reports only mine. */
class QuietAwareness extends Awareness {
  override emit(name: string, args: unknown[]): void {
    if (name !== 'update' || args[1] === 'local') super.emit(name, args)
  }
}

/** Who else has the draft open. */
export class Presence {
  readonly changed = new Signal()
  peers: Peer[] = []
  private current?: Awareness
  private activity: Activity = {}

  /** The awareness for a new connection. */
  awarenessFor(doc: Y.Doc): Awareness {
    if (this.current?.doc !== doc) {
      this.current = new QuietAwareness(doc)
      this.current.on('change', (_changes: unknown, origin: unknown) => origin !== 'local' && this.readPeers())
    }
    // A state counts only if its clock is newer than the last one heard, which would hide idle people after a reconnect.
    for (const client of this.current.meta.keys()) if (client !== doc.clientID) this.current.meta.delete(client)
    this.current.setLocalState(this.activity)
    return this.current
  }

  publish(activity: Activity): void {
    this.activity = activity
    this.current?.setLocalState(activity)
  }

  private readPeers(): void {
    const awareness = this.current!
    this.peers = [...awareness.getStates()].flatMap(([client, state]) => {
      const user = personSchema.safeParse(state.user).data
      return user && client !== awareness.clientID ? [{ ...activitySchema.safeParse(state).data, client, user }] : []
    })
    this.changed.emit()
  }
}

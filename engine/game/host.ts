import type { Point } from '../world/coordinates'
import { Signal } from '../world/signal'
import { Allowance } from './allowance'
import { Census } from './census'
import { savePlayer, type SavedPlayer } from './play/players'
import { decodeClientMessage, encodeServerMessages, type ServerMessage } from './protocol'
import type { Input, Simulation } from './simulation'
import { Viewer } from './viewer'

export interface Release {
  version: number
  clientPart: string
}

/** The way to one player: a message port, a direct call or a socket. */
export interface Link {
  send(bytes: Uint8Array<ArrayBuffer>): void
  /** While it is, the player is sent nothing. What they have missed is then said once, as one difference. */
  congested?(): boolean
  /** Takes a playtest's controls. Without it they are not part of the protocol. */
  onPlaytest?(json: string): void
}

/** One player's end of the host. */
export interface Seat {
  /** The id of the player's entity. */
  readonly id: number
  /** Throws on a malformed message, and on a flood. The caller should then close the link. */
  receive(bytes: Uint8Array): void
  /** Goes out with the next news. */
  send(message: ServerMessage): void
  save(): SavedPlayer
  leave(): void
}

interface Attendee {
  viewer: Viewer
  link: Link
  waiting: ServerMessage[]
}

/** So many at once, and then so many a second. */
export const PLAYER_PACE = { requests: [30, 15], speech: [5, 1], refusals: [200, 20] }

/** A player who reads nothing is owed no more than this. The oldest are dropped. */
const MOST_WAITING = 256

/** Runs a simulation for its players, over any transport. */
export class GameHost {
  /** An input is about to be applied. With the seed and the first world, these are all that it takes to replay a game. */
  readonly applying = new Signal<Input>()
  private readonly attendees = new Set<Attendee>()
  private readonly census = new Census()
  /** Real time, which goes on while a playtest is paused, and does not hurry when one is sped up. */
  private ticks = 0

  constructor(
    readonly simulation: Simulation,
    private release?: Release,
  ) {}

  apply(input: Input): void {
    this.applying.emit(input)
    this.simulation.apply(input)
  }

  join(name: string, link: Link, { saved, at }: { saved?: SavedPlayer; at?: Point } = {}): Seat {
    const input = { type: 'join', name, saved, at } as const
    this.applying.emit(input)
    const entity = this.simulation.apply(input)!
    const attendee = this.attend(entity.id, link)
    const send = (message: ServerMessage): void => queue(attendee, message)
    const [requests, speech, patience] = [PLAYER_PACE.requests, PLAYER_PACE.speech, PLAYER_PACE.refusals].map(
      ([burst, perSecond]) => new Allowance(burst, perSecond),
    )
    return {
      id: entity.id,
      send,
      save: () => savePlayer(entity),
      leave: () => void (this.attendees.delete(attendee) && this.apply({ type: 'leave', player: entity.id })),
      receive: (bytes) => {
        const message = decodeClientMessage(bytes)
        if (message.type === 'playtest' && !link.onPlaytest) throw new Error('This is no playtest.')
        if (requests.take(this.ticks) && (message.type !== 'say' || speech.take(this.ticks)))
          return message.type === 'playtest'
            ? link.onPlaytest!(message.json)
            : this.apply({ type: 'request', player: entity.id, request: message })
        if (!patience.take(this.ticks)) throw new Error('Too many requests.')
        if ('request' in message) send({ type: 'answered', request: message.request, done: false })
        else if (message.type === 'say') send({ type: 'notice', text: 'You are talking too fast.' })
      },
    }
  }

  /** Shows the game as a player who is in it already sees it, as a replay does. Returns the function that stops that. */
  watch(player: number, link: Link): () => void {
    const attendee = this.attend(player, link)
    return () => void this.attendees.delete(attendee)
  }

  announce(release: Release): void {
    this.release = release
    for (const attendee of this.attendees) queue(attendee, { type: 'release', ...release })
  }

  /** Call ten times a second. A playtest takes no steps while it is paused, and several when it is sped up. */
  tick(steps = 1): void {
    this.ticks++
    for (let step = 0; step < steps; step++) this.simulation.step()
    this.tellEveryone()
  }

  private attend(self: number, link: Link): Attendee {
    const attendee: Attendee = { viewer: new Viewer(self), link, waiting: [] }
    link.send(
      encodeServerMessages([
        { type: 'welcome', self },
        ...(this.release ? [{ type: 'release', ...this.release } as const] : []),
      ]),
    )
    this.attendees.add(attendee)
    return attendee
  }

  private tellEveryone(): void {
    const { simulation, census } = this
    census.take(simulation)

    const outgoing: [Link, Uint8Array<ArrayBuffer>][] = []
    for (const attendee of this.attendees) {
      const { viewer, link, waiting } = attendee
      for (const event of census.told.get(viewer.self) ?? []) queue(attendee, event)
      if (link.congested?.()) continue
      const messages = viewer.catchUp(simulation, census)
      if (waiting.length > 0) messages.push(...waiting.splice(0))
      if (messages.length > 0) outgoing.push([link, encodeServerMessages(messages)])
    }
    // Apart, since each write to a socket empties the processor's caches of the world.
    for (const [link, bytes] of outgoing) link.send(bytes)
  }
}

/** A release is never dropped, since nothing would say it again. */
function queue({ waiting }: Attendee, message: ServerMessage): void {
  const stale = waiting.findIndex(({ type }) =>
    message.type === 'release' ? type === 'release' : waiting.length >= MOST_WAITING && type !== 'release',
  )
  if (stale >= 0) waiting.splice(stale, 1)
  waiting.push(message)
}

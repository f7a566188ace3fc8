import { FormatError } from '../world/binary'
import type { Point } from '../world/coordinates'
import { MAX_STACK } from '../world/play/effects'
import type { Slot } from '../world/play/item'
import { Signal } from '../world/signal'
import {
  decodeServerMessages,
  encodeClientMessage,
  MAX_CHAT_LENGTH,
  type ClientMessage,
  type GameEvent,
  type SeenCharacter,
  type SeenDialogue,
  type SeenEntity,
  type ServerMessage,
} from './protocol'

const LOG_LENGTH = 100

export interface LogEntry {
  /** Counts up. */
  key: number
  type: 'said' | 'notice' | 'message'
  /** Who said it. */
  name?: string
  text: string
}

/** What the player has asked to do, until the server says that it has ended. */
export type Intent = ({ type: 'walk' } & Point) | { type: 'attack' | 'talk' | 'pickUp'; target: number }

/** What one player knows of a game: only what the server has said. */
export class GameClient {
  /** Once for each batch of news. */
  readonly changed = new Signal()
  /** After the entities that it names have been brought up to date. */
  readonly happened = new Signal<GameEvent>()
  /** What a playtest says of itself, as JSON. */
  readonly playtestNews = new Signal<string>()
  readonly entities = new Map<number, SeenEntity>()
  /** Each of these is replaced when it changes, never changed in place. */
  character: SeenCharacter = { inventory: [], equipment: [], skills: [] }
  dialogue?: SeenDialogue
  log: readonly LogEntry[] = []
  release?: { version: number; clientPart: string }
  private selfId?: number
  private requests = 0
  private pending?: { intent: Intent; finish(done: boolean): void }

  constructor(private readonly sendBytes: (bytes: Uint8Array<ArrayBuffer>) => void) {}

  get self(): SeenEntity | undefined {
    return this.selfId === undefined ? undefined : this.entities.get(this.selfId)
  }

  get intent(): Intent | undefined {
    return this.pending?.intent
  }

  /** Resolves when the player stops: true on that tile, false if it is out of reach or another order took over. */
  walkTo(x: number, y: number): Promise<boolean> {
    return this.order({ type: 'walk', x: Math.floor(x), y: Math.floor(y) })
  }

  /** Each goes up to its target first. This one resolves with true when the target is dead. */
  attack(target: number): Promise<boolean> {
    return this.order({ type: 'attack', target })
  }

  talkTo(target: number): Promise<boolean> {
    return this.order({ type: 'talk', target })
  }

  pickUp(target: number): Promise<boolean> {
    return this.order({ type: 'pickUp', target })
  }

  /** Walks one of eight ways, each part being -1, 0 or 1, until `stop`. It lapses after some tiles unless it is asked for again. */
  steer(east: number, north: number): void {
    this.send({ type: 'steer', east, north })
  }

  /** Stands still, and ends any talk. */
  stop(): void {
    this.send({ type: 'stop' })
  }

  /** By the choice's own `index`. */
  choose(index: number): void {
    if (this.dialogue) this.send({ type: 'choose', serial: this.dialogue.serial, index })
  }

  wear(item: string): void {
    this.send({ type: 'wear', item })
  }

  takeOff(slot: Slot): void {
    this.send({ type: 'takeOff', slot })
  }

  use(item: string): void {
    this.send({ type: 'use', item })
  }

  drop(item: string, count = MAX_STACK): void {
    this.send({ type: 'drop', item, count })
  }

  say(text: string): void {
    this.send({ type: 'say', text: text.slice(0, MAX_CHAT_LENGTH) })
  }

  /** Adds a line to this player's own log. The server is not told. */
  note(text: string): void {
    this.hear({ type: 'notice', text })
    this.changed.emit()
  }

  send(message: ClientMessage): void {
    this.sendBytes(encodeClientMessage(message))
  }

  receive(bytes: Uint8Array): void {
    for (const message of decodeServerMessages(bytes)) this.hear(message)
    this.changed.emit()
  }

  /** The transport has closed. */
  disconnected(): void {
    this.finish(false)
    this.dialogue = undefined
    this.changed.emit()
  }

  private known(id: number): SeenEntity {
    const entity = this.entities.get(id)
    if (!entity) throw new FormatError(`The game server speaks of entity ${id}, which it has not shown.`)
    return entity
  }

  private hear(message: ServerMessage): void {
    const { entities } = this
    switch (message.type) {
      case 'welcome':
        this.selfId = message.self
        this.dialogue = undefined
        entities.clear()
        return this.finish(false)
      case 'release':
        return void (this.release = withoutType(message))
      case 'entered':
        return void entities.set(message.id, withoutType(message))
      case 'changed':
        return void Object.assign(this.known(message.id), withoutType(message))
      case 'moved':
        for (const { id, east, north } of message.steps) {
          const entity = this.known(id)
          entity.x += east
          entity.y += north
        }
        return
      case 'left':
        return message.ids.forEach((id) => entities.delete(id))
      case 'character':
        return void (this.character = withoutType(message))
      case 'dialogue':
        return void (this.dialogue = withoutType(message))
      case 'dialogueEnded':
        return void (this.dialogue = undefined)
      case 'playtest':
        return this.playtestNews.emit(message.json)
      case 'answered':
        if (message.request === this.requests) this.finish(message.done)
        break
      case 'said':
      case 'notice':
      case 'message': {
        const name = message.type === 'said' ? entities.get(message.id)?.name : undefined
        const entry = { key: (this.log.at(-1)?.key ?? 0) + 1, type: message.type, name, text: message.text }
        this.log = [...this.log.slice(1 - LOG_LENGTH), entry]
      }
    }
    this.happened.emit(message)
  }

  private order(intent: Intent): Promise<boolean> {
    this.finish(false)
    return new Promise((finish) => {
      this.pending = { intent, finish }
      this.send({ ...intent, request: ++this.requests })
    })
  }

  private finish(done: boolean): void {
    this.pending?.finish(done)
    this.pending = undefined
  }
}

const withoutType = <Message extends ServerMessage>({ type, ...fields }: Message): Omit<Message, 'type'> => fields

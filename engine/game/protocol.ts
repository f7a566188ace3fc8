import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { damaged } from '../world/binary'
import { SIDES } from '../world/catalog'
import { SLOTS } from '../world/play/item'
import {
  hundredths,
  list,
  oneOf,
  record,
  Scratch,
  signed,
  text,
  unsigned,
  variant,
  yesOrNo,
  type Fields,
  type Variant,
} from './codec'

/** A client names the version that it speaks when it connects. */
export const GAME_PROTOCOL_VERSION = 1
export const TICKS_PER_SECOND = 10
export const MAX_CHAT_LENGTH = 200
/** The code with which a socket is closed when the same person joins from somewhere else. */
export const JOINED_ELSEWHERE = 4409
/** And this, when the client should at once ask the studio where to play. */
export const JOIN_AGAIN = 4410
/** A server that is reached directly says something at least this often. */
export const HEARTBEAT_MS = 2000

const id = text(80)

/** `request` is the client's own number, which an `answered` event names when the order ends. */
const REQUESTS = {
  walk: { request: unsigned, x: signed, y: signed },
  attack: { request: unsigned, target: unsigned },
  talk: { request: unsigned, target: unsigned },
  pickUp: { request: unsigned, target: unsigned },
  /** Walks straight on, and along any wall in the way. Only the signs count. */
  steer: { east: signed, north: signed },
  /** Stands still, and ends any talk. */
  stop: {},
  choose: { serial: unsigned, index: unsigned },
  wear: { item: id },
  takeOff: { slot: oneOf(SLOTS) },
  use: { item: id },
  drop: { item: id, count: unsigned },
  say: { text: text(MAX_CHAT_LENGTH) },
}
export type Request = Variant<typeof REQUESTS>

/** A playtest's controls, and what it says of itself, as JSON. A live game refuses them. */
const PLAYTEST = { playtest: { json: text() } }

const CLIENT_MESSAGES = { ...PLAYTEST, ...REQUESTS }
export type ClientMessage = Variant<typeof CLIENT_MESSAGES>

/** What can change of an entity while it stays in sight, besides its place. */
const STATUS = {
  id: unsigned,
  /** Both are 0 for what cannot be attacked. */
  hitPoints: unsigned,
  maxHitPoints: unsigned,
  dead: yesOrNo,
  /** The ids of the items that it wears. */
  equipment: list(id),
}
export type Status = Fields<typeof STATUS>

const ENTITY = {
  ...STATUS,
  sort: oneOf(['creature', 'player', 'item']),
  /** An entity kind's id, or an item's. */
  kind: id,
  name: text(),
  renderable: id,
  side: oneOf(SIDES),
  talks: yesOrNo,
  flying: yesOrNo,
  /** The south-west tile of its box. */
  x: signed,
  y: signed,
  width: unsigned,
  height: unsigned,
  /** Degrees anticlockwise from south, until it first moves. */
  rotation: signed,
  /** Tiles a second. */
  speed: hundredths,
  /** Of an item. */
  count: unsigned,
}
export type SeenEntity = Fields<typeof ENTITY>

/** A `target` of 0 is one that the player cannot see. */
const EVENTS = {
  swung: { id: unsigned, target: unsigned },
  shot: { id: unsigned, target: unsigned },
  /** An amount of 0 is a blow that did nothing. */
  hurt: { id: unsigned, amount: unsigned },
  healed: { id: unsigned, amount: unsigned },
  said: { id: unsigned, text: text() },
  /** It has turned to someone who talks to it. */
  faced: { id: unsigned, target: unsigned },
  /** The game's own words, such as what was picked up. */
  notice: { text: text() },
  /** The authors' words, from a trigger or a dialogue. */
  message: { text: text() },
  answered: { request: unsigned, done: yesOrNo },
}
export type GameEvent = Variant<typeof EVENTS>

const CHARACTER = {
  inventory: list(record({ item: id, count: unsigned })),
  equipment: list(record({ slot: oneOf(SLOTS), item: id })),
  /** Every skill that the world has. */
  skills: list(record({ skill: id, experience: unsigned })),
}
export type SeenCharacter = Fields<typeof CHARACTER>

const DIALOGUE = {
  serial: unsigned,
  speaker: unsigned,
  name: text(),
  text: text(),
  /** One with `needs`, such as “Speech 2”, cannot be chosen yet. With no choices, all that is left is to stop. */
  choices: list(record({ index: unsigned, text: text(), needs: text() })),
}
export type SeenDialogue = Fields<typeof DIALOGUE>

const SERVER_MESSAGES = {
  /** All that the client knew is void. */
  welcome: { self: unsigned },
  release: { version: unsigned, clientPart: text() },
  entered: ENTITY,
  /** By how many tiles, since the last that was said of each. */
  moved: { steps: list(record({ id: unsigned, east: signed, north: signed })) },
  changed: STATUS,
  left: { ids: list(unsigned) },
  character: CHARACTER,
  dialogue: DIALOGUE,
  dialogueEnded: {},
  ...PLAYTEST,
  ...EVENTS,
}
export type ServerMessage = Variant<typeof SERVER_MESSAGES>

const clientCodec = variant(CLIENT_MESSAGES)
const serverCodec = variant(SERVER_MESSAGES)
const frame = new Scratch()

export function encodeClientMessage(message: ClientMessage): Uint8Array<ArrayBuffer> {
  return encoding.encode((encoder) => clientCodec.write(encoder, message))
}

/** Throws on anything but one whole, known message. */
export function decodeClientMessage(bytes: Uint8Array): ClientMessage {
  const decoder = decoding.createDecoder(bytes)
  try {
    const message = clientCodec.read(decoder)
    if (!message || decoder.pos !== bytes.length) throw new Error('it is no message of the game’s protocol')
    return message
  } catch (cause) {
    throw damaged('request', cause)
  }
}

/** All that one tick has for one player travels together. */
export function encodeServerMessages(messages: ServerMessage[]): Uint8Array<ArrayBuffer> {
  return frame.fill((encoder) => messages.forEach((message) => serverCodec.write(encoder, message))).slice()
}

/** Leaves out those that a later version added. */
export function decodeServerMessages(bytes: Uint8Array): ServerMessage[] {
  const decoder = decoding.createDecoder(bytes)
  const messages: ServerMessage[] = []
  try {
    while (decoding.hasContent(decoder)) {
      const message = serverCodec.read(decoder)
      if (message) messages.push(message)
    }
  } catch (cause) {
    throw damaged('game server’s message', cause)
  }
  return messages
}

/** A server's text messages are JSON: a heartbeat, or which of a token's seats this player has. */
export function readSeat(json: string): number | undefined {
  try {
    const seat: unknown = (JSON.parse(json) as { seat?: unknown } | null)?.seat
    return Number.isInteger(seat) ? (seat as number) : undefined
  } catch (cause) {
    throw damaged('game server’s message', cause)
  }
}

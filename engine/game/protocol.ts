import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'

/** A client names the version that it speaks when it connects. */
export const GAME_PROTOCOL_VERSION = 1
export const TICKS_PER_SECOND = 10

/** An entity as a player sees it. Its position is the south-west tile of its box. */
export interface SeenEntity {
  id: number
  kind: string
  name: string
  renderable: string
  player: boolean
  flying: boolean
  x: number
  y: number
  width: number
  height: number
  /** Degrees anticlockwise from south, until it first moves. */
  rotation: number
  /** Tiles a second. */
  speed: number
}

export type ClientMessage = { type: 'walk'; request: number; x: number; y: number }

export type ServerMessage =
  | { type: 'welcome'; self: number }
  | { type: 'release'; version: number; clientPart: string }
  | { type: 'tick'; entered: SeenEntity[]; moved: { id: number; x: number; y: number }[]; left: number[] }
  | { type: 'stopped'; request: number; arrived: boolean }

const { writeVarUint, writeVarInt, writeVarString, writeUint8 } = encoding
const { readVarUint, readVarInt, readVarString, readUint8 } = decoding

const WALK = 0
const SERVER_TAGS = { welcome: 0, release: 1, tick: 2, stopped: 3 }

export function encodeClientMessage({ request, x, y }: ClientMessage): Uint8Array<ArrayBuffer> {
  return encoding.encode((encoder) => {
    writeUint8(encoder, WALK)
    writeVarUint(encoder, request)
    writeVarInt(encoder, x)
    writeVarInt(encoder, y)
  })
}

/** Throws on anything but a whole, known message. */
export function decodeClientMessage(bytes: Uint8Array): ClientMessage {
  const decoder = decoding.createDecoder(bytes)
  if (readUint8(decoder) !== WALK) throw new Error('Unknown message.')
  const message = { request: readVarUint(decoder), x: readVarInt(decoder), y: readVarInt(decoder) }
  if (decoder.pos !== bytes.length || !Object.values(message).every(Number.isSafeInteger))
    throw new Error('Malformed message.')
  return { type: 'walk', ...message }
}

export function encodeServerMessage(message: ServerMessage): Uint8Array<ArrayBuffer> {
  return encoding.encode((encoder) => {
    const writeList = <T>(items: T[], write: (item: T) => void): void => {
      writeVarUint(encoder, items.length)
      items.forEach((item) => write(item))
    }
    writeUint8(encoder, SERVER_TAGS[message.type])
    switch (message.type) {
      case 'welcome':
        return writeVarUint(encoder, message.self)
      case 'release':
        writeVarUint(encoder, message.version)
        return writeVarString(encoder, message.clientPart)
      case 'stopped':
        writeVarUint(encoder, message.request)
        return writeUint8(encoder, Number(message.arrived))
      case 'tick':
        writeList(message.entered, (entity) => writeEntity(encoder, entity))
        writeList(message.moved, ({ id, x, y }) => [id, x, y].forEach((value) => writeVarInt(encoder, value)))
        return writeList(message.left, (id) => writeVarUint(encoder, id))
    }
  })
}

/** Undefined for a message that a later version added. */
export function decodeServerMessage(bytes: Uint8Array): ServerMessage | undefined {
  const decoder = decoding.createDecoder(bytes)
  const readList = <T>(read: () => T): T[] => Array.from({ length: readVarUint(decoder) }, read)
  switch (readUint8(decoder)) {
    case SERVER_TAGS.welcome:
      return { type: 'welcome', self: readVarUint(decoder) }
    case SERVER_TAGS.release:
      return { type: 'release', version: readVarUint(decoder), clientPart: readVarString(decoder) }
    case SERVER_TAGS.stopped:
      return { type: 'stopped', request: readVarUint(decoder), arrived: readUint8(decoder) === 1 }
    case SERVER_TAGS.tick:
      return {
        type: 'tick',
        entered: readList(() => readEntity(decoder)),
        moved: readList(() => ({ id: readVarInt(decoder), x: readVarInt(decoder), y: readVarInt(decoder) })),
        left: readList(() => readVarUint(decoder)),
      }
  }
}

function writeEntity(encoder: encoding.Encoder, entity: SeenEntity): void {
  for (const text of [entity.kind, entity.name, entity.renderable]) writeVarString(encoder, text)
  writeUint8(encoder, Number(entity.player) | (Number(entity.flying) << 1))
  const { id, x, y, width, height, rotation, speed } = entity
  for (const value of [id, x, y, width, height, rotation % 360, speed * 100]) writeVarInt(encoder, Math.round(value))
}

function readEntity(decoder: decoding.Decoder): SeenEntity {
  const [kind, name, renderable] = Array.from({ length: 3 }, () => readVarString(decoder))
  const flags = readUint8(decoder)
  const [id, x, y, width, height, rotation, speed] = Array.from({ length: 7 }, () => readVarInt(decoder))
  const traits = { player: (flags & 1) !== 0, flying: (flags & 2) !== 0, speed: speed / 100 }
  return { id, kind, name, renderable, x, y, width, height, rotation, ...traits }
}

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import type { Hash } from './blobs'
import { MAX_COORDINATE, MAX_WORLD_SIZE, type Box } from './coordinates'

export class FormatError extends Error {}

function faultIn(cause: unknown): string {
  const { message, issues } = cause as Error & { issues?: { path: PropertyKey[] }[] }
  if (issues) return `${issues[0].path.join('.').slice(0, 200).replace(/\s/g, ' ') || 'what it holds'} makes no sense`
  if (cause instanceof SyntaxError) return 'its JSON is broken'
  return LIB0_FAULTS[message] ?? message.replace(/\.$/, '')
}

const LIB0_FAULTS: Record<string, string | undefined> = {
  'Unexpected end of array': 'it ends too soon',
  'Integer out of Range': 'a number is out of range',
}

/** Turns whatever reading it threw, such as a schema's whole list of complaints, into one clear line. */
export function damaged(name: string, cause: unknown): FormatError {
  return new FormatError(`This ${name} is damaged: ${faultIn(cause)}.`, { cause })
}

export interface BinaryFormat<T> {
  encode(value: T): Uint8Array
  decode(bytes: Uint8Array): T
}

interface FormatDefinition<T> {
  name: string
  /** Four ASCII letters. The version follows them, in one byte. */
  magic: string
  version: number
  write(encoder: encoding.Encoder, value: T): void
  read(decoder: decoding.Decoder): T
}

/** Gives a stored format its header, and turns any fault in reading it into one clear error. */
export function binaryFormat<T>({ name, magic, version, write, read }: FormatDefinition<T>): BinaryFormat<T> {
  const signature = Uint8Array.from(magic, (letter) => letter.charCodeAt(0))
  return {
    encode: (value) =>
      encoding.encode((encoder) => {
        encoding.writeUint8Array(encoder, signature)
        encoding.writeUint8(encoder, version)
        write(encoder, value)
      }),
    decode(bytes) {
      if (bytes.length < 5 || signature.some((byte, index) => bytes[index] !== byte))
        throw new FormatError(`This is not a Worldloom ${name}.`)
      if (bytes[4] > version)
        throw new FormatError(`This ${name} is in format ${bytes[4]}, and this Worldloom reads up to ${version}.`)
      const decoder = decoding.createDecoder(bytes.subarray(5))
      try {
        const value = read(decoder)
        if (decoder.pos !== decoder.arr.length) throw new Error('its length is wrong')
        return value
      } catch (cause) {
        throw damaged(name, cause)
      }
    },
  }
}

/** lib0 reads past the end of a view into whatever shares its buffer, so the length is checked here. */
export function readBytes(decoder: decoding.Decoder, length: number): Uint8Array {
  if (!(decoder.pos + length <= decoder.arr.length)) throw new Error('it ends too soon')
  return decoding.readUint8Array(decoder, length)
}

export function writeHash(encoder: encoding.Encoder, hash: Hash): void {
  encoding.writeUint8Array(encoder, hexToBytes(hash))
}

export const readHash = (decoder: decoding.Decoder): Hash => bytesToHex(readBytes(decoder, 32))

/** Adding zero turns -0, which lib0 encodes apart, into 0. */
const writeInteger = (encoder: encoding.Encoder, value: number): void => encoding.writeVarInt(encoder, value + 0)

export function writeBox(encoder: encoding.Encoder, { x, y, width, height }: Box): void {
  writeInteger(encoder, x)
  writeInteger(encoder, y)
  encoding.writeVarUint(encoder, width)
  encoding.writeVarUint(encoder, height)
}

export function readBox(decoder: decoding.Decoder): Box {
  return {
    x: decoding.readVarInt(decoder),
    y: decoding.readVarInt(decoder),
    width: decoding.readVarUint(decoder),
    height: decoding.readVarUint(decoder),
  }
}

/** A box that a world can have, or the empty one of the world before there was any. */
export function readBounds(decoder: decoding.Decoder): Box {
  const bounds = readBox(decoder)
  const { x, y, width, height } = bounds
  const fits = (edge: number, side: number): boolean =>
    Math.abs(edge) <= MAX_COORDINATE && side >= 1 && side <= MAX_WORLD_SIZE
  if ([x, y, width, height].every((number) => number === 0)) return bounds
  if (!fits(x, width) || !fits(y, height)) throw new Error('no world has such bounds')
  return bounds
}

/** In key order, so that equal tables give equal bytes. */
export function writeHashTable(encoder: encoding.Encoder, table: ReadonlyMap<number, Hash>): void {
  encoding.writeVarUint(encoder, table.size)
  for (const [key, hash] of [...table].sort(([a], [b]) => a - b)) {
    encoding.writeVarUint(encoder, key)
    writeHash(encoder, hash)
  }
}

export function readHashTable(decoder: decoding.Decoder): Map<number, Hash> {
  const table = new Map<number, Hash>()
  for (let left = decoding.readVarUint(decoder); left > 0; left--)
    table.set(decoding.readVarUint(decoder), readHash(decoder))
  return table
}

export type IntegerArray = Int32Array | Uint16Array | Uint8Array

/** Writes each value as its step from the one before. A zero step is followed by how often it repeats. */
export function writeSteps(encoder: encoding.Encoder, values: IntegerArray): void {
  for (let index = 0, previous = 0; index < values.length;) {
    const step = values[index] - previous
    previous = values[index++]
    encoding.writeVarInt(encoder, step)
    if (step !== 0) continue
    const start = index
    while (index < values.length && values[index] === previous) index++
    encoding.writeVarUint(encoder, index - start)
  }
}

/** Throws at a value over `most`, or one that the array cannot hold. */
export function readSteps<T extends IntegerArray>(decoder: decoding.Decoder, values: T, most = Infinity): T {
  for (let index = 0, previous = 0; index < values.length;) {
    const step = decoding.readVarInt(decoder)
    values[index] = previous += step
    if (values[index++] !== previous || previous > most) throw new Error('a value is out of range')
    if (step !== 0) continue
    const end = index + decoding.readVarUint(decoder)
    if (end > values.length) throw new Error('a run of values is too long')
    values.fill(previous, index, end)
    index = end
  }
  return values
}

/** JSON with sorted keys: the same text for the same value. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  )
}

export function writeJson(encoder: encoding.Encoder, value: unknown): void {
  encoding.writeVarString(encoder, canonicalJson(value))
}

export function readJson(decoder: decoding.Decoder): unknown {
  return JSON.parse(new TextDecoder().decode(readBytes(decoder, decoding.readVarUint(decoder))))
}

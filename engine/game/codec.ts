import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { readBytes } from '../world/binary'

/** How one type is written and read. Reading throws on whatever writing could not have made. */
export interface Codec<T> {
  write(encoder: encoding.Encoder, value: T): void
  read(decoder: decoding.Decoder): T
}
type TypeOf<C> = C extends Codec<infer T> ? T : never

function checked(value: number, least: number, most: number): number {
  if (!(value >= least && value <= most)) throw new Error('a number is out of range')
  return value
}

export const unsigned: Codec<number> = {
  write: encoding.writeVarUint,
  read: (decoder) => checked(decoding.readVarUint(decoder), 0, 2 ** 48),
}

export const signed: Codec<number> = {
  write: encoding.writeVarInt,
  read(decoder) {
    // Past the end, lib0 reads a zero.
    if (decoder.pos >= decoder.arr.length) throw new Error('it ends too soon')
    return checked(decoding.readVarInt(decoder), -(2 ** 31), 2 ** 31) + 0
  },
}

export const hundredths: Codec<number> = {
  write: (encoder, value) => signed.write(encoder, Math.round(value * 100)),
  read: (decoder) => signed.read(decoder) / 100,
}

export const yesOrNo: Codec<boolean> = {
  write: (encoder, value) => encoding.writeUint8(encoder, Number(value)),
  read: (decoder) => checked(decoding.readUint8(decoder), 0, 1) === 1,
}

const utf8 = new TextDecoder()

export const text = (longest = Infinity): Codec<string> => ({
  write: encoding.writeVarString,
  read(decoder) {
    const value = utf8.decode(readBytes(decoder, unsigned.read(decoder)))
    checked(value.length, 0, longest)
    return value
  },
})

export const oneOf = <T extends string>(values: readonly T[]): Codec<T> => ({
  write: (encoder, value) => encoding.writeUint8(encoder, values.indexOf(value)),
  read: (decoder) => values[checked(decoding.readUint8(decoder), 0, values.length - 1)],
})

export const list = <T>(item: Codec<T>): Codec<T[]> => ({
  write(encoder, values) {
    encoding.writeVarUint(encoder, values.length)
    for (const value of values) item.write(encoder, value)
  },
  read: (decoder) =>
    Array.from({ length: checked(unsigned.read(decoder), 0, decoder.arr.length) }, () => item.read(decoder)),
})

type Shape = Record<string, Codec<unknown>>
export type Fields<S extends Shape> = { [Key in keyof S]: TypeOf<S[Key]> }

export function record<S extends Shape>(shape: S): Codec<Fields<S>> {
  const fields = Object.entries(shape)
  return {
    write(encoder, value) {
      for (const [key, codec] of fields) codec.write(encoder, value[key])
    },
    read(decoder) {
      const value: Record<string, unknown> = {}
      for (const [key, codec] of fields) value[key] = codec.read(decoder)
      return value as Fields<S>
    },
  }
}

/** One buffer for every message, since a tick writes thousands of a few bytes each. */
export class Scratch {
  private readonly encoder = encoding.createEncoder()

  /** The bytes last until the next call. */
  fill(write: (encoder: encoding.Encoder) => void): Uint8Array {
    const { encoder } = this
    encoder.bufs.length = encoder.cpos = 0
    write(encoder)
    return encoder.bufs.length > 0 ? encoding.toUint8Array(encoder) : encoder.cbuf.subarray(0, encoder.cpos)
  }
}

export type Variant<V extends Record<string, Shape>> = { [Type in keyof V]: { type: Type } & Fields<V[Type]> }[keyof V]

/**
 * A tag, a length and the fields. A type's tag is its place in the list, so new ones go at the end. Reading gives undefined
 * for a type that a later version added, and skips fields that one added to the end of a known type.
 */
export function variant<V extends Record<string, Shape>>(
  shapes: V,
): { write: Codec<Variant<V>>['write']; read: Codec<Variant<V> | undefined>['read'] } {
  const types = Object.keys(shapes)
  const records = types.map((type) => record<Shape>(shapes[type]))
  const scratch = new Scratch()
  return {
    write(encoder, value) {
      const tag = types.indexOf(value.type as string)
      const body = scratch.fill((into) => records[tag].write(into, value))
      encoding.writeUint8(encoder, tag)
      encoding.writeVarUint8Array(encoder, body)
    },
    read(decoder) {
      const tag = decoding.readUint8(decoder)
      const body = decoding.createDecoder(readBytes(decoder, unsigned.read(decoder)))
      return records[tag] && ({ type: types[tag], ...records[tag].read(body) } as Variant<V>)
    },
  }
}

import * as decoding from 'lib0/decoding'

/** lib0's tags for the values that have more after them. */
const [INTEGER, FLOAT32, FLOAT64, BIGINT, STRING, OBJECT, ARRAY, BYTES] = [125, 124, 123, 122, 119, 118, 117, 116]

function skipBytes(decoder: decoding.Decoder): void {
  const length = decoding.readVarUint(decoder)
  decoder.pos += length
}

/** Passes over one of lib0's values without making it, and counts it with all within. It stops once past `most`. */
export function countValues(decoder: decoding.Decoder, most: number): number {
  if (decoder.pos >= decoder.arr.length) throw new Error('it ends too soon')
  const tag = decoding.readUint8(decoder)
  let count = 1
  if (tag === INTEGER) decoding.readVarInt(decoder)
  else if (tag === FLOAT32) decoder.pos += 4
  else if (tag === FLOAT64 || tag === BIGINT) decoder.pos += 8
  else if (tag === STRING || tag === BYTES) skipBytes(decoder)
  else if (tag === OBJECT || tag === ARRAY)
    for (let left = decoding.readVarUint(decoder); left > 0 && count <= most; left--) {
      if (tag === OBJECT) skipBytes(decoder)
      count += countValues(decoder, most - count)
    }
  return count
}

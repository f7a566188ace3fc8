import Lerc from 'lerc'
import { unpack } from '../unpack'

const [CLEAR, END, FIRST_CODE, LAST_CODE] = [256, 257, 258, 4095]

/** Each code stands for a run of what has already been written. */
export function unpackLzw(packed: Uint8Array, most: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(most)
  const starts = new Uint32Array(LAST_CODE + 2)
  let [length, next, bit] = [0, FIRST_CODE, 0]
  while (length < most) {
    const width = Math.min(12, 32 - Math.clz32(next))
    if (bit + width > packed.length * 8) break
    const at = Math.floor(bit / 8)
    const code =
      (((packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2]) >> (24 - width - (bit % 8))) & ((1 << width) - 1)
    bit += width
    if (code === END) break
    if (code === CLEAR) {
      next = FIRST_CODE
      continue
    }
    if (code >= next) throw new Error('unknown code')
    if (next <= LAST_CODE + 1) starts[next++] = length
    if (code < CLEAR) bytes[length++] = code
    else for (let from = starts[code]; from <= starts[code + 1] && length < most;) bytes[length++] = bytes[from++]
  }
  return length === most ? bytes : bytes.slice(0, length)
}

/** Each count is followed by that many bytes and one more, or if it is negative, by one byte to repeat. */
export function unpackBits(packed: Uint8Array, most: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(most)
  let length = 0
  for (let at = 0; at < packed.length && length < most;) {
    const count = packed[at++]
    if (count === 128) continue
    const run = Math.min(count < 128 ? count + 1 : 257 - count, most - length)
    const given = count < 128 ? run : 1
    if (at + given > packed.length) throw new Error('a run is cut short')
    if (count < 128) bytes.set(packed.subarray(at, at + run), length)
    else bytes.fill(packed[at], length, length + run)
    at += given
    length += run
  }
  return length === most ? bytes : bytes.slice(0, length)
}

/** By the format's code for each type of sample. */
const LERC_SAMPLE_BYTES = [1, 1, 2, 2, 4, 4, 4, 8]
const LERC_OVERHEAD = 2 ** 16

/** The library believes the size in a block's header, and goes on to any block that follows. So it is given one, checked. */
export function unpackLerc(given: Uint8Array, most: number): Uint8Array<ArrayBuffer> {
  const wrapping = given[0] === 0x28 ? 'zstd' : (given[0] & 15) === 8 ? 'zlib' : undefined
  const packed = wrapping ? unpack(given, wrapping, 2 * most + LERC_OVERHEAD) : given
  if (String.fromCharCode(...packed.subarray(0, 6)) !== 'Lerc2 ') throw new Error('it is not LERC 2')
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length)
  const version = view.getInt32(6, true)
  let at = version >= 3 ? 10 : 6
  const next = (): number => view.getUint32((at += 4), true)
  const [rows, columns, depth] = [next(), next(), version >= 4 ? next() : 1]
  const [valid, squareSide, length, type] = [next(), next(), next(), next()]
  const bytes = rows * columns * depth * LERC_SAMPLE_BYTES[type]
  if (!(bytes > 0 && bytes <= most) || valid > rows * columns) throw new Error('it is larger than its block')
  if (squareSide < 1 || squareSide > 32 || length > packed.length) throw new Error('its header is wrong')

  const { pixels, mask } = Lerc.decode(packed.slice(0, length).buffer, { returnPixelInterleavedDims: true })
  const [samples] = pixels
  // They would otherwise be ground at height 0.
  if (samples instanceof Float32Array || samples instanceof Float64Array)
    mask?.forEach((hasValue, pixel) => hasValue || samples.fill(NaN, pixel * depth, (pixel + 1) * depth))
  return new Uint8Array(samples.buffer)
}

import { Gunzip, Unzlib } from 'fflate'
import { Decompress } from 'fzstd'

export type Compression = 'zlib' | 'gzip' | 'zstd'

/** Of packed bytes. Small enough that one step cannot unpack to more than 16 MB. */
const STEP = { zlib: 16_384, gzip: 16_384, zstd: 512 }
const TOO_MUCH = 'it unpacks to more than its size allows'

/** Throws a plain error if the data is damaged, and as soon as it passes `most` bytes. */
export function unpack(given: Uint8Array, compression: Compression, most: number): Uint8Array<ArrayBuffer> {
  const packed = compression === 'zstd' ? tamedFrame(given, most) : given
  const bytes = new Uint8Array(most)
  let length = 0
  const stream = new { zlib: Unzlib, gzip: Gunzip, zstd: Decompress }[compression]((piece: Uint8Array) => {
    if (length + piece.length > most) throw new Error(TOO_MUCH)
    bytes.set(piece, length)
    length += piece.length
  })
  for (let at = 0, step = STEP[compression]; at < packed.length; at += step)
    stream.push(packed.subarray(at, at + step), at + step >= packed.length)
  return length === most ? bytes : bytes.slice(0, length)
}

/**
 * fzstd sets aside the window that a frame asks for, up to 2 GB, and moves all of it for every block. So there must be one
 * frame, whose window is cut to what it may unpack to, with no more blocks than that needs.
 */
function tamedFrame(given: Uint8Array, most: number): Uint8Array {
  const frame = new Uint8Array(given)
  const number = (at: number, length: number): number =>
    frame.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0)
  const flags = frame[4]
  const single = (flags >> 5) & 1
  const sizeAt = 6 - single + [0, 1, 2, 4][flags & 3]
  const sizeLength = [single, 2, 4, 8][flags >> 6]
  if (number(sizeAt, sizeLength) > most) throw new Error(TOO_MUCH)
  if (!single) frame[5] = Math.min(frame[5], Math.max(0, Math.ceil(Math.log2(most)) - 10) << 3)
  const window = single ? most : 2 ** (10 + (frame[5] >> 3))
  let blocksLeft = 64 + Math.max(most / 2 ** 17, (256 * most) / window)
  let at = sizeAt + sizeLength
  for (let last = false; !last && at < frame.length;) {
    if (--blocksLeft < 0) throw new Error(TOO_MUCH)
    const head = number(at, 3)
    last = (head & 1) === 1
    const isRun = ((head >> 1) & 3) === 1
    at += 3 + (isRun ? 1 : head >> 3)
  }
  if (at + (flags & 4) !== frame.length) throw new Error('it is not one whole Zstandard frame')
  return frame
}

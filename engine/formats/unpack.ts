import { Gunzip, Unzlib } from 'fflate'
import { Decompress } from 'fzstd'

export type Compression = 'zlib' | 'gzip' | 'zstd'

/** Of packed bytes. Small enough that one step cannot unpack to more than 16 MB. */
const STEP = { zlib: 16_384, gzip: 16_384, zstd: 512 }
const MAX_ZSTD_WINDOW = 2 ** 27

/** Throws a plain error if the data is damaged, and as soon as it passes `most` bytes. */
export function unpack(packed: Uint8Array, compression: Compression, most: number): Uint8Array<ArrayBuffer> {
  if (compression === 'zstd') checkFrames(packed)
  const bytes = new Uint8Array(most)
  let length = 0
  const stream = new { zlib: Unzlib, gzip: Gunzip, zstd: Decompress }[compression]((piece: Uint8Array) => {
    if (length + piece.length > most) throw new Error('it unpacks to more than its size allows')
    bytes.set(piece, length)
    length += piece.length
  })
  for (let at = 0, step = STEP[compression]; at < packed.length; at += step)
    stream.push(packed.subarray(at, at + step), at + step >= packed.length)
  return length === most ? bytes : bytes.slice(0, length)
}

/** fzstd sets aside whatever a frame's header asks for, up to 2 GB, and does so again for each frame. */
function checkFrames(packed: Uint8Array): void {
  const number = (at: number, length: number): number =>
    packed.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0)
  const flags = packed[4]
  const single = (flags >> 5) & 1
  const sizeAt = 6 - single + [0, 1, 2, 4][flags & 3]
  const sizeLength = [single, 2, 4, 8][flags >> 6]
  const window = single ? number(sizeAt, sizeLength) : 2 ** (10 + (packed[5] >> 3))
  if (window > MAX_ZSTD_WINDOW) throw new Error('it asks for too much memory')
  let at = sizeAt + sizeLength
  for (let last = false; !last && at < packed.length;) {
    const head = number(at, 3)
    last = (head & 1) === 1
    const isRun = ((head >> 1) & 3) === 1
    at += 3 + (isRun ? 1 : head >> 3)
  }
  if (at + (flags & 4) !== packed.length) throw new Error('it is not one whole Zstandard frame')
}

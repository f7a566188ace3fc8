import { decode, type DecodedPng } from 'fast-png'
import { Unzlib } from 'fflate'
import { FormatError } from '../world/binary'
import { MAX_WORLD_SIZE } from '../world/coordinates'
import type { Heightmap } from '../world/landscape/heightmap'

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]
const MAX_SIDE = MAX_WORLD_SIZE + 1
const CHANNELS_OF_COLOUR_TYPE: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 }
/** The first pixel of each pass, and its steps across and down. */
const INTERLACED_PASSES = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]] // prettier-ignore

/** Raw samples at the file's own depth, with no gamma. A colour pixel counts as the mean of red, green and blue. */
export function readPngHeightmap(bytes: Uint8Array): Heightmap {
  if (SIGNATURE.some((byte, index) => bytes[index] !== byte))
    throw new FormatError(
      'This file is not a PNG image. Save the heightmap as a greyscale PNG, with 16 bits if you can.',
    )
  try {
    return toHeightmap(decode(pixelChunksOnly(bytes), { checkCrc: true }))
  } catch (cause) {
    if (cause instanceof FormatError) throw cause
    throw new FormatError(`This PNG is damaged: ${(cause as Error).message}`, { cause })
  }
}

/**
 * Checks the size before anything is unpacked in earnest, and drops profiles and text: they do not affect samples, and
 * could unpack to any size.
 */
function pixelChunksOnly(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const kept = new Uint8Array(bytes.length)
  kept.set(SIGNATURE)
  let length = SIGNATURE.length
  let room = 0
  const counter = new Unzlib(({ length: unpacked }) => {
    if ((room -= unpacked) < 0) throw new Error('it holds more pixels than its size says.')
  })

  for (let at = SIGNATURE.length, type = ''; type !== 'IEND';) {
    const end = at + 12 <= bytes.length ? at + 12 + view.getUint32(at) : Infinity
    if (end > bytes.length) throw new Error('it is cut short.')
    type = String.fromCharCode(...bytes.subarray(at + 4, at + 8))
    if (type === 'IHDR') room = unpackedSize(view, at + 8)
    if (type === 'IDAT')
      for (let from = at + 8; from < end - 4; from += 16384)
        counter.push(bytes.subarray(from, Math.min(end - 4, from + 16384)))
    if (['IHDR', 'PLTE', 'IDAT', 'IEND'].includes(type)) {
      kept.set(bytes.subarray(at, end), length)
      length += end - at
    }
    at = end
  }
  counter.push(new Uint8Array(), true)
  // fast-png would fill a short last row with zeros.
  if (room > 0) throw new Error('it holds fewer pixels than its size says.')
  return kept.subarray(0, length)
}

function unpackedSize(view: DataView, header: number): number {
  const columns = view.getUint32(header)
  const rows = view.getUint32(header + 4)
  if (columns > MAX_SIDE || rows > MAX_SIDE)
    throw new FormatError(`This image is ${columns} × ${rows} pixels. A heightmap may be ${MAX_SIDE} a side at most.`)
  if (columns === 0 || rows === 0) throw new Error('it has no pixels.')
  const interlaced = view.getUint8(header + 12) !== 0
  // fast-png misreads these without a word.
  if (view.getUint8(header + 8) < 8 && interlaced)
    throw new FormatError('This PNG is interlaced and has under 8 bits a sample. Save it again without interlacing.')
  const bitsPerPixel = view.getUint8(header + 8) * (CHANNELS_OF_COLOUR_TYPE[view.getUint8(header + 9)] ?? 4)
  let size = 0
  for (const [x, y, across, down] of interlaced ? INTERLACED_PASSES : [[0, 0, 1, 1]]) {
    const rowBytes = Math.ceil((Math.ceil((columns - x) / across) * bitsPerPixel) / 8)
    if (rowBytes > 0) size += (1 + rowBytes) * Math.ceil((rows - y) / down)
  }
  return size
}

function toHeightmap({ width, height, depth, channels, data, palette }: DecodedPng): Heightmap {
  const rowBytes = Math.ceil((width * depth) / 8)
  const firstChannel = (index: number): number => {
    if (depth >= 8) return data[index * channels]
    const bit = (index % width) * depth
    return (data[Math.floor(index / width) * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1)
  }
  const mean = (colour: ArrayLike<number>, at: number): number =>
    Math.round((colour[at] + colour[at + 1] + colour[at + 2]) / 3)

  const samples = new Uint16Array(width * height)
  const indexed = palette !== undefined && channels === 1
  for (let index = 0; index < samples.length; index++)
    samples[index] =
      channels >= 3
        ? mean(data, index * channels)
        : indexed
          ? mean(palette[firstChannel(index)], 0)
          : firstChannel(index)
  return { columns: width, rows: height, samples, fullScale: indexed ? 255 : 2 ** depth - 1 }
}

import { decode, type DecodedPng } from 'fast-png'
import { Unzlib, unzlibSync, zlibSync } from 'fflate'
import { FormatError } from '../world/binary'
import { MAX_WORLD_SIZE } from '../world/coordinates'
import type { Heightmap } from '../world/landscape/heightmap'
import { joinBytes } from './files'
import { crc32 } from './zip'

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]
/** With its length, type and checksum. */
const HEADER_BYTES = 25
const MAX_SIDE = MAX_WORLD_SIZE + 1
const CHANNELS_OF_COLOUR_TYPE: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 }
/** The first pixel of each pass, and its steps across and down. */
const INTERLACED_PASSES = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]] // prettier-ignore

/** Where these are in the header's chunk. */
const [DEPTH, COLOUR_TYPE, INTERLACED] = [16, 17, 20]

type SizeCheck = (columns: number, rows: number) => void

/** Raw samples at the file's own depth, with no gamma. A colour pixel counts as the mean of red, green and blue. */
export const readPngHeightmap = (bytes: Uint8Array): Heightmap => greyOf(decodePng(bytes, checkFitsWorld))

function checkFitsWorld(columns: number, rows: number): void {
  if (columns > MAX_SIDE || rows > MAX_SIDE)
    throw new FormatError(`This image is ${columns} × ${rows} pixels. A heightmap may be ${MAX_SIDE} a side at most.`)
}

/** Samples of under 8 bits come one to a byte. `checkSize` may refuse the image before any of it is unpacked. */
export function decodePng(bytes: Uint8Array, checkSize: SizeCheck): DecodedPng {
  if (SIGNATURE.some((byte, index) => bytes[index] !== byte))
    throw new FormatError(
      'This file is not a PNG image. Save the heightmap as a greyscale PNG, with 16 bits if you can.',
    )
  try {
    const chunks = pixelChunks(bytes, checkSize)
    const [header] = chunks
    if (header[DEPTH] < 8) return decodePacked(chunks)
    return decode(joinBytes([Uint8Array.from(SIGNATURE), ...chunks]))
  } catch (cause) {
    if (cause instanceof FormatError) throw cause
    throw new FormatError(`This PNG is damaged: ${(cause as Error).message}`, { cause })
  }
}

/**
 * Checks the size before anything is unpacked in earnest, and drops profiles and text: they do not affect samples, and
 * could unpack to any size.
 */
function pixelChunks(bytes: Uint8Array, checkSize: SizeCheck): Uint8Array[] {
  const view = viewOf(bytes)
  const kept: Uint8Array[] = []
  let room = 0
  const counter = new Unzlib(({ length: unpacked }) => {
    if ((room -= unpacked) < 0) throw new Error('it holds more pixels than its size says.')
  })

  for (let at = SIGNATURE.length, type = ''; type !== 'IEND';) {
    const end = at + 12 <= bytes.length ? at + 12 + view.getUint32(at) : Infinity
    if (end > bytes.length) throw new Error('it is cut short.')
    const chunk = bytes.subarray(at, (at = end))
    type = typeOf(chunk)
    if ((type === 'IHDR') !== (kept.length === 0)) throw new Error('its header is out of place.')
    if (!['IHDR', 'PLTE', 'IDAT', 'IEND'].includes(type)) continue
    if (crc32(chunk.subarray(4, -4)) !== view.getUint32(end - 4)) throw new Error(`CRC mismatch in ${type}.`)
    kept.push(chunk)
    if (type === 'IHDR') {
      if (chunk.length !== HEADER_BYTES) throw new Error('its header has the wrong length.')
      checkSize(viewOf(chunk).getUint32(8), viewOf(chunk).getUint32(12))
      room = passesOf(chunk).reduce((sum, { length }) => sum + length, 0)
      if (room === 0) throw new Error('it has no pixels.')
    }
    if (type === 'IDAT')
      for (let from = 8; from < chunk.length - 4; from += 16384)
        counter.push(chunk.subarray(from, Math.min(chunk.length - 4, from + 16384)))
  }
  counter.push(new Uint8Array(), true)
  // fast-png would fill a short last row with zeros.
  if (room > 0) throw new Error('it holds fewer pixels than its size says.')
  return kept
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
const typeOf = (chunk: Uint8Array): string => String.fromCharCode(...chunk.subarray(4, 8))

/** The small images that the pixels are stored as: one, or up to seven if they are interlaced. */
function passesOf(header: Uint8Array): { place: number[]; columns: number; rows: number; length: number }[] {
  const bitsPerPixel = header[DEPTH] * (CHANNELS_OF_COLOUR_TYPE[header[COLOUR_TYPE]] ?? 4)
  return (header[INTERLACED] ? INTERLACED_PASSES : [[0, 0, 1, 1]]).flatMap((place) => {
    const [x, y, across, down] = place
    const columns = Math.ceil((viewOf(header).getUint32(8) - x) / across)
    const rows = Math.ceil((viewOf(header).getUint32(12) - y) / down)
    return columns > 0 && rows > 0
      ? { place, columns, rows, length: (1 + Math.ceil((columns * bitsPerPixel) / 8)) * rows }
      : []
  })
}

/** fast-png misreads interlaced samples of under 8 bits, so it is given each pass as an image of its own. */
function decodePacked([header, ...chunks]: Uint8Array[]): DecodedPng {
  const [width, height, depth] = [viewOf(header).getUint32(8), viewOf(header).getUint32(12), header[DEPTH]]
  const pixels = unzlibSync(
    joinBytes(chunks.filter((chunk) => typeOf(chunk) === 'IDAT').map((chunk) => chunk.subarray(8, -4))),
  )
  const palette = chunks.filter((chunk) => typeOf(chunk) === 'PLTE')
  const data = new Uint8Array(width * height)
  let at = 0
  const passes = passesOf(header).map(({ place: [x, y, across, down], columns, rows, length }) => {
    const own = new Uint8Array(header).fill(0, INTERLACED, INTERLACED + 1)
    viewOf(own).setUint32(8, columns)
    viewOf(own).setUint32(12, rows)
    const packed = zlibSync(pixels.subarray(at, (at += length)), { level: 0 })
    const body = joinBytes([new TextEncoder().encode('    IDAT'), packed, new Uint8Array(4)])
    viewOf(body).setUint32(0, packed.length)
    const pass = decode(joinBytes([Uint8Array.from(SIGNATURE), own, ...palette, body, chunks.at(-1)!]))
    const rowBytes = length / rows - 1
    for (let row = 0; row < rows; row++)
      for (let column = 0, bit = 0; column < columns; column++, bit += depth)
        data[(y + row * down) * width + x + column * across] =
          (pass.data[row * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1)
    return pass
  })
  return { ...passes[0], width, height, data }
}

export function greyOf({ width, height, depth, channels, data, palette }: DecodedPng): Heightmap {
  const mean = (colour: ArrayLike<number>, at: number): number =>
    Math.round((colour[at] + colour[at + 1] + colour[at + 2]) / 3)
  const greys = channels === 1 ? palette?.map((colour) => mean(colour, 0)) : undefined
  const samples = new Uint16Array(width * height)
  for (let index = 0; index < samples.length; index++)
    samples[index] = channels >= 3 ? mean(data, index * channels) : greys ? greys[data[index]] : data[index * channels]
  return { columns: width, rows: height, samples, fullScale: greys ? 255 : 2 ** depth - 1 }
}

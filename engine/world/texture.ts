import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { binaryFormat, readBytes, readHash, writeHash } from './binary'
import type { Hash } from './blobs'
import { readDeflated, writeDeflated } from './deflated'

export const MAX_TEXTURE_SIDE = 4096
const MAX_COARSE_SIDE = 32

export interface Size {
  width: number
  height: number
}

export interface Pixels extends Size {
  /** RGBA, top row first, straight alpha. */
  data: Uint8Array
}

/** A mip chain. Something can be drawn from this blob alone, and the fine levels fetched as the camera nears. */
export interface StoredTexture extends Size {
  /** #rrggbb, the alpha-weighted mean in linear light. */
  mean: string
  /** The finest levels, full size first, each a blob of its own in `pixelsFormat`. */
  fine: Hash[]
  /** The remaining levels: all those at most 32 pixels a side, down to 1 × 1. */
  coarse: Pixels[]
}

/** Every level's size, from the full one down to 1 × 1. */
export function levelSizes({ width, height }: Size): Size[] {
  return Array.from({ length: 32 - Math.clz32(Math.max(width, height)) }, (_, level) => ({
    width: Math.max(1, width >> level),
    height: Math.max(1, height >> level),
  }))
}

export const isCoarse = ({ width, height }: Size): boolean => Math.max(width, height) <= MAX_COARSE_SIDE

export const pixelsFormat = binaryFormat<Pixels>({
  name: 'texture level',
  magic: 'WLPX',
  version: 1,
  write(encoder, pixels) {
    writeSize(encoder, pixels)
    writeData(encoder, pixels.data)
  },
  read: (decoder) => readPixels(decoder, readSize(decoder)),
})

export const textureFormat = binaryFormat<StoredTexture>({
  name: 'texture',
  magic: 'WLTX',
  version: 1,
  write(encoder, texture) {
    writeSize(encoder, texture)
    encoding.writeUint8Array(encoder, hexToBytes(texture.mean.slice(1)))
    for (const hash of texture.fine) writeHash(encoder, hash)
    for (const { data } of texture.coarse) writeData(encoder, data)
  },
  read(decoder) {
    const size = readSize(decoder)
    const levels = levelSizes(size)
    return {
      ...size,
      mean: `#${bytesToHex(readBytes(decoder, 3))}`,
      fine: levels.filter((level) => !isCoarse(level)).map(() => readHash(decoder)),
      coarse: levels.filter(isCoarse).map((level) => readPixels(decoder, level)),
    }
  },
})

function writeSize(encoder: encoding.Encoder, { width, height }: Size): void {
  encoding.writeVarUint(encoder, width)
  encoding.writeVarUint(encoder, height)
}

function readSize(decoder: decoding.Decoder): Size {
  const [width, height] = [decoding.readVarUint(decoder), decoding.readVarUint(decoder)]
  if (![width, height].every((side) => side >= 1 && side <= MAX_TEXTURE_SIDE))
    throw new Error(`it says that it is ${width} × ${height} pixels`)
  return { width, height }
}

/** Each pixel as its difference from the one before, which deflates far better and is undone in one pass. */
function writeData(encoder: encoding.Encoder, data: Uint8Array): void {
  const differences = new Uint8Array(data)
  for (let at = 4; at < data.length; at++) differences[at] -= data[at - 4]
  writeDeflated(encoder, differences)
}

function readPixels(decoder: decoding.Decoder, { width, height }: Size): Pixels {
  const data = readDeflated(decoder, width * height * 4)
  for (let at = 4; at < data.length; at++) data[at] += data[at - 4]
  return { width, height, data }
}

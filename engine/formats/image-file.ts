import { FormatError } from '../world/binary'
import type { Pixels, Size } from '../world/texture'
import type { Codecs, ImageReading } from './codecs'

export const MAX_IMAGE_SIDE = 8192

/** Told by a file's first bytes, as names lie. Only what is recognised and accepted ever reaches a decoder. */
const SIGNATURES = {
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  WebP: /^RIFF.{4}WEBP/s,
  KTX2: /^\xabKTX 20/,
  KTX: /^\xabKTX 11/,
  GIF: /^GIF8/,
  BMP: /^BM/,
  TIFF: /^(II\*\0|MM\0\*)/,
  AVIF: /^.{4}ftypavi/s,
  HEIC: /^.{4}ftyp(hei|mif1)/s,
  DDS: /^DDS /,
  Photoshop: /^8BPS/,
  OpenEXR: /^v\/1/,
  PDF: /^%PDF/,
  SVG: /<svg/i,
}
type ImageType = keyof typeof SIGNATURES

interface ImageOptions extends ImageReading {
  /** Begins each message. */
  label: string
  accepted: ImageType[]
}

export async function readImage(bytes: Uint8Array, options: ImageOptions, codecs: Codecs): Promise<Pixels> {
  const { label, accepted } = options
  const start = String.fromCharCode(...bytes.subarray(0, 1024))
  const type = (Object.keys(SIGNATURES) as ImageType[]).find((name) => SIGNATURES[name].test(start))
  if (!type || !accepted.includes(type)) {
    const fault = type ? `is in ${type} format` : bytes.length === 0 ? 'is empty' : 'is not an image that we can read'
    throw new FormatError(`${label} ${fault}. Save it as ${accepted.slice(0, -1).join(', ')} or ${accepted.at(-1)}.`)
  }
  try {
    const { width, height } = type === 'KTX2' ? measureKtx2(bytes, label) : await codecs.measureImage(bytes)
    if (Math.max(width, height) > MAX_IMAGE_SIDE)
      throw new FormatError(
        `${label} is ${width} × ${height} pixels. An image may be ${MAX_IMAGE_SIDE} a side at most.`,
      )
    return await (type === 'KTX2' ? codecs.decodeKtx2(bytes) : codecs.decodeImage(bytes, options))
  } catch (cause) {
    if (cause instanceof FormatError) throw cause
    throw new FormatError(`${label} is a damaged or incomplete ${type}. Save it again.`, { cause })
  }
}

function measureKtx2(bytes: Uint8Array, label: string): Size {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const vulkanFormat = view.getUint32(12, true)
  if (vulkanFormat !== 0)
    throw new FormatError(`${label} is a kind of KTX2 that glTF does not allow. Use ETC1S or UASTC.`)
  return { width: view.getUint32(20, true), height: view.getUint32(24, true) }
}

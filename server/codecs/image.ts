import sharp from 'sharp'
import type { ImageReading } from '../../engine/formats/codecs'
import type { Pixels, Size } from '../../engine/world/texture'

// No image is read twice.
sharp.cache(false)

export function measureImage(bytes: Uint8Array): Promise<Size> {
  return sharp(bytes, { limitInputPixels: false }).metadata()
}

export async function decodeImage(bytes: Uint8Array, { orientation, colourProfile }: ImageReading): Promise<Pixels> {
  const { data, info } = await sharp(bytes, { autoOrient: orientation, ignoreIcc: !colourProfile })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true })
  return { width: info.width, height: info.height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) }
}

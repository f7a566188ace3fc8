import { decodeRecording } from '../../engine/playtest/recording'
import { FormatError } from '../../engine/world/binary'
import type { Database } from '../database/database'

const STORED_SIDE = 1280
const MAX_SIDE = 4096
/** Looked at first, so that no other of the library's decoders ever sees an upload. */
const PNG_JPEG_OR_WEBP = /^(89504e47|ffd8ff|52494646.{8}57454250)/

export const COMMENT_TASKS = {
  /** What is stored is always a picture of our own making. */
  async screenshot(_db: Database, bytes: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
    if (!PNG_JPEG_OR_WEBP.test(Buffer.from(bytes.subarray(0, 12)).toString('hex')))
      throw new FormatError('A screenshot must be a PNG, JPEG or WebP picture.')
    const { default: sharp } = await import('sharp')
    try {
      const picture = sharp(bytes, { limitInputPixels: MAX_SIDE ** 2 })
      const fitted = picture.resize(STORED_SIDE, STORED_SIDE, { fit: 'inside', withoutEnlargement: true })
      return new Uint8Array(await fitted.webp({ quality: 78, effort: 2 }).toBuffer())
    } catch (cause) {
      throw new FormatError(`This screenshot is damaged, or has over ${MAX_SIDE} × ${MAX_SIDE} pixels.`, { cause })
    }
  },

  /** Refuses what is no sound recording. */
  async recordingTicks(_db: Database, bytes: Uint8Array): Promise<number> {
    return decodeRecording(bytes).end.tick
  },
}

import { FormatError } from '../../world/binary'

/** Of all the files together, as uploaded. */
export const MAX_MODEL_BYTES = 256 * 2 ** 20
/** Of the JSON, with any files embedded in it. */
export const MAX_JSON_BYTES = 128 * 2 ** 20
/** Of the accessors and embedded images, once decompressed. */
export const MAX_DECODED_BYTES = 512 * 2 ** 20
/** Of nodes, of accessors, of meshes and so on, each. */
export const MAX_LIST_LENGTH = 50_000
/** As drawn, counting every instance. */
export const MAX_TRIANGLES = 1_000_000
export const MAX_INSTANCES = 100_000
/** From the origin, in the file's units. */
export const MAX_DISTANCE = 1e9
export const MAX_PARTS = 256
export const MAX_TEXTURES = 64

// Passing one of these is a warning, not an error.
export const MAX_MODEL_TEXTURE_SIDE = 1024
export const MAX_JOINTS = 512
export const MAX_CLIPS = 100
/** Over all clips. */
export const MAX_FRAMES = 2000

export function checkCount(count: number, limit: number, things: string): void {
  if (count > limit)
    throw new FormatError(
      `This model has ${count.toLocaleString('en')} ${things}, and the limit is ${limit.toLocaleString('en')}.`,
    )
}

export function checkBytes(bytes: number, limit: number, what: string): void {
  checkCount(Math.ceil(bytes / 2 ** 20), limit / 2 ** 20, `MB of ${what}`)
}

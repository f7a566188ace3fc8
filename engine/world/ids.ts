import { z } from 'zod'

/** No slash: the draft keeps an edited field under `id/field`. */
export const idSchema = z.string().regex(/^[\w.:-]{1,80}$/, 'expected an id of letters, digits, "_", ".", ":" or "-"')

const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz'

/** Random, never counted: counters collide when branches merge. Each character carries five bits. */
export function randomId(length = 12): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(length)), (byte) => ALPHABET[byte & 31]).join('')
}

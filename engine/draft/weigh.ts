import { DRAFT_LIMITS } from './limits'

const TOO_MUCH = DRAFT_LIMITS.valueBytes + 1
/** A list or an object takes far more of memory than of an update. */
const CONTAINER = 8

/** Roughly its bytes in an update, and the same on every machine. One that nests too deeply is over the limit. */
export function weigh(value: unknown, depth = 0): number {
  if (typeof value === 'string') return value.length + 2
  if (typeof value !== 'object' || value === null) return 4
  if (value instanceof Uint8Array) return value.length + CONTAINER
  if (depth >= DRAFT_LIMITS.depth) return TOO_MUCH
  let bytes = CONTAINER
  if (Array.isArray(value)) for (const item of value) bytes += weigh(item, depth + 1)
  else for (const key in value) bytes += key.length + weigh((value as Record<string, unknown>)[key], depth + 1)
  return bytes
}

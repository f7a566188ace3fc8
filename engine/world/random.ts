/** Gives numbers from 0 up to 1. */
export type Random = () => number

/** A counter passed through an integer hash: the same number for the same seed and count on every engine. */
export function randomAt(seed: number, count: number): number {
  const state = ((seed | 0) + Math.imul(count, 0x9e3779b9)) | 0
  let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
  return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32
}

export function seededRandom(seed: number): Random {
  let count = 0
  return () => randomAt(seed, ++count)
}

export function seedFromText(text: string): number {
  let seed = 0
  for (let index = 0; index < text.length; index++) seed = (Math.imul(seed, 31) + text.charCodeAt(index)) | 0
  return seed
}

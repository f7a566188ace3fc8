import { sameItems } from './same-items'

/** Deep equality for plain data. It is quick where what has not changed is the same object. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  if (ArrayBuffer.isView(a)) return ArrayBuffer.isView(b) && sameItems(a as Uint8Array, b as Uint8Array)
  const entries = Object.entries(a)
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => sameData(value, (b as Record<string, unknown>)[key]))
  )
}

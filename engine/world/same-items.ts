export function sameItems(a: ArrayLike<unknown> | undefined, b: ArrayLike<unknown>): boolean {
  if (a === b) return true
  if (a?.length !== b.length) return false
  for (let index = 0; index < b.length; index++) if (a[index] !== b[index]) return false
  return true
}

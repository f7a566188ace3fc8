/** Without case, spaces, dashes or underscores. */
export const plain = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '')

/** Letters added, dropped, changed, or swapped with a neighbour. */
function slipsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)]
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i])
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]))
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1)
    }
  }
  return rows[a.length][b.length]
}

/** The candidate that was most likely meant, by any of its spellings. */
export function nearMiss<T>(
  typed: string,
  candidates: T[],
  spellings: (candidate: T) => (string | undefined)[],
): T | undefined {
  const word = plain(typed)
  let fewest = Math.min(4, Math.floor((word.length + 1) / 3) + 1)
  let nearest: T | undefined
  for (const candidate of candidates)
    for (const spelling of spellings(candidate)) {
      const other = plain(spelling ?? '')
      if (!other || Math.abs(other.length - word.length) >= fewest) continue
      const slips = slipsBetween(word, other)
      if (slips < fewest) [fewest, nearest] = [slips, candidate]
    }
  return nearest
}

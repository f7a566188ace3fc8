interface Splice {
  from: number
  to: number
  insert: string[]
}

const wordsOf = (text: string): string[] => text.match(/\s+|\S+/g) ?? []

function spliceBetween(base: string[], edited: string[]): Splice {
  const most = Math.min(base.length, edited.length)
  let [head, tail] = [0, 0]
  while (head < most && base[head] === edited[head]) head++
  while (head + tail < most && base.at(-1 - tail) === edited.at(-1 - tail)) tail++
  return { from: head, to: base.length - tail, insert: edited.slice(head, edited.length - tail) }
}

/** Text with both people's changes to `base`, or undefined if they changed the same stretch of words. */
export function mergeText(base: string, mine: string, theirs: string): string | undefined {
  if (theirs === base || theirs === mine) return mine
  if (mine === base) return theirs
  const words = wordsOf(base)
  const [first, second] = [mine, theirs]
    .map((text) => spliceBetween(words, wordsOf(text)))
    .sort((a, b) => a.from - b.from)
  if (first.to >= second.from) return undefined
  return [second, first]
    .reduce((merged, { from, to, insert }) => merged.toSpliced(from, to - from, ...insert), words)
    .join('')
}

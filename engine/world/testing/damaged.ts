import fc from 'fast-check'

/** Draws a whole number below `count`. Damage is a list of these draws, which is what fast-check shrinks. */
type Pick = (count: number) => number
type Harm<T> = (input: T, pick: Pick) => T

const oneOf = <T>(choices: readonly T[], pick: Pick): T => choices[pick(choices.length)]

function harmed<T>(input: T, harms: Harm<T>[]): fc.Arbitrary<T> {
  const draws = fc.array(fc.nat(), { minLength: 6, maxLength: 6 })
  return fc.array(draws, { minLength: 1, maxLength: 3 }).map((blows) =>
    blows.reduce((result, numbers) => {
      let next = 0
      const pick: Pick = (count) => numbers[next++ % numbers.length] % Math.max(1, count)
      return oneOf(harms, pick)(result, pick)
    }, input),
  )
}

/** Half of the time near the start, where headers and counts are. */
const placeIn = ({ length }: { length: number }, pick: Pick): number => pick(pick(2) ? length : Math.min(length, 48))

function splice(bytes: Uint8Array, at: number, removed: number, added: ArrayLike<number>): Uint8Array {
  const rest = bytes.subarray(at + removed)
  const result = new Uint8Array(at + added.length + rest.length)
  result.set(bytes.subarray(0, at))
  result.set(added, at)
  result.set(rest, at + added.length)
  return result
}

/** 2³¹ - 1 in both byte orders, and 2³² - 1. */
const HUGE_WORDS = [
  [255, 255, 255, 127],
  [127, 255, 255, 255],
  [255, 255, 255, 255],
]
/** 2²⁸, 2³¹, 2³² - 1, 2⁴⁹, and one that never ends. */
const HUGE_VARINTS = [
  [128, 128, 128, 128, 1],
  [128, 128, 128, 128, 8],
  [255, 255, 255, 255, 15],
  [128, 128, 128, 128, 128, 128, 128, 1],
  Array<number>(12).fill(255),
]
const DEPTH = 20_000

const BYTE_HARMS: Harm<Uint8Array>[] = [
  (bytes, pick) => bytes.slice(0, pick(bytes.length)),
  (bytes, pick) => splice(bytes, placeIn(bytes, pick), 1, [pick(256)]),
  (bytes, pick) => splice(bytes, pick(bytes.length), 1, [pick(256)]),
  (bytes, pick) => {
    const at = placeIn(bytes, pick)
    return splice(bytes, at, 1, [bytes[at] ^ (1 << pick(8))])
  },
  (bytes, pick) => splice(bytes, placeIn(bytes, pick), 4, [0, 0, 0, 0]),
  (bytes, pick) => splice(bytes, placeIn(bytes, pick), 4, oneOf(HUGE_WORDS, pick)),
  (bytes, pick) => splice(bytes, placeIn(bytes, pick), 1, oneOf(HUGE_VARINTS, pick)),
  (bytes, pick) => {
    const from = pick(bytes.length)
    return splice(bytes, pick(bytes.length), pick(32), bytes.subarray(from, from + pick(32)))
  },
]

/** Cut short, flipped, spliced, or with a huge count in it. Never a view into a larger buffer. */
export const damagedBytes = (bytes: Uint8Array): fc.Arbitrary<Uint8Array> => harmed(bytes, BYTE_HARMS)

const ODD_NUMBERS = ['0', '-1', '0.5', '65536', '2147483648', '99999999999999999999', '1e308', '1e999', 'NaN', '']
const ODD_WORDS = ['', 'null', 'true', '7', '[]', '{}', '__proto__', 'constructor', '*a', '\0', '\ud800']
const NESTINGS = ['[', '{"a":', '<a>', '- ']

function replaceOne(text: string, pattern: RegExp, pick: Pick, change: (found: string) => string): string {
  const match = oneOf([...text.matchAll(pattern)], pick)
  return match ? text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length) : text
}

const NUMBER = /-?\d+(\.\d+)?/g
const WORD = /[\w.-]+/g
const LINE = /^.*\n/gm

const TEXT_HARMS: Harm<string>[] = [
  (text, pick) => text.slice(0, pick(text.length)),
  (text, pick) => replaceOne(text, NUMBER, pick, () => oneOf(ODD_NUMBERS, pick)),
  (text, pick) => replaceOne(text, NUMBER, pick, () => oneOf(ODD_NUMBERS, pick)),
  (text, pick) => replaceOne(text, WORD, pick, () => oneOf(ODD_WORDS, pick)),
  (text, pick) => replaceOne(text, WORD, pick, () => oneOf(text.match(WORD)!, pick)),
  (text, pick) => replaceOne(text, WORD, pick, () => oneOf(NESTINGS, pick).repeat(DEPTH)),
  (text, pick) => replaceOne(text, LINE, pick, (line) => line.repeat(2 * pick(2))),
  (text, pick) => replaceOne(text, /[^\w\s]/g, pick, () => ''),
]

/** With odd numbers and words, lines lost or doubled, or deep nesting. Most of it still parses, so it reaches further. */
export const damagedText = (text: string): fc.Arbitrary<string> => harmed(text, TEXT_HARMS)

/** Deeper than any schema goes, and still within what JSON.stringify can write. */
const nested = (): unknown => JSON.parse(`${'['.repeat(500)}${']'.repeat(500)}`)
const ODD_VALUES = [
  ...[undefined, null, true, 0, -1, 0.5, 2 ** 31, 2 ** 53, 1e308],
  ...['', 'text', '__proto__', 'constructor', '\0', 'x'.repeat(70_000)],
  ...[[], [null], {}, { length: 2 ** 32 }, nested()],
]

type Path = string[]
const isBranch = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value) && !ODD_VALUES.includes(value)

function pathsIn(value: unknown, path: Path = []): Path[] {
  return [path, ...(isBranch(value) ? Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key])) : [])]
}

function withValue(value: unknown, [key, ...rest]: Path, replacement: unknown): unknown {
  if (key === undefined || !isBranch(value)) return replacement
  const changed = withValue(value[key], rest, replacement)
  if (Array.isArray(value)) return value.toSpliced(Number(key), 1, ...(changed === undefined ? [] : [changed]))
  return Object.fromEntries(Object.entries({ ...value, [key]: changed }).filter(([, item]) => item !== undefined))
}

/** Plain data with parts missing, of the wrong type, huge or deeply nested. */
export const damagedValue = (value: unknown): fc.Arbitrary<unknown> =>
  harmed(value, [(input, pick) => withValue(input, oneOf(pathsIn(input), pick), oneOf(ODD_VALUES, pick)) ?? null])

import type { YamlEntry, YamlValue } from './yaml-entries'

// Most of a large world is lines such as `id: { kind: oak, x: 1 }`. These read and write just those, as the YAML
// library would and ten times as fast, and leave anything else to it.

const LINE = /^(\w[\w.-]{0,79}): \{ (.*) \}$/
const PAIR = /([a-zA-Z]{1,40}): (?:"([ !#-[\]-~]*)"|([^,"]+))(?:, (?=.)|$)/y
const DECIMAL = /^-?(0|[1-9]\d{0,14})(\.\d{1,20})?$/
const WORDS = /^\w[\w.-]*( [\w.-]+)*$/
/** What YAML might take for something other than text. */
const NOT_TEXT = /^(true|false|null|\d[\da-fxo._-]*)$/i
const COLOUR = /^#[\da-f]{6}$/i

const isText = (text: string): boolean => WORDS.test(text) && !NOT_TEXT.test(text)

export function readPlainLine(text: string, line: number): YamlEntry | undefined {
  const [, key, inside] = LINE.exec(text) ?? []
  if (!inside) return undefined
  const entries: YamlEntry[] = []
  for (PAIR.lastIndex = 0; PAIR.lastIndex < inside.length;) {
    const [, key, quoted, bare] = PAIR.exec(inside) ?? []
    const isNumber = bare !== undefined && DECIMAL.test(bare)
    if (key === undefined || (bare !== undefined && !isNumber && !isText(bare))) return undefined
    const value: YamlValue = {
      type: 'scalar',
      value: isNumber ? Number(bare) : (quoted ?? bare),
      text: quoted ?? bare,
      line,
    }
    entries.push({ key, line, value })
  }
  return { key, line, value: { type: 'map', entries, line } }
}

function plainScalar(value: unknown): string | undefined {
  if (typeof value === 'string') return isText(value) ? value : COLOUR.test(value) ? `"${value}"` : undefined
  return typeof value === 'number' && DECIMAL.test(String(value)) && !Object.is(value, -0) ? String(value) : undefined
}

export function writePlainLine(id: string, fields: object): string | undefined {
  const pairs = Object.entries(fields).map(([key, value]) => [key, plainScalar(value)])
  if (!isText(id) || pairs.length === 0 || pairs.some(([, text]) => text === undefined)) return undefined
  return `${id}: { ${pairs.map(([key, text]) => `${key}: ${text}`).join(', ')} }\n`
}

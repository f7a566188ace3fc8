import { isMap, isScalar, isSeq, parseDocument } from 'yaml'
import { MAX_DESCRIPTOR_LENGTH } from './descriptor'
import { keysOf, optionsOf, rulesAt, type DescriptorWorld, type Path, type Rule } from './descriptor-schema'
import { scalarText } from './descriptor-writer'

/** Stands for the word that is being typed, so that the parser can say where in the descriptor that is. */
const MARK = 'cursor_mark_'
const MOST_SUGGESTIONS = 100

export interface Suggestion {
  label: string
  insert: string
  detail?: string
  description?: string
  /** It is a key whose values can be suggested next. */
  leadsOn?: boolean
}

export interface Suggestions {
  from: number
  to: number
  options: Suggestion[]
}

function findMark(node: unknown, path: Path): { path: Path; siblings: unknown[] } | undefined {
  if (isScalar(node)) return node.value === MARK ? { path, siblings: [] } : undefined
  const keyOf = ({ key }: { key: unknown }): string => String(isScalar(key) ? key.value : key)
  if (isMap(node) && node.items.some((pair) => keyOf(pair) === MARK)) return { path, siblings: node.items.map(keyOf) }
  if (isMap(node)) return node.items.map((pair) => findMark(pair.value, [...path, keyOf(pair)])).find(Boolean)
  return isSeq(node) ? node.items.map((item, index) => findMark(item, [...path, index])).find(Boolean) : undefined
}

function detailOf({ minimum, maximum, unit, type }: Rule): string | undefined {
  const range = minimum !== undefined && maximum !== undefined && maximum < 10_000 ? `${minimum}–${maximum} ` : ''
  return type === 'array' ? 'list' : (range + (unit ?? '')).trim() || undefined
}

/** The keys or values that fit at a place in the text, which need not be valid. */
export function completeDescriptor(text: string, at: number, world: DescriptorWorld): Suggestions | undefined {
  const line = text.slice(text.slice(0, at).lastIndexOf('\n') + 1, at)
  if (text.length > MAX_DESCRIPTOR_LENGTH || /(^|\s)#/.test(line)) return undefined
  const [, lead, typed] = /^(.*(?:: +|[[{,] *)| *(?:- +)*)([^:]*)$/.exec(line) ?? []
  if (typed === undefined) return undefined
  const [from, to] = [at - typed.length, at + /^[\w.-]*/.exec(text.slice(at))![0].length]
  const hasColon = text[to] === ':'
  const colon = /^[ -]*$/.test(lead) && !hasColon ? ': ' : ''
  const marked = parseDocument(text.slice(0, from) + MARK + colon + text.slice(to), { uniqueKeys: false })
  const place = findMark(marked.contents, [])
  if (!place) return undefined

  const { schema, content } = world
  const rules = rulesAt(schema, place.path)
  const keys = place.siblings.length > 0 ? keysOf(rules).filter((key) => !place.siblings.includes(key)) : []
  const all: Suggestion[] = [
    ...keys.map((key) => {
      const inner = rulesAt(schema, [...place.path, key])
      const nested = inner.every(({ type }) => type === 'array' || type === 'object')
      const below = `:\n${' '.repeat(lead.length + 2)}${inner[0].type === 'array' ? '- ' : ''}`
      return {
        label: key,
        insert: key + (hasColon ? '' : nested && colon ? below : ': '),
        detail: detailOf(inner[0]),
        description: inner[0].description ?? inner[0].title,
        leadsOn: !hasColon && (nested || optionsOf(inner, content).length > 0),
      }
    }),
    ...optionsOf(rules, content).map(({ value, name }) => ({
      label: name ?? String(value),
      insert: scalarText(value),
      detail: name && String(value),
    })),
  ]
  const word = typed.replace(/^["']/, '').toLowerCase()
  const starts = ({ label, insert }: Suggestion): boolean =>
    [label, insert].some((spelling) => spelling.toLowerCase().startsWith(word))
  const within = all.filter((option) => !starts(option) && option.label.toLowerCase().includes(word))
  const options = [...all.filter(starts), ...within].slice(0, MOST_SUGGESTIONS)
  // With nothing left to complete, Enter must make a new line.
  const whole = text.slice(from, to)
  const spelt = options.filter(({ insert }) => insert.startsWith(whole))
  const done = options.length === 0 || (spelt.length === 1 && spelt[0].insert === whole)
  return done ? undefined : { from, to, options }
}

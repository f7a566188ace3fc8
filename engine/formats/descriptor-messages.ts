import type { z } from 'zod'
import type { YAMLError } from 'yaml'

export const LINE_FORM = 'Write each line as “key: value”, with a space after the colon.'
const INDENT = 'The indent is wrong. Keys that belong together start in the same column.'

export const quoted = (text: unknown): string => `“${String(text).replace(/^(.{40}).+/su, '$1…')}”`

export const eitherOf = (words: unknown[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words.map(String))

/** What text picks up from a web page or a chat, and YAML would report as something else. */
const PASTED_SLIPS: [RegExp, string][] = [
  [/^[ -]*(?:\w+: *)?\u00a0/m, 'There is a no-break space here. Type an ordinary one in its place.'],
  [/^```.*/m, 'Remove the ``` lines: they are no part of the YAML.'],
]

export function findPastedSlip(text: string): { range: number[]; message: string } | undefined {
  for (const [pattern, message] of PASTED_SLIPS) {
    const found = pattern.exec(text)
    if (found) return { range: [found.index, found.index + found[0].length], message }
  }
  return undefined
}

export function syntaxMessage({ code, message }: YAMLError): string {
  if (code === 'TAB_AS_INDENT') return 'Indent with spaces, not tabs.'
  if (code === 'MULTIPLE_DOCS') return 'This must be one document. Remove the “---”.'
  if (code === 'RESOURCE_EXHAUSTION') return 'This is nested too deeply.'
  if (/closing .quote/.test(message)) return 'The closing quote is missing.'
  if (/end with a \]/.test(message)) return 'The closing ] is missing.'
  if (/end with a \}/.test(message)) return 'The closing } is missing.'
  if (code === 'BAD_INDENT') return INDENT
  if (code === 'BLOCK_AS_IMPLICIT_KEY')
    return 'A value cannot hold another key. Check the indent of the next line, or put text with a colon in quotes.'
  if (code === 'MULTILINE_IMPLICIT_KEY' || /Implicit map keys/.test(message)) return LINE_FORM
  if (code.startsWith('TAG_')) return 'Tags (!name) are not used here. Put text that starts with ! in quotes.'
  return `This is not YAML: ${message}.`
}

const KINDS: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a group of keys',
  record: 'a group of keys',
}

function boundMessage(origin: string, limit: number | bigint, most: boolean, inclusive = true): string {
  const unit = origin === 'string' ? 'character' : origin === 'array' ? 'item' : undefined
  if (unit) return `must have at ${most ? 'most' : 'least'} ${limit} ${unit}${limit === 1 ? '' : 's'}.`
  return inclusive ? `must be ${limit} or ${most ? 'less' : 'more'}.` : `must be ${most ? 'under' : 'over'} ${limit}.`
}

/** What follows the field's name. */
export function issueMessage(issue: z.core.$ZodIssue, found: unknown): string {
  if (found === null) return 'needs a value.'
  if (issue.code === 'too_big') return boundMessage(issue.origin, issue.maximum, true, issue.inclusive)
  if (issue.code === 'too_small') return boundMessage(issue.origin, issue.minimum, false, issue.inclusive)
  if (issue.code === 'invalid_value') return `must be ${eitherOf(issue.values)}.`
  if (issue.code === 'invalid_union') return 'has none of the forms that it may take.'
  if (issue.code !== 'invalid_type') return `is not allowed: ${issue.message}.`
  const wanted = KINDS[issue.expected] ?? issue.expected
  if (issue.expected !== 'number' || typeof found !== 'string') return `must be ${wanted}.`
  const hint = /^-?\d+,\d+$/.test(found) ? ' Use a point for decimals, and no commas.' : ''
  return `must be ${wanted}, and ${quoted(found)} is ${Number.isFinite(Number(found)) ? 'text' : 'not one'}.${hint}`
}

import { Option, type Command } from 'commander'
import { z } from 'zod'
import { eitherOf } from '../../engine/formats/descriptor-messages'
import type { WorldFormat } from '../../engine/formats/world-format'
import { searchOptions, WORLD_FORMATS } from '../../engine/formats/world-formats'
import { pictureOptions } from '../../engine/formats/world-picture'
import { fieldsOf, type FieldInfo } from '../../engine/world/fields'
import { OperatorError } from '../operator-error'
import { showWarning } from './show-progress'

/** As they were typed. */
export type Flags = Record<string, string | boolean | undefined>
export type Options = Record<string, unknown>

const merged = (schemas: (z.ZodObject | undefined)[]): z.ZodObject =>
  z.object(Object.assign({}, ...schemas.map((schema) => schema?.shape)))

const READING = merged([searchOptions, ...WORLD_FORMATS.map(({ importOptions }) => importOptions)])
const WRITING = merged(WORLD_FORMATS.map(({ exportOptions }) => exportOptions))
const OWN: Record<string, z.ZodObject | undefined> = { convert: WRITING, picture: pictureOptions }
const ALL = merged([READING, ...Object.values(OWN)])

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`

/** An option that is a group of numbers is typed as a list of them. */
function partsOf(key: string): string[] {
  const inner: unknown = ALL.shape[key].unwrap?.()
  return inner instanceof z.ZodObject ? Object.keys(inner.shape) : []
}

function valueForm({ key, type, choices }: FieldInfo): string {
  if (type === 'boolean') return ''
  return choices?.map(([value]) => value).join('|') ?? (partsOf(key).join(',') || (type === 'number' ? 'n' : 'name'))
}

export function addFlags(command: Command): void {
  const own = OWN[command.name()] ?? z.object()
  const groups = { 'Options for reading:': READING, 'Options for writing:': own }
  const fields = Object.entries(groups).flatMap(([group, schema]) =>
    fieldsOf(schema).map((field) => ({ ...field, group })),
  )
  for (const field of fields.filter(({ key }, index) => fields.findIndex((other) => other.key === key) === index)) {
    const form = valueForm(field)
    const help = field.description!.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, '')
    const unset = field.unset === undefined ? '' : ` (default: ${String(field.unset).toLowerCase()})`
    command.addOption(new Option(`${flagOf(field.key)}${form && ` <${form}>`}`, help + unset).helpGroup(field.group))
  }
}

/** The values of those flags that are a format's options. */
export function optionsOf(flags: Flags): Options {
  const given = fieldsOf(ALL).filter(({ key }) => flags[key] !== undefined)
  return Object.fromEntries(given.map((field) => [field.key, valueOf(field, flags[field.key]!)]))
}

function valueOf(field: FieldInfo, typed: string | boolean): unknown {
  const { key, type, choices, min, max } = field
  const parts = partsOf(key)
  const numbers = String(typed)
    .split(/[,x×]/)
    .map((part) => (part.trim() ? Number(part) : NaN))
  const grouped = numbers.length === parts.length && Object.fromEntries(parts.map((part, at) => [part, numbers[at]]))
  const value = parts.length > 0 ? grouped : type === 'number' ? (numbers.length === 1 ? numbers[0] : NaN) : typed
  const { data, error } = (ALL.shape[key] as z.ZodType).safeParse(value)
  if (!error) return data
  const [{ path, message }] = error.issues
  const detail = grouped && !numbers.some(Number.isNaN) ? ` (${[...path, message].join(': ')})` : ''
  const wanted = choices
    ? eitherOf(choices.map(([choice]) => choice))
    : parts.length > 0
      ? `the numbers ${parts.join(',')}`
      : `a number from ${min} to ${max}`
  throw new OperatorError(`${flagOf(key)} takes ${wanted}, and was given “${typed}”${detail}.`)
}

/** What to type for these options. */
export function flagsFor(options: Options): string {
  const typed = (value: unknown): string =>
    typeof value === 'object' ? Object.values(value!).join(',') : String(value)
  const quoted = (text: string): string => (/^[\w,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`)
  return Object.entries(options)
    .map(([key, value]) => `${flagOf(key)} ${quoted(typed(value))}`)
    .join(' ')
}

export function warnOfUnused(options: Options, reader: WorldFormat, written?: z.ZodObject): void {
  const used = merged([searchOptions, reader.importOptions, written]).shape
  for (const key of Object.keys(options))
    if (!(key in used)) showWarning(`${flagOf(key)} does nothing with these formats.`)
}

import type { z } from 'zod'
import { eitherOf, findPastedSlip, issueMessage, quoted } from './descriptor-messages'
import { nearMiss, plain } from './descriptor-near-miss'
import { keysOf, rulesAt, type Path, type Values } from './descriptor-schema'
import { yamlFault, type YamlEntry, type YamlValue } from './yaml-entries'

/** What a schema allows at one path, worked out once however many objects a file holds. */
class Place {
  readonly keys: Map<string, string>
  readonly choices: Map<string, string>
  readonly isText: boolean
  readonly isNumber: boolean
  readonly isFlag: boolean
  /** Its keys are the writer's own. */
  readonly isRecord: boolean
  private readonly inner = new Map<string | number, Place>()

  constructor(
    private readonly schema: z.ZodType,
    private readonly path: Path,
  ) {
    const rules = rulesAt(schema, path)
    const words = rules.flatMap((rule) => rule.enum ?? rule.const ?? []).filter((word) => typeof word === 'string')
    this.keys = new Map(keysOf(rules).map((key) => [plain(key), key]))
    this.choices = new Map(words.map((word) => [plain(word), word]))
    this.isText = rules.some(({ type }) => type === 'string')
    this.isNumber = rules.some(({ type }) => type === 'number' || type === 'integer')
    this.isFlag = rules.some(({ type }) => type === 'boolean')
    this.isRecord = rules.some(({ propertyNames }) => propertyNames !== undefined)
  }

  at(step: string | number): Place {
    if (!this.inner.has(step)) this.inner.set(step, new Place(this.schema, [...this.path, step]))
    return this.inner.get(step)!
  }
}

const FLAGS: Record<string, boolean | undefined> = {
  yes: true,
  on: true,
  true: true,
  no: false,
  off: false,
  false: false,
}

const labelOf = (path: Path): string =>
  `“${path.map((step) => (typeof step === 'number' ? step + 1 : step)).join('.')}”`

/** Reads hand-written values against a schema. Case and underscores in keys and choices are no obstacle. */
export class YamlSchemaReader<T> {
  private readonly top: Place

  constructor(
    private readonly schema: z.ZodType<T>,
    private readonly file: string,
  ) {
    this.top = new Place(schema, [])
  }

  /** `label` leads the path of a field in an error. */
  read(value: YamlValue, label: Path = []): T {
    const written = this.plainValue(value, this.top, label)
    const { data, error } = this.schema.safeParse(written)
    if (!error) return data
    const issue = likeliest(error.issues[0])
    const path = issue.path as Path
    const found = path.reduce((inside, step) => (inside as Values | null | undefined)?.[step], written)
    const complaint = found === undefined && path.length > 0 ? 'is missing.' : issueMessage(issue, found ?? null)
    throw yamlFault(this.file, lineOf(value, path), `${labelOf([...label, ...path])} ${complaint}`)
  }

  private plainValue(value: YamlValue, place: Place, label: Path): unknown {
    if (value.type === 'list')
      return value.items.map((item, index) => this.plainValue(item, place.at(0), [...label, index]))
    if (value.type === 'map' && place.isRecord)
      return Object.fromEntries(
        value.entries.map(({ key, value: inner }) => [key, inner.type === 'scalar' ? (inner.value ?? '') : []]),
      )
    if (value.type === 'map') return place.keys.size > 0 ? this.plainMap(value.entries, place, label) : {}
    if (value.value === null) return undefined
    // After a colon, one makes a key and its value into one text.
    if (place.keys.size > 0 && !place.isText && value.text.includes(':\u00a0'))
      throw yamlFault(this.file, value.line, findPastedSlip('\u00a0')!.message)
    if (place.choices.size > 0) return this.choice(value, place, label)
    if (place.isText) return value.text
    if (place.isFlag) return FLAGS[value.text.toLowerCase()] ?? value.value
    return place.isNumber && /^\s*[-+]?\d+(\.\d+)?\s*$/.test(value.text) ? Number(value.text) : value.value
  }

  private choice({ text, line }: { text: string; line: number }, { choices }: Place, label: Path): string {
    const chosen = choices.get(plain(text))
    if (chosen) return chosen
    const meant = nearMiss(text, [...choices.values()], (word) => [word])
    const help = meant ? ` Did you mean ${quoted(meant)}?` : ''
    throw yamlFault(this.file, line, `${labelOf(label)} must be ${eitherOf([...choices.values()])}.${help}`)
  }

  private plainMap(entries: YamlEntry[], place: Place, label: Path): Values {
    const values: Values = {}
    for (const { key: typed, line, value } of entries) {
      const key = place.keys.get(typed) ?? place.keys.get(plain(typed))
      if (!key) {
        const keys = [...place.keys.values()]
        const meant = nearMiss(typed, keys, (each) => [each])
        const help = meant ? `Did you mean ${quoted(meant)}?` : `Use ${eitherOf(keys)}.`
        throw yamlFault(this.file, line, `There is no key ${labelOf([...label, typed.slice(0, 40)])}. ${help}`)
      }
      if (key in values)
        throw yamlFault(this.file, line, `${labelOf([...label, key])} is here twice. Remove one of them.`)
      values[key] = this.plainValue(value, place.at(key), [...label, key])
    }
    return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined))
  }
}

/** Of a union's forms, the one that the value comes nearest to. */
function likeliest(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue
  const cost = (issues: z.core.$ZodIssue[]): number =>
    issues.length + issues.filter(({ code }) => code === 'invalid_type').length
  const [[first]] = issue.errors.toSorted((a, b) => cost(a) - cost(b))
  const inner = likeliest(first)
  return { ...inner, path: [...issue.path, ...inner.path] }
}

/** Of the innermost part of the path that is written. */
function lineOf(value: YamlValue, [step, ...rest]: Path): number {
  if (step === undefined || value.type === 'scalar') return value.line
  const inner =
    value.type === 'list'
      ? value.items[Number(step)]
      : value.entries.find(({ key }) => plain(key) === plain(String(step)))?.value
  return inner ? lineOf(inner, rest) : value.line
}

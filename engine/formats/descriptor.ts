import { isMap, isNode, isScalar, isSeq, parseDocument, visit, type Document, type Scalar } from 'yaml'
import type { z } from 'zod'
import { eitherOf, findPastedSlip, issueMessage, LINE_FORM, quoted, syntaxMessage } from './descriptor-messages'
import { nearMiss } from './descriptor-near-miss'
import { keysOf, optionsOf, rulesAt, type DescriptorWorld, type Path, type Values } from './descriptor-schema'
import { scalarText } from './descriptor-writer'

export const MAX_DESCRIPTOR_LENGTH = 20_000
/** Past this many, the rest are of no help, and each costs a search for its near miss. */
const MOST_FAULTS = 20

export interface Fault {
  from: number
  to: number
  /** Counted from 1. */
  line: number
  message: string
  /** The text that was probably meant. */
  fix?: string
  /** The world has it so already, so it does not hold back other changes. */
  tolerated?: boolean
}

export interface Reading {
  /** Only if the text is valid. */
  values?: Values
  faults: Fault[]
  /** The name behind each id that does not speak for itself, and where that id ends. */
  names: { at: number; name: string }[]
}

/** Reads a descriptor's YAML. `base` is what the text said before it was edited. */
export function readDescriptor(text: string, world: DescriptorWorld, base: Values = {}): Reading {
  return new Reader(text, world, base).read()
}

const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce((value, step) => (value as Values | null | undefined)?.[step], root)

const labelOf = (path: Path): string =>
  typeof path.at(-1) === 'number'
    ? `Item ${Number(path.at(-1)) + 1} of ${labelOf(path.slice(0, -1))}`
    : quoted(path.at(-1) ?? 'descriptor')

class Reader {
  private readonly faults: Fault[] = []
  private readonly names: Reading['names'] = []
  /** Paths that have a fault already, which the schema would only repeat in other words. */
  private readonly explained = new Set<string>()

  constructor(
    private readonly text: string,
    private readonly world: DescriptorWorld,
    private readonly base: Values,
  ) {}

  read(): Reading {
    const yaml = this.parse()
    const values = yaml && this.check(yaml)
    const faults = this.faults.sort((a, b) => a.from - b.from)
    return { values: faults.every(({ tolerated }) => tolerated) ? values : undefined, faults, names: this.names }
  }

  private parse(): Document | undefined {
    const { text } = this
    if (text.length > MAX_DESCRIPTOR_LENGTH) {
      const [length, limit] = [text.length, MAX_DESCRIPTOR_LENGTH].map((count) => count.toLocaleString('en'))
      return this.report([0, 0], `This has ${length} characters, and a descriptor may have ${limit}.`)
    }
    if (text.trim() === '') return this.report([0, 0], 'The descriptor is empty.')
    const pasted = findPastedSlip(text)
    if (pasted) return this.report(pasted.range, pasted.message)
    const yaml = parseDocument(text, { prettyErrors: false, uniqueKeys: false, logLevel: 'error' })
    // One slip sets off others below it, so only the first is told.
    const [error] = [...yaml.errors, ...yaml.warnings].sort((a, b) => a.pos[0] - b.pos[0])
    if (error) return this.report(error.pos, syntaxMessage(error))
    // The world keeps values and not how they were shared, and a few aliases can stand for billions of values.
    visit(yaml, {
      Alias: (_, { range }) => {
        this.report(range!, 'Aliases (*name) are not allowed. Write the value out, or put the text in quotes.')
        return visit.BREAK
      },
    })
    if (this.faults.length === 0 && !isMap(yaml.contents)) this.report(yaml.contents?.range ?? [0, 0], LINE_FORM)
    return this.faults.length === 0 ? yaml : undefined
  }

  private check(yaml: Document): Values | undefined {
    this.walk(yaml.contents, [])
    const written = yaml.toJS() as Values
    const { data, error } = this.world.schema.safeParse(written)
    for (const issue of error?.issues ?? []) this.reportIssue(yaml, written, issue)
    const { x, y, width, height } = this.world.bounds
    for (const [axis, low, high] of [['x', x, x + width - 1] as const, ['y', y, y + height - 1] as const]) {
      const value = written[axis]
      if (typeof value !== 'number' || (value >= low && value <= high) || this.explained.has(axis)) continue
      const message = `That is outside the world, where ${axis} runs from ${low} to ${high}.`
      this.report((yaml.get(axis, true) as Scalar).range!, message, { tolerated: value === this.base[axis] })
    }
    return data
  }

  private walk(node: unknown, path: Path): void {
    if (this.faults.length >= MOST_FAULTS) return
    if (isScalar(node)) this.checkScalar(node, path)
    else if (isSeq(node) && rulesAt(this.world.schema, [...path, 0]).length > 0)
      node.items.forEach((item, index) => this.walk(item, [...path, index]))
    else if (isMap(node) && rulesAt(this.world.schema, path).some(({ type }) => type === 'object')) {
      const seen = new Set<string>()
      for (const { key, value } of node.items) {
        const range = (isNode(key) ? key : node).range!
        const name = isScalar(key) ? String(key.value ?? '') : ''
        if (!name) this.report(range, LINE_FORM)
        else if (seen.has(name)) this.report(range, `${quoted(name)} is here twice. Remove one of them.`)
        else if (rulesAt(this.world.schema, [...path, name]).length === 0) this.reportKey(range, path, name)
        else this.walk(value, [...path, name])
        seen.add(name)
      }
    }
  }

  private reportKey(range: readonly number[], path: Path, name: string): void {
    const { schema } = this.world
    const keys = keysOf(rulesAt(schema, path))
    const fix = nearMiss(name, keys, (key) => [key, rulesAt(schema, [...path, key])[0]?.title])
    if (fix) this.explained.add([...path, fix].join())
    const help = fix ? `Did you mean ${quoted(fix)}?` : `Use ${eitherOf(keys)}.`
    this.report(range, `There is no key ${quoted(name)}. ${help}`, { fix })
  }

  private checkScalar(node: Scalar, path: Path): void {
    const rules = rulesAt(this.world.schema, path)
    if (node.value === null || !rules.every(({ type }) => type === 'string')) return
    // YAML takes a name such as 007, or an id such as 12e4, for a number.
    const typed = (node.value = typeof node.value === 'string' ? node.value : node.source!)
    if (!rules.every((rule) => rule.refers ?? rule.enum ?? rule.const)) return

    const options = optionsOf(rules, this.world.content)
    const found = options.find(({ value }) => value === typed)
    if (found?.name && found.name.toLowerCase() !== typed) this.names.push({ at: node.range![1], name: found.name })
    if (found) return
    const meant = nearMiss(typed, options, ({ value, name }) => [String(value), name])
    const { refers, title } = rules[0]
    const fault = refers
      ? `This world has no ${title?.toLowerCase() ?? 'entry'} with the id ${quoted(typed)}.`
      : `${labelOf(path)} must be ${eitherOf(options.map(({ value }) => value))}.`
    const help = meant ? ` Did you mean ${quoted(meant.value)}${meant.name ? ` (${meant.name})` : ''}?` : ''
    this.explained.add(path.join())
    this.report(node.range!, fault + help, {
      fix: meant && scalarText(meant.value),
      tolerated: valueAt(this.base, path) === typed,
    })
  }

  private reportIssue(yaml: Document, written: Values, issue: z.core.$ZodIssue): void {
    const path = issue.path as Path
    if (this.explained.has(path.join()) || issue.code === 'unrecognized_keys') return
    this.explained.add(path.join())
    const found = valueAt(written, path)
    const nodes = [...path.map((_, up) => yaml.getIn(path.slice(0, path.length - up), true)), yaml.contents]
    const [from, to] = nodes.find(isNode)!.range!
    if (found === undefined) this.report([from, from], `${labelOf(path)} is missing.`)
    else this.report([from, to], `${labelOf(path)} ${issueMessage(issue, found)}`)
  }

  /** A fault is marked on its first line only. */
  private report([start, end]: readonly number[], message: string, more?: Partial<Fault>): undefined {
    if (this.faults.length >= MOST_FAULTS && this.faults.some(({ tolerated }) => !tolerated)) return
    const from = Math.min(start, this.text.trimEnd().length)
    const to = from + this.text.slice(from, end).split('\n')[0].length
    this.faults.push({ from, to, line: this.text.slice(0, from).split('\n').length, message, ...more })
  }
}

import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  parseDocument,
  stringify,
  type Node,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml'
import { canonicalJson } from '../world/binary'
import { isValues, type Values } from './descriptor-schema'

export interface TextEdit {
  from: number
  to: number
  insert: string
}

const STYLE = { lineWidth: 0, blockQuote: false, aliasDuplicateObjects: false, doubleQuotedAsJSON: true } as const

export const same = (a: unknown, b: unknown): boolean => canonicalJson(a) === canonicalJson(b)

export const writeDescriptor = (values: unknown): string => stringify(values, STYLE)

/** On one line, and safe between brackets too. */
export const scalarText = (value: unknown): string =>
  typeof value === 'string' && /[\n,[\]{}]/.test(value)
    ? JSON.stringify(value)
    : stringify(value, { ...STYLE, collectionStyle: 'flow' }).trimEnd()

export const applyEdits = (text: string, edits: TextEdit[]): string =>
  edits.reduceRight((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text)

const commentsIn = (text: string): string[] => [...new Lexer().lex(text)].filter((token) => token.startsWith('#'))

/** The few edits, in order, that make valid text which says `before` say `after`. Comments and layout stay. */
export function editsToMatch(text: string, before: Values, after: Values): TextEdit[] {
  if (same(before, after)) return []
  const edits = new Rewriter(text).node(parseDocument(text).contents!, before, after).sort((a, b) => a.from - b.from)
  const [old, result] = [parseDocument(text), parseDocument(applyEdits(text, edits))]
  if (result.errors.length === 0 && agrees(result.toJS(), old.toJS(), after)) return edits
  // Some layouts cannot be mended line by line, such as a list's item that loses the key on its dash.
  return [{ from: 0, to: text.length, insert: [...commentsIn(text), writeDescriptor(after)].join('\n') }]
}

/** An untouched `name: 007` is a number to YAML, and text to the reader. */
function agrees(result: unknown, old: unknown, wanted: unknown): boolean {
  if (typeof wanted !== 'object' || !wanted)
    return result === wanted || (typeof result !== typeof wanted && result === old)
  if (typeof result !== 'object' || !result) return false
  return Object.keys({ ...result, ...wanted }).every((key) =>
    agrees((result as Values)[key], (old as Values | undefined)?.[key], (wanted as Values)[key]),
  )
}

class Rewriter {
  constructor(private readonly text: string) {}

  node(node: Node, before: unknown, after: unknown): TextEdit[] {
    if (same(before, after)) return []
    const inBlock = (isMap(node) || isSeq(node)) && !node.flow && Object.keys(after ?? {}).length > 0
    if (isMap(node) && isValues(before) && isValues(after))
      if (inBlock || same(Object.keys(before).sort(), Object.keys(after).sort())) return this.map(node, before, after)
    if (isSeq(node) && Array.isArray(before) && Array.isArray(after))
      if (inBlock || before.length === after.length) return this.list(node, before, after)
    const [from, end] = node.range!
    return [{ from, to: from + this.text.slice(from, end).trimEnd().length, insert: scalarText(after) }]
  }

  private map(node: YAMLMap, before: Values, after: Values): TextEdit[] {
    const pairs = node.items.flatMap(({ key, value }) => (isScalar(key) && isNode(value) ? { key, value } : []))
    const edits = pairs.flatMap(({ key, value }) => {
      const name = String(key.value)
      return after[name] === undefined ? this.remove(key, value) : this.node(value, before[name], after[name])
    })
    const added = Object.entries(after).filter(([name, value]) => before[name] === undefined && value !== undefined)
    if (added.length === 0) return edits
    return [...edits, this.insert(this.lineEnd(pairs.at(-1)!.value), node, Object.fromEntries(added))]
  }

  private list(node: YAMLSeq, before: unknown[], after: unknown[]): TextEdit[] {
    const items = node.items as Node[]
    let tail = 0
    while (tail < Math.min(before.length, after.length) && same(before.at(-1 - tail), after.at(-1 - tail))) tail++
    const [had, has] = [before.length - tail, after.length - tail]
    const edits = items
      .slice(0, had)
      .flatMap((item, index) => (index < has ? this.node(item, before[index], after[index]) : this.remove(item, item)))
    if (has <= had) return edits
    const at = had > 0 ? this.lineEnd(items[had - 1]) : this.lineStart(node)
    return [...edits, this.insert(at, node, after.slice(had, has))]
  }

  /** Whole lines, all but their comments. */
  private remove(first: Node, last: Node): TextEdit {
    const [from, to] = [this.lineStart(first), this.lineEnd(last)]
    const lines = this.text.slice(from, to)
    const indent = /^ */.exec(lines)![0]
    return {
      from,
      to,
      insert: commentsIn(lines)
        .map((comment) => `${indent}${comment}\n`)
        .join(''),
    }
  }

  private insert(at: number, parent: Node, entries: unknown): TextEdit {
    const indent = ' '.repeat(parent.range![0] - this.lineStart(parent))
    const lines = writeDescriptor(entries).replace(/^(?=.)/gm, indent)
    return { from: at, to: at, insert: this.text[at - 1] === '\n' ? lines : `\n${lines}` }
  }

  private lineStart(node: Node): number {
    return this.text.slice(0, node.range![0]).lastIndexOf('\n') + 1
  }

  private lineEnd(node: Node): number {
    return this.text.indexOf('\n', node.range![1] - 1) + 1 || this.text.length
  }
}

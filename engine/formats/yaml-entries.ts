import { isAlias, isMap, isNode, isScalar, LineCounter, parseDocument, type Document } from 'yaml'
import { FormatError } from '../world/binary'
import { findPastedSlip, LINE_FORM, quoted, syntaxMessage } from './descriptor-messages'
import { decodeText } from './text'
import { readPlainLine } from './yaml-lines'

export const MAX_YAML_BYTES = 128 * 2 ** 20
/** The parser takes a hundred times a text's size in memory, so a long file is read this much at a time. */
const PIECE_LENGTH = 2 ** 20
const MAX_PIECE_LENGTH = 4 * PIECE_LENGTH
/** Aliases may stand for this many values in one file. */
export const MAX_ALIASED_VALUES = 200_000
const MAX_DEPTH = 32

/** A value, with its aliases and merge keys worked in, that knows where it was written. */
export type YamlValue = { line: number } & (
  | { type: 'scalar'; value: unknown; /** As it was typed, so that 007 can be a name. */ text: string }
  | { type: 'list'; items: YamlValue[] }
  | { type: 'map'; entries: YamlEntry[] }
)

export interface YamlEntry {
  key: string
  line: number
  value: YamlValue
}

export const yamlFault = (file: string, line: number, message: string): FormatError =>
  new FormatError(`${file}, line ${line}: ${message}`)

/** The keys at the top of a file, with their values. An empty file has none. */
export function* readYamlEntries(bytes: Uint8Array, file: string): Generator<YamlEntry> {
  if (bytes.length > MAX_YAML_BYTES) throw new FormatError(`${file} is over ${MAX_YAML_BYTES / 2 ** 20} MB.`)
  const text = decodeText(bytes, file)
  const reader = new PieceReader(file)
  if (text.length <= PIECE_LENGTH) return yield* reader.read(text, 1)
  const topKey = /\n(?=[\w"'])/g
  let unread = { from: 0, line: 1 }
  for (let from = 0, line = 1, to; from < text.length; from = to) {
    topKey.lastIndex = from
    to = topKey.test(text) ? topKey.lastIndex : text.length
    const entry = text.slice(from, to)
    const plain = readPlainLine(entry.trimEnd(), line)
    if (unread.from < from && (plain || from - unread.from > PIECE_LENGTH)) {
      yield* reader.read(text.slice(unread.from, from), unread.line)
      unread = { from, line }
    }
    line += entry.split('\n').length - 1
    if (!plain) continue
    yield plain
    unread = { from: to, line }
  }
  yield* reader.read(text.slice(unread.from), unread.line)
}

class PieceReader {
  /** They outlast a piece. */
  private readonly anchors = new Map<string, { value: YamlValue; size: number }>()
  private lines = new LineCounter()
  private linesBefore = 0
  private written = 0
  private aliased = 0

  constructor(private readonly file: string) {}

  read(text: string, firstLine: number): YamlEntry[] {
    this.linesBefore = firstLine - 1
    this.lines = new LineCounter()
    if (text.length > MAX_PIECE_LENGTH)
      throw yamlFault(this.file, this.linesBefore + 1, `An entry may be ${MAX_PIECE_LENGTH / 2 ** 20} MB at most.`)
    const { contents } = this.parse(text)
    const top = this.valueOf(contents, 0, 0)
    if (top.type === 'map') return top.entries
    if (top.type === 'scalar' && top.value === null) return []
    throw yamlFault(this.file, top.line, LINE_FORM)
  }

  private parse(text: string): Document {
    const conflict = /^<{7}( |$)/m.exec(text)
    const yaml = parseDocument(text, {
      lineCounter: this.lines,
      prettyErrors: false,
      uniqueKeys: false,
      logLevel: 'error',
    })
    if (conflict)
      throw this.fault(conflict.index, 'A merge has left a conflict here. Keep one side, and remove the marks.')
    // One slip sets off others below it, so only the first is told.
    const [error] = [...yaml.errors, ...yaml.warnings].sort((a, b) => a.pos[0] - b.pos[0])
    if (!error) return yaml
    const pasted = findPastedSlip(text)
    throw pasted ? this.fault(pasted.range[0], pasted.message) : this.fault(error.pos[0], syntaxMessage(error))
  }

  private valueOf(node: unknown, near: number, depth: number): YamlValue {
    if (!isNode(node)) return { type: 'scalar', value: null, text: '', line: this.lineAt(near) }
    const [at] = node.range!
    if (depth > MAX_DEPTH) throw this.fault(at, 'This is nested too deeply.')
    if (isAlias(node)) {
      const anchor = this.anchors.get(node.source)
      if (!anchor) throw this.fault(at, `Nothing above is marked ${quoted(`&${node.source}`)}.`)
      if ((this.aliased += anchor.size) <= MAX_ALIASED_VALUES) return anchor.value
      throw this.fault(at, `Aliases (*name) may stand for ${MAX_ALIASED_VALUES.toLocaleString('en')} values at most.`)
    }
    const before = this.written++ + this.aliased
    const line = this.lineAt(at)
    const value: YamlValue = isScalar(node)
      ? { type: 'scalar', value: node.value, text: node.source ?? '', line }
      : isMap(node)
        ? { type: 'map', entries: this.entriesOf(node.items, at, depth), line }
        : { type: 'list', items: node.items.map((item) => this.valueOf(item, at, depth + 1)), line }
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.written + this.aliased - before })
    return value
  }

  private entriesOf(pairs: { key: unknown; value: unknown }[], near: number, depth: number): YamlEntry[] {
    const own: YamlEntry[] = []
    const merged = new Map<string, YamlEntry>()
    for (const pair of pairs) {
      const key = this.valueOf(pair.key, near, depth + 1)
      if (key.type !== 'scalar' || key.text === '') throw yamlFault(this.file, key.line, LINE_FORM)
      const value = this.valueOf(pair.value, isNode(pair.key) ? pair.key.range![0] : near, depth + 1)
      if (key.text !== '<<') own.push({ key: key.text, line: key.line, value })
      else
        for (const source of value.type === 'list' ? value.items : [value]) {
          if (source.type !== 'map')
            throw yamlFault(this.file, key.line, '“<<” takes a group of keys, or a list of them.')
          for (const entry of source.entries) if (!merged.has(entry.key)) merged.set(entry.key, entry)
        }
    }
    if (merged.size === 0) return own
    for (const { key } of own) merged.delete(key)
    return [...merged.values(), ...own]
  }

  private lineAt(offset: number): number {
    return this.linesBefore + Math.max(1, this.lines.linePos(offset).line)
  }

  private fault(offset: number, message: string): FormatError {
    return yamlFault(this.file, this.lineAt(offset), message)
  }
}

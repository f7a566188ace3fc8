import { isCollection, isMap, isNode, isScalar, parseDocument, type Node } from 'yaml'
import { plain } from '../descriptor-near-miss'
import { YAML_STYLE } from './write-folder'

const SCHEMA_LINE = /^# yaml-language-server:.*\n/

/** Gives freshly written YAML the comments of the text that it replaces, wherever what they were about is still there. */
export function carryComments(old: string, fresh: string): string {
  const written = old.replace(SCHEMA_LINE, '')
  if (!/(^|\s)#/.test(written)) return fresh
  const [from, to] = [written, fresh.replace(SCHEMA_LINE, '')].map((text) => parseDocument(text, { uniqueKeys: false }))
  Object.assign(to, { comment: from.comment, commentBefore: from.commentBefore })
  carry(from.contents, to.contents, (id) => id)
  const text = to.contents ? to.toString(YAML_STYLE) : (from.commentBefore?.replace(/^/gm, '#').concat('\n') ?? '')
  return (SCHEMA_LINE.exec(fresh)?.[0] ?? '') + text
}

/** Ids are exact, and a field's name is read in any case. */
function carry(from: unknown, to: unknown, spell: (key: string) => string = plain): void {
  if (!isNode(from) || !isNode(to)) return
  const { comment, commentBefore, spaceBefore }: Node = from
  Object.assign(to, { comment, commentBefore, spaceBefore })
  if (isMap(from) && isMap(to)) {
    const nameOf = (key: unknown): string => spell(String(isScalar(key) ? key.value : key))
    const earlier = new Map(from.items.map((pair) => [nameOf(pair.key), pair]))
    for (const { key, value } of to.items) {
      const pair = earlier.get(nameOf(key))
      carry(pair?.key, key)
      carry(pair?.value, value)
    }
    if (!from.flow) to.flow = to.items.length === 0
  } else if (isCollection(from) && isCollection(to)) to.items.forEach((item, index) => carry(from.items[index], item))
}

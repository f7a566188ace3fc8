import { SaxesParser } from 'saxes'
import { FormatError } from '../world/binary'
import { decodeText } from './text'

export const MAX_DEPTH = 64
export const MAX_ELEMENTS = 3_000_000

export interface XmlElement {
  name: string
  attributes: Record<string, string>
  children: XmlElement[]
  text: string
}

/** The root element. Nothing is fetched or expanded: a file that declares entities is refused. */
export function parseXml(bytes: Uint8Array, file: string): XmlElement {
  const parser = new SaxesParser()
  const fault = (message: string): FormatError => new FormatError(`${file}, line ${parser.line}: ${message}`)
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '' }]
  let elements = 0
  parser.on('doctype', (declaration) => {
    if (declaration.includes('[')) throw fault('It declares XML entities, which are not allowed.')
  })
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) throw fault('This is nested too deeply.')
    if (++elements > MAX_ELEMENTS) throw fault(`A file may have ${MAX_ELEMENTS.toLocaleString('en')} elements at most.`)
    const element = { name, attributes, children: [], text: '' }
    open.at(-1)!.children.push(element)
    open.push(element)
  })
  parser.on('closetag', () => void open.pop())
  for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => void (open.at(-1)!.text += text))
  parser.on('error', ({ message }) => {
    throw fault(`This is not valid XML, or it is cut short (${message.replace(/^[\d:]+ |\.$/g, '').slice(0, 80)}).`)
  })
  parser.write(decodeText(bytes, file).trimStart()).close()
  return open[0].children[0]
}

type Attributes = Record<string, string | number | boolean | undefined>

/** XML has no way to write most control characters, or half a surrogate pair. */
const escaped = (text: string): string =>
  text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '')
    .replace(/[<>&"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** One element, with each of what is inside it on a line of its own. That is not escaped again. */
export function xmlElement(name: string, attributes: Attributes = {}, inside: string[] = []): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined)
  const start = `<${name}${given.map(([key, value]) => ` ${key}="${escaped(String(value))}"`).join('')}`
  return inside.length > 0 ? `${start}>\n${inside.join('\n')}\n</${name}>` : `${start}/>`
}

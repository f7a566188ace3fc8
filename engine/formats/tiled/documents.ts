import type { z } from 'zod'
import { FormatError } from '../../world/binary'
import { isValues, type Values } from '../descriptor-schema'
import type { Files } from '../files'
import { asUtf8, parseJson } from '../text'
import { parseXml, type XmlElement } from '../xml'

export const MAX_DOCUMENT_BYTES = 256 * 2 ** 20

const LAYER_TYPES = new Map(
  Object.entries({ layer: 'tilelayer', objectgroup: 'objectgroup', imagelayer: 'imagelayer', group: 'group' }),
)
/** A key that a JSON file of each sort has. Not all of them say their type. */
const TOLD_BY = { map: 'orientation', tileset: 'tilewidth', template: 'object' }

/** A map, tileset or template in the shape of Tiled's JSON, whichever way it is written. */
export async function readDocument(files: Files, path: string, sort: keyof typeof TOLD_BY): Promise<Values> {
  const stored = await files.read(path)
  if (stored.length > MAX_DOCUMENT_BYTES) throw new FormatError(`${path} is over ${MAX_DOCUMENT_BYTES / 2 ** 20} MB.`)
  const bytes = asUtf8(stored, path)
  const first = String.fromCharCode(bytes.find((byte) => byte > 32) ?? 0)
  if (first === '<') {
    const root = parseXml(bytes, path)
    if (root.name === sort) return { map: mapOf, tileset: tilesetOf, template: templateOf }[sort](root)
  }
  const json = first === '{' && parseJson(bytes, path)
  if (isValues(json) && TOLD_BY[sort] in json) return json
  throw new FormatError(`${path} is ${bytes.length === 0 ? 'empty' : `not a Tiled ${sort}`}.`)
}

/** `subject` says where in which file the value is. */
export function checked<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const { data, error } = schema.safeParse(value, { reportInput: true })
  if (!error) return data
  const [{ path, message, input }] = error.issues
  const fault = input === undefined ? 'is missing' : `is wrong (${message.replace(/^Invalid input: /, '')})`
  throw new FormatError(`${subject}: ${path.length > 0 ? `“${path.join('.')}”` : 'It'} ${fault}.`)
}

const childrenOf = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? []
const childOf = (element: XmlElement, name: string): XmlElement | undefined => childrenOf(element, name)[0]

function propertiesOf(element: XmlElement): { name: string; value: unknown }[] {
  return childrenOf(childOf(element, 'properties'), 'property').map((property) => {
    const { name, type, value = property.text } = property.attributes
    if (type === 'class')
      return { name, value: Object.fromEntries(propertiesOf(property).map((member) => [member.name, member.value])) }
    if (type === 'bool') return { name, value: /^(true|1)$/i.test(value) }
    return {
      name,
      value: ['int', 'float', 'object'].includes(type) && Number.isFinite(Number(value)) ? Number(value) : value,
    }
  })
}

const valuesOf = (element: XmlElement): Values => ({ ...element.attributes, properties: propertiesOf(element) })

function imageOf(element: XmlElement): Values {
  const { source, trans } = childOf(element, 'image')?.attributes ?? {}
  return { image: source, transparentcolor: trans }
}

function objectOf(element: XmlElement): Values {
  const object = valuesOf(element)
  for (const { name, attributes, text } of element.children) {
    if (name === 'ellipse') object.ellipse = true
    if (name === 'text') object.text = { text }
    if (name === 'polygon' || name === 'polyline')
      object[name] = (attributes.points?.match(/\S+/g) ?? []).map((pair) => ({
        x: pair.split(',')[0],
        y: pair.split(',')[1],
      }))
  }
  return object
}

function layersOf(parent: XmlElement): Values[] {
  return parent.children
    .filter(({ name }) => LAYER_TYPES.has(name))
    .map((element) => {
      const data = childOf(element, 'data')
      const tilesOf = (holder: XmlElement): unknown =>
        data!.attributes.encoding
          ? holder.text
          : childrenOf(holder, 'tile').map(({ attributes }) => Number(attributes.gid ?? 0))
      const chunks = childrenOf(data, 'chunk').map((chunk) => ({ ...chunk.attributes, data: tilesOf(chunk) }))
      return {
        ...valuesOf(element),
        ...data?.attributes,
        type: LAYER_TYPES.get(element.name),
        ...(chunks.length > 0 ? { chunks } : { data: data && tilesOf(data) }),
        objects: childrenOf(element, 'object').map(objectOf),
        layers: layersOf(element),
      }
    })
}

function tilesetOf(element: XmlElement): Values {
  const tiles = childrenOf(element, 'tile').map((tile) => ({
    ...valuesOf(tile),
    ...imageOf(tile),
    objectgroup: { objects: childrenOf(childOf(tile, 'objectgroup'), 'object') },
    animation: childrenOf(childOf(tile, 'animation'), 'frame').map(({ attributes }) => attributes),
  }))
  return { ...valuesOf(element), ...imageOf(element), tileoffset: childOf(element, 'tileoffset')?.attributes, tiles }
}

function mapOf(element: XmlElement): Values {
  return { ...valuesOf(element), tilesets: childrenOf(element, 'tileset').map(tilesetOf), layers: layersOf(element) }
}

function templateOf(element: XmlElement): Values {
  const object = childOf(element, 'object')
  return { object: object && objectOf(object), tileset: childOf(element, 'tileset')?.attributes }
}

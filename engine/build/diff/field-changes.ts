import { z } from 'zod'
import { canonicalJson } from '../../world/binary'
import { HASH_PATTERN } from '../../world/blobs'
import { COLLECTIONS, type CollectionName, type Content } from '../../world/content'
import { sameData } from '../../world/same-data'
import type { ObjectValue } from '../stored-snapshot'
import type { FieldChange } from './changes'
import type { Pair } from './sides'

type Schema = z.GlobalMeta & z.core.JSONSchema.BaseSchema

/** For the fields that are in no form, and so have no title. */
const UNTITLED: Record<string, Schema> = {
  base: { title: 'Based on', refers: 'renderables' },
  dialogue: { title: 'Dialogue', refers: 'dialogues' },
  next: { title: 'Leads to', refers: 'lines' },
  parent: { title: 'Attached to', refers: 'scenery' },
  models: { title: 'Models', refers: 'models' },
  hash: { title: 'File' },
  points: { title: 'Shape' },
  waterLevel: { unit: 'm' },
  timeOfDay: { unit: 'h' },
}
const LONGEST_NAME = 60

const schemas = new Map<CollectionName, Schema>()
const isRecord = (value: unknown): value is ObjectValue => typeof value === 'object' && value !== null
const variantsOf = (schema: Schema): Schema[] => [schema, ...((schema.anyOf ?? schema.oneOf ?? []) as Schema[])]
const inWords = (key: string): string =>
  key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)

/** Of a union, the member that has the field, and is of the value's `type`. */
function memberFor(schema: Schema, value: ObjectValue, key: string): Schema | undefined {
  return variantsOf(schema).find(
    ({ properties }) => properties?.[key] && (properties.type as Schema | undefined)?.const === value.type,
  )
}

function propertyOf(schema: Schema, value: ObjectValue, key: string): Schema {
  return { title: inWords(key), ...UNTITLED[key], ...(memberFor(schema, value, key)?.properties![key] as Schema) }
}

const itemOf = ({ items, refers }: Schema): Schema => ({ refers, ...(items as Schema) })

export function nameOf(content: Content, collection: CollectionName, id: string, value: ObjectValue): string {
  if (collection === 'settings') return 'World settings'
  const { name, text, kind } = value as Partial<Record<string, string>>
  if (text) return `“${text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text}”`
  return name ?? (kind ? kindName(content, collection, kind) : id)
}

export function kindName(content: Content, collection: CollectionName, kind: string): string {
  const [first, second] =
    collection === 'spawns' ? [content.entityKinds, content.items] : [content.prefabs, content.sceneryKinds]
  return (first.get(kind) ?? second.get(kind))?.name ?? kind
}

function show(value: unknown, schema: Schema, content: Content): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  if (typeof value === 'number') {
    const number = (schema.percent ? value * 100 : value).toLocaleString('en', { maximumFractionDigits: 6 })
    const unit = schema.percent ? '%' : (schema.unit ?? '')
    return number + (/^\w/.test(unit) ? ` ${unit}` : unit)
  }
  if (Array.isArray(value)) return value.map((item) => show(item, itemOf(schema), content)).join('; ')
  if (isRecord(value)) {
    const keys = Object.keys(value).filter((key) => key !== 'type' && value[key] !== undefined)
    const parts = keys.map((key) => {
      const property = propertyOf(schema, value, key)
      const text = show(value[key], property, content)
      return typeof value[key] === 'string' ? text : `${property.title!.toLowerCase()} ${text}`
    })
    return [value.type && memberFor(schema, value, 'type')?.title, parts.join(', ')].filter(Boolean).join(' ')
  }
  const text = String(value)
  const also = schema.refers === 'sceneryKinds' ? 'prefabs' : schema.refersAlso
  for (const collection of [schema.refers, also] as (CollectionName | undefined)[]) {
    const named = collection && content[collection].get(text)
    if (named) return nameOf(content, collection, text, named)
  }
  if (HASH_PATTERN.test(text)) return `file ${text.slice(0, 8)}`
  return schema.labels?.[text] ?? (schema.enum ? inWords(text) : text)
}

/** Items that both lists have are no change, wherever they are. The others are paired off in order. */
function compareLists(label: string, lists: Pair<unknown[]>, schema: Schema, contents: Pair<Content>): FieldChange[] {
  const gone = lists.before.map((item, index) => ({ item, index, text: canonicalJson(item) }))
  const come = [...lists.after.entries()].filter(([, item]) => {
    const text = canonicalJson(item)
    const found = gone.findIndex((old) => old.text === text)
    return found < 0 || !gone.splice(found, 1)
  })
  if (gone.length + come.length === 0) return [{ label, after: 'In another order' }]
  return Array.from({ length: Math.max(gone.length, come.length) }, (_, at) => {
    const values = { before: gone[at]?.item, after: come[at]?.[1] }
    return compare(`${label} ${(come[at]?.[0] ?? gone[at].index) + 1}`, values, itemOf(schema), contents, true)
  }).flat()
}

function compare(
  label: string,
  { before, after }: Pair<unknown>,
  schema: Schema,
  contents: Pair<Content>,
  inList = false,
): FieldChange[] {
  if (sameData(before, after)) return []
  const leaf = (write: (value: unknown, content: Content) => string, look?: FieldChange['look']): FieldChange[] => [
    {
      label,
      ...(before !== undefined && { before: write(before, contents.before) }),
      ...(after !== undefined && { after: write(after, contents.after) }),
      ...(look && { look }),
    },
  ]
  if (schema.title === 'Tiles' && [before, after].some(Array.isArray))
    return leaf((rows) => (Array.isArray(rows) ? rows.join('\n') : inWords(String(rows))), 'tiles')
  if (schema.title === 'Shape') {
    const [change] = leaf((points) => `${(points as unknown[]).length} points`)
    return [change.before === change.after ? { label, after: 'Redrawn' } : change]
  }
  if (Array.isArray(before ?? after))
    return compareLists(label, { before: (before ?? []) as [], after: (after ?? []) as [] }, schema, contents)
  const [old, fresh] = [before ?? {}, after ?? {}]
  const alike = isRecord(before) && isRecord(after) && before.type === after.type
  if (!isRecord(old) || !isRecord(fresh) || (inList && !alike))
    return leaf((value, content) => show(value, schema, content), schema.colour ? 'colour' : undefined)
  return Object.keys({ ...fresh, ...old }).flatMap((key) => {
    const property = propertyOf(schema, key in fresh ? fresh : old, key)
    const inner = label ? `${label} › ${property.title}` : property.title!
    return compare(inner, { before: old[key], after: fresh[key] }, property, contents)
  })
}

/** What differs between two values of one object, down to single fields, in the words of the inspector. */
export function fieldChanges(
  collection: CollectionName,
  values: Pair<ObjectValue | undefined>,
  contents: Pair<Content>,
): FieldChange[] {
  if (!schemas.has(collection))
    schemas.set(collection, z.toJSONSchema(COLLECTIONS[collection], { unrepresentable: 'any' }) as Schema)
  return compare('', values, schemas.get(collection)!, contents)
}

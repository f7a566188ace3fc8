import { variantSchema, type CatalogCollection } from '../world/catalog'
import { describeIssues, type Content } from '../world/content'
import { randomId } from '../world/ids'
import { withVariants } from '../world/renderable'
import { addGround } from './catalog-edits'
import { withFields } from './collection'
import { addLine, copyLines } from './dialogue-edits'
import { EditError, type Draft } from './draft'
import type { Fields, ObjectChange } from './edit'

export interface EntryKey {
  collection: CatalogCollection
  id: string
}

const MAX_NAME = 80
const PLAIN_LOOK = { models: ['builtin:placeholder'] }

/** A look that has no name of its own goes by that of the kind that it was made for. */
export function entryName(content: Content, { collection, id }: EntryKey): string {
  const own = content[collection].get(id)?.name
  if (own || collection !== 'renderables') return own ?? id
  return (
    (content.sceneryKinds.get(id) ?? content.entityKinds.get(id) ?? content.items.get(id) ?? content.models.get(id))
      ?.name ?? id
  )
}

function valueOf(draft: Draft, key: EntryKey): Fields {
  const value = draft.valueOf(key)
  if (!value) throw new EditError('It has been deleted.')
  return value
}

function freeName({ content }: Draft, collection: CatalogCollection, stem: string, ending = ''): string {
  const taken = new Set([...content[collection].keys()].map((id) => entryName(content, { collection, id })))
  for (let count = 1; ; count++) {
    const tail = count === 1 ? ending : `${ending} ${count}`
    const name = stem.slice(0, MAX_NAME - tail.length) + tail
    if (!taken.has(name)) return name
  }
}

function add(draft: Draft, collection: CatalogCollection, value: Fields): ObjectChange {
  return collection === 'grounds'
    ? addGround(draft, value as { name: string; colour: string })
    : { op: 'put', collection, id: randomId(), value }
}

/** The new entry is the last change. A kind starts with a look that the world has, or else with a new one. */
export function newEntry(draft: Draft, collection: CatalogCollection): ObjectChange[] {
  const { renderables, sceneryKinds } = draft.content
  const named = (name: string, value: Fields): ObjectChange =>
    add(draft, collection, { name: freeName(draft, collection, name), ...value })
  if (collection === 'grounds') return [named('New ground', { colour: '#b58f62' })]
  if (collection === 'renderables') return [named('New look', PLAIN_LOOK)]
  if (collection === 'skills') return [named('New skill', {})]
  if (collection === 'dialogues') {
    const dialogue = named('New dialogue', {})
    return [...addLine(draft, { dialogue: dialogue.id, text: 'Hello.', opens: true }), dialogue]
  }
  if (collection === 'prefabs') {
    const [kind] = sceneryKinds.has('crate') ? ['crate'] : sceneryKinds.keys()
    if (!kind) throw new EditError('A prefab is made of scenery, so add a scenery kind first.')
    return [named('New prefab', { parts: [{ kind, x: 0, y: 0, rotation: 0, scale: 1 }] })]
  }
  const usual = { sceneryKinds: 'crate', entityKinds: 'villager', items: 'key' }[collection]
  const look = renderables.has(usual) ? [] : newEntry(draft, 'renderables')
  const renderable = look[0]?.id ?? usual
  if (collection === 'items') return [...look, named('New item', { renderable })]
  const tile = { width: 1, height: 1 }
  return [
    ...look,
    collection === 'sceneryKinds'
      ? named('New scenery', { renderable, category: 'Other', footprint: { ...tile, tiles: 'blocked' } })
      : named('New creature', { renderable, ...tile, movement: 'walk', speed: 2, behaviour: 'wander', range: 6 }),
  ]
}

/** The copy is the last change. */
export function duplicateEntry(draft: Draft, key: EntryKey): ObjectChange[] {
  const name = freeName(draft, key.collection, entryName(draft.content, key), ' copy')
  const copy = add(draft, key.collection, { ...valueOf(draft, key), name })
  return [...(key.collection === 'dialogues' ? copyLines(draft, key.id, copy.id) : []), copy]
}

export function makeVariant(draft: Draft, base: string): ObjectChange {
  const key = { collection: 'renderables', id: base } as const
  valueOf(draft, key)
  return add(draft, 'renderables', {
    name: freeName(draft, 'renderables', entryName(draft.content, key), ' variant'),
    base,
  })
}

/** Only these fields are written, so what another author does to the rest survives. Null unsets one. */
export function editEntry(draft: Draft, key: EntryKey, fields: Fields): ObjectChange {
  const current = valueOf(draft, key)
  for (const text of [fields.name, fields.category])
    if (typeof text === 'string' && (text === '' || text.length > MAX_NAME))
      throw new EditError(text ? `It may have ${MAX_NAME} characters at most.` : 'It cannot be empty.')
  if (key.collection === 'renderables') checkLook(draft, key.id, current, fields)
  return { op: 'set', ...key, fields }
}

/** A look's schema is a union, which would drop a field of the other form in silence, or turn the look into that form. */
function checkLook({ content }: Draft, id: string, current: Fields, fields: Fields): void {
  const allowed = 'models' in current ? ['name', 'models'] : Object.keys(variantSchema.shape)
  const stray = Object.keys(fields).find((field) => !allowed.includes(field))
  if (stray) throw new EditError('models' in current ? `Only a variant has a ${stray}.` : `A variant has no ${stray}.`)
  if ('models' in current) return
  const { error } = variantSchema.safeParse(withFields(current, fields))
  if (error) throw new EditError(describeIssues(error))
  if (typeof fields.base === 'string' && withVariants(content.renderables, id).has(fields.base))
    throw new EditError('A look cannot be based on itself, or on one of its own variants.')
}

import type { CatalogCollection } from '../world/catalog'
import { isPlaced, type CollectionName, type Content, type ObjectRef } from '../world/content'
import { linesOf } from '../world/play/dialogue'
import { MENTIONERS, mentionsOf, withMentions, type Mention, type Mentioner } from '../world/play/mentions'
import { withVariants } from '../world/renderable'
import { sameData } from '../world/same-data'
import { modelsOf } from './catalog-edits'
import type { EntryKey } from './catalog-entries'
import { EditError, type Draft } from './draft'
import type { Fields, ObjectChange, ObjectKey } from './edit'
import { removeObjects } from './objects'

/** Which field of which collection names an entry that it cannot do without. In a prefab, it is a field of each part. */
const REFERRERS: Record<CatalogCollection, [collection: CatalogCollection | 'scenery' | 'spawns', field: string][]> = {
  grounds: [],
  renderables: [
    ['renderables', 'base'],
    ['sceneryKinds', 'renderable'],
    ['entityKinds', 'renderable'],
    ['items', 'renderable'],
  ],
  sceneryKinds: [
    ['prefabs', 'kind'],
    ['scenery', 'kind'],
  ],
  entityKinds: [['spawns', 'kind']],
  prefabs: [['scenery', 'kind']],
  items: [['spawns', 'kind']],
  skills: [],
  dialogues: [],
}

export interface Uses {
  /** Variants, kinds, items and prefabs. */
  entries: EntryKey[]
  lines: ObjectKey[]
  placed: ObjectRef[]
}

function* referrers(content: Content, to: CatalogCollection, ids: ReadonlySet<string>): Generator<ObjectKey> {
  for (const [collection, field] of ids.size > 0 ? REFERRERS[to] : []) {
    const names = (value: Fields): boolean =>
      ids.has(value[field] as string) && !(to === 'items' && content.entityKinds.has(value[field] as string))
    for (const [id, value] of content[collection])
      if ('parts' in value ? value.parts.some(names) : names(value)) yield { collection, id }
  }
}

/** What names it, what names those, and so on. */
function dependantsOf(content: Content, { collection, id }: EntryKey): ObjectKey[] {
  const looks = collection === 'renderables' ? withVariants(content.renderables, id) : []
  const reached = new Map<CollectionName, Set<string>>([[collection, new Set([id, ...looks])]])
  for (const step of ['renderables', 'sceneryKinds', 'entityKinds', 'items', 'prefabs'] as const)
    for (const user of referrers(content, step, reached.get(step) ?? new Set()))
      reached.set(user.collection, (reached.get(user.collection) ?? new Set<string>()).add(user.id))
  reached.get(collection)!.delete(id)
  return [...reached].flatMap(([collection, ids]) => [...ids].map((id) => ({ collection, id })))
}

/** Has whatever else mentions those that go mention the replacement, or do without. */
function rewriteMentions(content: Content, going: ObjectKey[], replacement?: string): ObjectChange[] {
  const gone = new Set(going.map(({ collection, id }) => `${collection}/${id}`))
  const goes = ({ collection, id }: ObjectKey): boolean => gone.has(`${collection}/${id}`)
  const swap = (mention: Mention): string | undefined => (goes(mention) ? replacement : mention.id)
  const changes: ObjectChange[] = []
  for (const collection of MENTIONERS)
    for (const [id, object] of content[collection] as ReadonlyMap<string, Mentioner & Fields>) {
      if (!mentionsOf(object).some(goes) || goes({ collection, id })) continue
      const swapped = withMentions(object, swap)
      const changed = Object.keys(object).filter((field) => !sameData(object[field], swapped[field]))
      const fields = Object.fromEntries(changed.map((field) => [field, swapped[field] ?? null]))
      changes.push({ op: 'set', collection, id, fields })
    }
  return changes
}

const sorted = (keys: ObjectKey[]): Uses => ({
  entries: keys.filter((key): key is EntryKey => !isPlaced(key.collection) && key.collection !== 'lines'),
  lines: keys.filter(({ collection }) => collection === 'lines'),
  placed: keys.filter((key): key is ObjectRef => isPlaced(key.collection)),
})

/** All that would show or play differently without it. A ground's tiles are found apart. */
export function usesOf(content: Content, key: EntryKey): Uses {
  const dependants = dependantsOf(content, key)
  const mentioners = rewriteMentions(content, [key, ...dependants]).map(({ collection, id }) => ({ collection, id }))
  return sorted([...dependants, ...mentioners])
}

/** The entries that could stand in for one. A look's own variants could not: they would be based on themselves. */
export function replacementsFor(content: Content, { collection, id }: EntryKey): string[] {
  const excluded = collection === 'renderables' ? withVariants(content.renderables, id) : new Set([id])
  return [...content[collection].keys()].filter((other) => !excluded.has(other))
}

/** Deletes an entry, and has whatever named it name another. */
export function deleteReplacing(draft: Draft, key: EntryKey, replacement: string): ObjectChange[] {
  const { content } = draft
  if (!replacementsFor(content, key).includes(replacement))
    throw new EditError('That cannot take its place: it has been deleted, or is based on it.')
  const changes = [...referrers(content, key.collection, new Set([key.id]))]
    .filter(({ collection, id }) => collection !== key.collection || id !== key.id)
    .map((user): ObjectChange => {
      const [, field] = REFERRERS[key.collection].find(([collection]) => collection === user.collection)!
      if (user.collection !== 'prefabs') return { op: 'set', ...user, fields: { [field]: replacement } }
      const { parts } = content.prefabs.get(user.id)!
      const swapped = parts.map((part) => (part.kind === key.id ? { ...part, kind: replacement } : part))
      return { op: 'set', ...user, fields: { parts: swapped } }
    })
  return [...changes, ...rewriteMentions(content, [key], replacement), ...removeEntries(content, [key])]
}

/** Deletes an entry, and all that cannot do without it. A prefab loses those parts, and goes only if it has no others. */
export function deleteWithUses(draft: Draft, key: EntryKey): ObjectChange[] {
  const { content } = draft
  const dependants = dependantsOf(content, key)
  const { entries, placed } = sorted(dependants)
  const kinds = new Set([key, ...entries].filter(({ collection }) => collection === 'sceneryKinds').map(({ id }) => id))
  const trimmed = new Map<string, ObjectChange>()
  for (const { collection, id } of entries) {
    const parts = collection === 'prefabs' ? content.prefabs.get(id)!.parts.filter(({ kind }) => !kinds.has(kind)) : []
    if (parts.length > 0) trimmed.set(id, { op: 'set', collection, id, fields: { parts } })
  }
  const goneObjects = placed.filter(
    (ref) => ref.collection !== 'scenery' || !trimmed.has(content.scenery.get(ref.id)!.kind),
  )
  const goneEntries = entries.filter(({ collection, id }) => collection !== 'prefabs' || !trimmed.has(id))
  const unmentioned = rewriteMentions(content, [key, ...dependants])
  return [
    ...unmentioned,
    ...removeObjects(draft, goneObjects),
    ...trimmed.values(),
    ...removeEntries(content, [...goneEntries, key]),
  ]
}

/** An uploaded model goes with the last look that shows it, and lines with their dialogue. */
function removeEntries(content: Content, keys: EntryKey[]): ObjectChange[] {
  const looks = new Set(keys.filter(({ collection }) => collection === 'renderables').map(({ id }) => id))
  const shown = new Set([...content.renderables].flatMap(([id, look]) => (looks.has(id) ? [] : modelsOf(look))))
  const models = [...new Set([...looks].flatMap((id) => modelsOf(content.renderables.get(id))))]
    .filter((id) => content.models.has(id) && !shown.has(id))
    .map((id): ObjectKey => ({ collection: 'models', id }))
  const lines = keys
    .flatMap(({ collection, id }) => (collection === 'dialogues' ? linesOf(content.lines, id) : []))
    .map(([id]): ObjectKey => ({ collection: 'lines', id }))
  return [...models, ...lines, ...keys].map((key) => ({ op: 'remove', ...key }))
}

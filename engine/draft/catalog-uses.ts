import type { CatalogCollection } from '../world/catalog'
import { isPlaced, type CollectionName, type Content, type ObjectRef } from '../world/content'
import { withVariants } from '../world/renderable'
import { modelsOf } from './catalog-edits'
import type { EntryKey } from './catalog-entries'
import { EditError, type Draft } from './draft'
import type { Fields, ObjectChange, ObjectKey } from './edit'
import { removeObjects } from './objects'

/** Which field of which collection names an entry. In a prefab, it is a field of each part. */
const REFERRERS: Record<CatalogCollection, [collection: CatalogCollection | 'scenery' | 'spawns', field: string][]> = {
  grounds: [],
  renderables: [
    ['renderables', 'base'],
    ['sceneryKinds', 'renderable'],
    ['entityKinds', 'renderable'],
  ],
  sceneryKinds: [
    ['prefabs', 'kind'],
    ['scenery', 'kind'],
  ],
  entityKinds: [['spawns', 'kind']],
  prefabs: [['scenery', 'kind']],
}

export interface Uses {
  /** Variants, kinds and prefabs. */
  entries: EntryKey[]
  placed: ObjectRef[]
}

function* referrers(content: Content, to: CatalogCollection, ids: ReadonlySet<string>): Generator<ObjectKey> {
  for (const [collection, field] of ids.size > 0 ? REFERRERS[to] : []) {
    const names = (value: Fields): boolean => ids.has(value[field] as string)
    for (const [id, value] of content[collection])
      if ('parts' in value ? value.parts.some(names) : names(value)) yield { collection, id }
  }
}

/** All that would show differently without it: what names it, what names those, and so on. A ground's tiles are found apart. */
export function usesOf(content: Content, { collection, id }: EntryKey): Uses {
  const looks = collection === 'renderables' ? withVariants(content.renderables, id) : []
  const reached = new Map<CollectionName, Set<string>>([[collection, new Set([id, ...looks])]])
  for (const step of ['renderables', 'sceneryKinds', 'entityKinds', 'prefabs'] as const)
    for (const user of referrers(content, step, reached.get(step) ?? new Set()))
      reached.set(user.collection, (reached.get(user.collection) ?? new Set<string>()).add(user.id))
  reached.get(collection)!.delete(id)
  const all = [...reached].flatMap(([collection, ids]) => [...ids].map((id) => ({ collection, id })))
  return {
    entries: all.filter((key): key is EntryKey => !isPlaced(key.collection)),
    placed: all.filter((key): key is ObjectRef => isPlaced(key.collection)),
  }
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
  return [...changes, ...removeEntries(content, [key])]
}

/** Deletes an entry, and all that cannot do without it. A prefab loses those parts, and goes only if it has no others. */
export function deleteWithUses(draft: Draft, key: EntryKey): ObjectChange[] {
  const { content } = draft
  const { entries, placed } = usesOf(content, key)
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
  return [...removeObjects(draft, goneObjects), ...trimmed.values(), ...removeEntries(content, [...goneEntries, key])]
}

/** An uploaded model goes with the last look that shows it. */
function removeEntries(content: Content, keys: EntryKey[]): ObjectChange[] {
  const looks = new Set(keys.filter(({ collection }) => collection === 'renderables').map(({ id }) => id))
  const shown = new Set([...content.renderables].flatMap(([id, look]) => (looks.has(id) ? [] : modelsOf(look))))
  const models = [...new Set([...looks].flatMap((id) => modelsOf(content.renderables.get(id))))]
    .filter((id) => content.models.has(id) && !shown.has(id))
    .map((id): ObjectKey => ({ collection: 'models', id }))
  return [...models, ...keys].map((key) => ({ op: 'remove', ...key }))
}

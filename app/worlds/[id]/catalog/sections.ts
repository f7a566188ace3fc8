import { Boxes, Grid2x2, Palette, PawPrint, Trees, type LucideIcon } from 'lucide-react'
import { capitalised, counted } from '@/app/data/format'
import { entryName, type EntryKey } from '@/engine/draft/catalog-entries'
import type { ObjectKey } from '@/engine/draft/edit'
import type { CatalogCollection } from '@/engine/world/catalog'
import type { CollectionName, Content } from '@/engine/world/content'

export const SECTIONS: Record<CatalogCollection, { title: string; noun: string; icon: LucideIcon; about: string }> = {
  sceneryKinds: {
    title: 'Scenery',
    noun: 'scenery kind',
    icon: Trees,
    about: 'A scenery kind is a look with a footprint.',
  },
  entityKinds: {
    title: 'Entities',
    noun: 'entity kind',
    icon: PawPrint,
    about: 'An entity kind is what a spawn makes.',
  },
  prefabs: {
    title: 'Prefabs',
    noun: 'prefab',
    icon: Boxes,
    about: 'A prefab is scenery that is placed as one. Select scenery in the world, and choose “Make a prefab”.',
  },
  renderables: {
    title: 'Looks',
    noun: 'look',
    icon: Palette,
    about: 'A look is a few models, or another look with changes.',
  },
  grounds: {
    title: 'Ground',
    noun: 'ground material',
    icon: Grid2x2,
    about: 'A ground material is what tiles are painted with.',
  },
}
export const SECTION_NAMES = Object.keys(SECTIONS) as CatalogCollection[]

const OTHER_NOUNS: Partial<Record<CollectionName, string>> = {
  scenery: 'placed object',
  spawns: 'spawn',
  models: 'uploaded model',
}

/** Such as "2 scenery kinds and 40 placed objects". */
export function tally(keys: readonly ObjectKey[]): string {
  const counts = new Map<CollectionName, number>()
  for (const { collection } of keys) counts.set(collection, (counts.get(collection) ?? 0) + 1)
  const phrases = [...counts].map(([name, count]) =>
    counted(count, OTHER_NOUNS[name] ?? SECTIONS[name as CatalogCollection].noun),
  )
  return new Intl.ListFormat('en-GB').format(phrases)
}

/** A row of a list. */
export interface Item {
  id: string
  name: string
  detail: string
}

function detailOf(content: Content, { collection, id }: EntryKey): string {
  const entry = content[collection].get(id)!
  if ('category' in entry) return entry.category
  if ('behaviour' in entry) return entry.player ? 'Player' : capitalised(entry.behaviour)
  if ('parts' in entry) return counted(entry.parts.length, 'part')
  if ('models' in entry) return counted(entry.models.length, 'model')
  if ('base' in entry) return `Variant of ${entryName(content, { collection, id: entry.base })}`
  return entry.texture ? (entry.texture.colour.startsWith('builtin:') ? 'Pattern' : 'Texture') : 'Plain colour'
}

const { compare } = new Intl.Collator('en', { numeric: true })
export const byName = (a: Item, b: Item): number => compare(a.name, b.name) || (a.id < b.id ? -1 : 1)

export function itemsOf(
  content: Content,
  collection: CatalogCollection,
  ids: Iterable<string> = content[collection].keys(),
): Item[] {
  return [...ids]
    .map((id) => ({ id, name: entryName(content, { collection, id }), detail: detailOf(content, { collection, id }) }))
    .sort(byName)
}

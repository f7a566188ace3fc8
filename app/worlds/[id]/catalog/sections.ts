import {
  Boxes,
  GraduationCap,
  Grid2x2,
  MessagesSquare,
  Palette,
  PawPrint,
  Sword,
  Trees,
  type LucideIcon,
} from 'lucide-react'
import { capitalised, counted } from '@/app/data/format'
import { entryName, type EntryKey } from '@/engine/draft/catalog-entries'
import type { ObjectKey } from '@/engine/draft/edit'
import type { CatalogCollection } from '@/engine/world/catalog'
import type { CollectionName, Content } from '@/engine/world/content'
import { linesOf } from '@/engine/world/play/dialogue'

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
  items: {
    title: 'Items',
    noun: 'item',
    icon: Sword,
    about: 'An item is something to carry, wear or eat.',
  },
  skills: {
    title: 'Skills',
    noun: 'skill',
    icon: GraduationCap,
    about: 'A skill gains levels with experience, and a condition can ask for one.',
  },
  dialogues: {
    title: 'Dialogues',
    noun: 'dialogue',
    icon: MessagesSquare,
    about: 'A dialogue is what a character says, and what a player can answer.',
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
  areas: 'area',
  lines: 'line',
  models: 'uploaded model',
}

/** An entry, and in a dialogue perhaps one of its lines. */
export type CatalogPlace = EntryKey & { line?: string }

/** Where an object is edited, if that is in the catalog. */
export function placeInCatalog(content: Content, { collection, id }: ObjectKey): CatalogPlace | undefined {
  const dialogue = collection === 'lines' ? content.lines.get(id)?.dialogue : undefined
  if (dialogue && content.dialogues.has(dialogue)) return { collection: 'dialogues', id: dialogue, line: id }
  const section = SECTION_NAMES.find((name) => name === collection)
  return section && content[section].has(id) ? { collection: section, id } : undefined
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
  if (collection === 'dialogues') return counted(linesOf(content.lines, id).length, 'line')
  if (collection === 'skills') return content.skills.get(id)!.trainedBy ? 'Trained by fighting' : 'Granted by effects'
  if (collection === 'items') {
    const { slot, heals } = content.items.get(id)!
    return slot ? capitalised(slot) : heals ? `Heals ${heals} hp` : 'Carried'
  }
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

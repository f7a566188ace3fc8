import type { Workbench } from '@/engine/tools/workbench'
import { BUILTIN_CATALOG } from '@/engine/world/builtin-catalog'
import type { Content } from '@/engine/world/content'

/** The type of the data in a drag from the shelf. */
export const SHELF_DRAG = 'application/x-worldloom-shelf'

export type Section = 'scenery' | 'spawns' | 'grounds'

export interface ShelfItem {
  collection: 'sceneryKinds' | 'prefabs' | 'entityKinds' | 'items' | 'grounds'
  id: string
  name: string
  category: string
}

/** The team's own come first, and the built-in ones keep the order that they were designed in. */
const BUILTIN_ORDER = new Map([...BUILTIN_CATALOG.renderables.keys()].map((id, index) => [id, index]))

export function shelfItems(content: Content, section: Section): ShelfItem[] {
  const { grounds, sceneryKinds, entityKinds, prefabs } = content
  const items: Record<Section, () => ShelfItem[]> = {
    grounds: () => [...grounds].map(([id, { name }]) => ({ collection: 'grounds', id, name, category: 'Ground' })),
    spawns: () => [
      ...[...entityKinds].map(([id, { name, player }]): ShelfItem => ({
        collection: 'entityKinds',
        id,
        name: player ? `${name} start` : name,
        category: player ? 'Players' : 'Creatures',
      })),
      ...[...content.items]
        .filter(([id]) => !entityKinds.has(id))
        .map(([id, { name }]): ShelfItem => ({ collection: 'items', id, name, category: 'Items' })),
    ],
    scenery: () => [
      ...[...prefabs].map(([id, { name }]): ShelfItem => ({ collection: 'prefabs', id, name, category: 'Prefabs' })),
      ...[...sceneryKinds].map(([id, { name, category }]): ShelfItem => ({
        collection: 'sceneryKinds',
        id,
        name,
        category,
      })),
    ],
  }
  const order = ({ id }: ShelfItem): number => BUILTIN_ORDER.get(id) ?? -1
  return items[section]().sort((a, b) => order(a) - order(b) || a.name.localeCompare(b.name))
}

/** The section that the tool in hand takes from. */
export function sectionFor({ optionNames }: Workbench): Section | undefined {
  if (optionNames.includes('ground')) return 'grounds'
  if (optionNames.includes('entityKind')) return 'spawns'
  return optionNames.some((name) => ['sceneryKind', 'scatterKinds', 'fenceKind'].includes(name)) ? 'scenery' : undefined
}

export function isChosen({ optionNames, options }: Workbench, { collection, id }: ShelfItem): boolean {
  if (collection === 'grounds') return optionNames.includes('ground') && options.ground === id
  if (collection === 'entityKinds' || collection === 'items')
    return optionNames.includes('entityKind') && options.entityKind === id
  if (optionNames.includes('scatterKinds')) return options.scatterKinds.some(({ kind }) => kind === id)
  return optionNames.includes('fenceKind')
    ? options.fenceKind === id
    : optionNames.includes('sceneryKind') && options.sceneryKind === id
}

/** Puts it in hand, with the tool that places one of it. */
export function takeUp(workbench: Workbench, { collection, id }: Pick<ShelfItem, 'collection' | 'id'>): void {
  const [option, tool] =
    collection === 'grounds'
      ? (['ground', 'paint'] as const)
      : collection === 'entityKinds' || collection === 'items'
        ? (['entityKind', 'spawns'] as const)
        : (['sceneryKind', 'scenery'] as const)
  workbench.setOptions({ [option]: id })
  workbench.chooseTool(tool)
}

/** A scatter brush or a fence that is in hand stays there, and takes the kind. */
export function choose(workbench: Workbench, item: ShelfItem): void {
  const { optionNames, options } = workbench
  const scenery = item.collection === 'sceneryKinds' || item.collection === 'prefabs'
  if (scenery && optionNames.includes('scatterKinds')) {
    const others = options.scatterKinds.filter(({ kind }) => kind !== item.id)
    workbench.setOptions({
      scatterKinds: isChosen(workbench, item) ? others : [...others, { kind: item.id, weight: 3 }],
    })
  } else if (scenery && optionNames.includes('fenceKind')) workbench.setOptions({ fenceKind: item.id })
  else takeUp(workbench, item)
}

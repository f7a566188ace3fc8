import { BUILTIN_DIALOGUES } from './builtin-dialogues'
import { BUILTIN_ENTITIES } from './builtin-entities'
import { BUILTIN_GROUNDS } from './builtin-grounds'
import { BUILTIN_ITEMS, BUILTIN_SKILLS } from './builtin-items'
import { BUILTIN_SCENERY } from './builtin-scenery'
import type { Catalog, EntityKind, Renderable, SceneryKind } from './catalog'
import type { Content } from './content'
import type { Item } from './play/item'

type BuiltinCatalog = Catalog & Pick<Content, 'items' | 'skills' | 'dialogues' | 'lines'>

function assembleCatalog(): BuiltinCatalog {
  const renderables = new Map<string, Renderable>()
  const sceneryKinds = new Map<string, SceneryKind>()
  const entityKinds = new Map<string, EntityKind>()
  for (const [category, entries] of Object.entries(BUILTIN_SCENERY)) {
    for (const [id, { look, ...kind }] of Object.entries(entries)) {
      renderables.set(id, look ?? { models: [`builtin:${id}`] })
      sceneryKinds.set(id, { ...kind, category, renderable: id })
    }
  }
  for (const [id, kind] of Object.entries(BUILTIN_ENTITIES)) {
    renderables.set(id, { models: [`builtin:${id}`] })
    entityKinds.set(id, { ...kind, renderable: id })
  }
  const items = new Map<string, Item>()
  for (const [id, item] of Object.entries(BUILTIN_ITEMS)) {
    renderables.set(id, { models: [`builtin:${id}`] })
    items.set(id, { ...item, renderable: id })
  }
  const dialogues = Object.entries(BUILTIN_DIALOGUES)
  return {
    grounds: new Map(Object.entries(BUILTIN_GROUNDS)),
    renderables,
    sceneryKinds,
    entityKinds,
    items,
    skills: new Map(Object.entries(BUILTIN_SKILLS)),
    dialogues: new Map(dialogues.map(([id, { name }]) => [id, { name }])),
    lines: new Map(
      dialogues.flatMap(([dialogue, { lines }]) =>
        Object.entries(lines).map(([id, line], order) => [id, { ...line, dialogue, order }] as const),
      ),
    ),
  }
}

/** What a new world starts with. Each kind has a renderable with the same id. */
export const BUILTIN_CATALOG: BuiltinCatalog = assembleCatalog()

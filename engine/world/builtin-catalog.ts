import { BUILTIN_ENTITIES } from './builtin-entities'
import { BUILTIN_GROUNDS } from './builtin-grounds'
import { BUILTIN_SCENERY } from './builtin-scenery'
import type { Catalog, EntityKind, Renderable, SceneryKind } from './catalog'

function assembleCatalog(): Catalog {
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
  return { grounds: new Map(Object.entries(BUILTIN_GROUNDS)), renderables, sceneryKinds, entityKinds }
}

/** What a new world starts with. Each kind has a renderable with the same id. */
export const BUILTIN_CATALOG: Catalog = assembleCatalog()

import type { CollectionName } from '../../world/content'
import { MENTIONERS, mentionsOf, type Mentioner } from '../../world/play/mentions'
import type { ObjectValue } from '../stored-snapshot'

export const keyOf = (collection: CollectionName, id: string): string => `${collection}/${id}`

/** By collection and field: the collections in which the ids that it holds are found. */
const NAMED: Partial<Record<CollectionName, Record<string, CollectionName[]>>> = {
  renderables: { base: ['renderables'], models: ['models'] },
  sceneryKinds: { renderable: ['renderables'] },
  entityKinds: { renderable: ['renderables'] },
  items: { renderable: ['renderables'] },
  lines: { dialogue: ['dialogues'], choices: ['lines'] },
  prefabs: { parts: ['sceneryKinds'] },
  scenery: { kind: ['sceneryKinds', 'prefabs'], parent: ['scenery'], layer: ['layers'] },
  spawns: { kind: ['entityKinds', 'items'], route: ['routes'], layer: ['layers'] },
  areas: { layer: ['layers'] },
  routes: { layer: ['layers'] },
}

/** A field holds an id, a list of them, a prefab's parts or a line's choices. */
function idsIn(value: unknown): string[] {
  const rows = [value].flat() as (string | { kind?: string; next?: string })[]
  return rows.flatMap((row) => (typeof row === 'string' ? row : (row.kind ?? row.next ?? [])))
}

/** The keys of all that an object may be naming, each with the field that names it. */
export function referencesOf(collection: CollectionName, object: ObjectValue = {}): [key: string, field: string][] {
  const mentions = MENTIONERS.some((name) => name === collection)
  return Object.entries(object).flatMap(([field, value]) => {
    const named = NAMED[collection]?.[field]?.flatMap((into) => idsIn(value).map((id) => keyOf(into, id))) ?? []
    const mentioned = mentions ? mentionsOf({ [field]: value } as Mentioner) : []
    const keys = [...named, ...mentioned.map((mention) => keyOf(mention.collection, mention.id))]
    return keys.map((key): [string, string] => [key, field])
  })
}

/** What it is a part of, and is deleted with: scenery's parent, or a line's dialogue. */
export function wholeOf(collection: CollectionName, { parent, dialogue }: ObjectValue): string | undefined {
  if (collection === 'lines') return keyOf('dialogues', dialogue as string)
  return collection === 'scenery' && parent ? keyOf('scenery', parent as string) : undefined
}

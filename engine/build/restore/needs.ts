import type { CollectionName, Content, ObjectOf } from '../../world/content'
import { linesOf } from '../../world/play/dialogue'
import { mentionsOf } from '../../world/play/mentions'
import { spawnEntry } from '../../world/spawn'
import { putBack, type Key, type WorkingCopy } from './working-copy'

const one = (collection: CollectionName, id: string | undefined): Key[] =>
  id === undefined ? [] : [{ collection, id }]

/** What an object names, in the content that it comes from. */
const NEEDS: { [Name in CollectionName]?: (value: ObjectOf<Name>, content: Content, id: string) => Key[] } = {
  scenery: ({ kind, layer }, { prefabs }) => [
    ...one(prefabs.has(kind) ? 'prefabs' : 'sceneryKinds', kind),
    ...one('layers', layer),
  ],
  spawns: (spawn, content) => [
    spawnEntry(content, spawn.kind),
    ...one('routes', spawn.route),
    ...one('layers', spawn.layer),
    ...mentionsOf(spawn),
  ],
  areas: (area) => [...one('layers', area.layer), ...mentionsOf(area)],
  routes: ({ layer }) => one('layers', layer),
  prefabs: ({ parts }) => parts.flatMap(({ kind }) => one('sceneryKinds', kind)),
  sceneryKinds: ({ renderable }) => one('renderables', renderable),
  entityKinds: (kind) => [...one('renderables', kind.renderable), ...mentionsOf(kind)],
  items: ({ renderable }) => one('renderables', renderable),
  renderables: (look) =>
    'base' in look ? one('renderables', look.base) : look.models.flatMap((id) => one('models', id)),
  dialogues: (_, { lines }, id) => linesOf(lines, id).flatMap(([line]) => one('lines', line)),
  lines: mentionsOf,
}

/** Brings back all that the restored objects name and that has been deleted since, and returns it. What still exists stays as it is. */
export function bringBackNeeds(copy: WorkingCopy, past: Content, restored: readonly Key[]): Key[] {
  const queue = [...restored]
  for (const { collection, id } of queue) {
    const value = past[collection].get(id)
    for (const need of (value && NEEDS[collection]?.(value as never, past, id)) ?? []) {
      if (copy[need.collection].has(need.id) || !past[need.collection].has(need.id)) continue
      putBack(copy, past, need)
      queue.push(need)
    }
  }
  return queue.slice(restored.length)
}

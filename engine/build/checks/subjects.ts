import type { Content } from '../../world/content'
import type { Point } from '../../world/coordinates'
import { placeableName, type Placeables } from '../../world/prefab'
import type { PlacedScenery } from '../../world/scenery'
import { spawnKindOf, type Spawn } from '../../world/spawn'
import type { Fix, Subject } from './problem'

export const tileOf = ({ x, y }: Point): Point => ({ x: Math.floor(x), y: Math.floor(y) })

export const removal = (object: Subject, label = 'Delete it'): Fix => ({ label, op: 'remove', ...object })

export const moveTo = (id: string, { x, y }: Point): Fix => ({
  label: `Move it to (${x}, ${y})`,
  op: 'set',
  collection: 'spawns',
  id,
  fields: { x, y },
})

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

export const inOrder = <Value>(objects: ReadonlyMap<string, Value>): [string, Value][] =>
  [...objects].sort(([a], [b]) => compareText(a, b))

/** What a finding says of the object that it is about. */
export interface About {
  name: string
  object: Subject
  place?: Point
}

export function aboutScenery(catalog: Placeables, scenery: PlacedScenery): Required<About> {
  const name = scenery.name ?? placeableName(catalog, scenery.kind) ?? scenery.kind
  return { name, object: { collection: 'scenery', id: scenery.id }, place: tileOf(scenery) }
}

export function aboutSpawn(catalog: Pick<Content, 'entityKinds' | 'items'>, id: string, spawn: Spawn): Required<About> {
  const kind = spawnKindOf(catalog, spawn.kind)?.name ?? spawn.kind
  const name = spawn.name ?? (catalog.entityKinds.get(spawn.kind)?.player ? `${kind} start` : kind)
  return { name, object: { collection: 'spawns', id }, place: tileOf(spawn) }
}

export const excerpt = (text: string): string => text.replace(/\s+/g, ' ').replace(/^(.{30}).{2,}/u, '$1…')

export function aboutLine({ lines, dialogues }: Pick<Content, 'lines' | 'dialogues'>, id: string): About {
  const { text, dialogue } = lines.get(id)!
  const name = `The line “${excerpt(text)}” of ${dialogues.get(dialogue)?.name ?? dialogue}`
  return { name, object: { collection: 'lines', id } }
}

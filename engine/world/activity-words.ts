import { isPlaced, type CollectionName } from './content'
import { boxesOverlap, grownBy, type Box } from './coordinates'
import { centreOf, distance, extentOf, outlineOf } from './polygon'

const MAX_PLACES = 6
/** Work this near to a place is part of it, in tiles. */
const NEAR = 16
const MOST_NAMED = 3

export interface ObjectDeed {
  collection: CollectionName
  verb: 'added' | 'removed' | 'moved' | 'turned' | 'changed'
  /** For scenery and spawns, their kind's. */
  name?: string
}

/** What was done to the ground is already in words. */
export type Deed = ObjectDeed | string

export const NOUNS: Partial<Record<CollectionName, string>> = {
  grounds: 'ground material',
  models: 'model',
  renderables: 'look',
  sceneryKinds: 'scenery kind',
  entityKinds: 'entity kind',
  items: 'item',
  skills: 'skill',
  dialogues: 'dialogue',
  lines: 'dialogue line',
  prefabs: 'prefab',
  layers: 'layer',
  areas: 'area',
  routes: 'route',
}

export const listed = (parts: string[]): string => new Intl.ListFormat('en-GB').format(parts)

function plural(noun: string): string {
  if (/(sheep|deer|fish|grass|[^su]s)$/.test(noun)) return noun
  if (/(s|x|ch|sh)$/.test(noun)) return `${noun}es`
  return /[^aeiou]y$/.test(noun) ? `${noun.slice(0, -1)}ies` : /lf$/.test(noun) ? `${noun.slice(0, -1)}ves` : `${noun}s`
}

export function several(count: number, noun: string): string {
  if (count > 1) return `${count.toLocaleString('en')} ${plural(noun)}`
  return plural(noun) === noun && !/(sheep|deer|fish)$/.test(noun)
    ? noun
    : `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`
}

export function describeObjects(deeds: ObjectDeed[]): string {
  const groups = new Map<string, { count: number; deed: ObjectDeed }>()
  for (const deed of deeds) {
    const noun = NOUNS[deed.collection] ?? deed.name?.toLowerCase() ?? 'object'
    groups.set(noun, { count: (groups.get(noun)?.count ?? 0) + 1, deed })
  }
  const sorted = [...groups].sort(([, a], [, b]) => b.count - a.count)
  const named = sorted.length > MOST_NAMED ? sorted.slice(0, MOST_NAMED - 1) : sorted
  const others = sorted.slice(named.length).reduce((sum, [, { count }]) => sum + count, 0)
  const parts = named.map(([noun, { count, deed }]) =>
    count === 1 && deed.name && NOUNS[deed.collection] ? `the ${noun} “${deed.name}”` : several(count, noun),
  )
  return listed(others > 0 ? [...parts, several(others, 'other thing')] : parts)
}

/** Such as "raised ground and placed 12 oaks", in the order that each sort of thing was first done. */
export function describeDeeds(deeds: Deed[]): string {
  const clauses = new Set<string>()
  const byVerb = new Map<string, ObjectDeed[]>()
  for (const deed of deeds) {
    if (typeof deed === 'string') clauses.add(deed)
    else if (deed.collection === 'settings') clauses.add('changed the world’s settings')
    else {
      const verb = deed.verb === 'added' && isPlaced(deed.collection) ? 'placed' : deed.verb
      if (!byVerb.has(verb)) byVerb.set(verb, [])
      byVerb.get(verb)!.push(deed)
    }
  }
  const all = [...clauses, ...[...byVerb].map(([verb, objects]) => `${verb} ${describeObjects(objects)}`)]
  // A clause that is a list itself would run into the next.
  return all.length > 1 && all.some((clause) => clause.includes(' and ')) ? all.join('; ') : listed(all)
}

export function enclosing(boxes: Box[]): Box {
  const { x, y, width, height } = extentOf(boxes.flatMap(outlineOf))
  const [west, south] = [Math.floor(x), Math.floor(y)]
  return { x: west, y: south, width: Math.ceil(x + width) - west, height: Math.ceil(y + height) - south }
}

/** Joins the box to the places that it is near, or to the nearest if there are already as many as may be. */
export function withPlace(places: Box[], box: Box): Box[] {
  const away = (place: Box): number => distance(centreOf(place), centreOf(box))
  let joined = places.filter((place) => boxesOverlap(grownBy(place, NEAR), box))
  if (joined.length === 0 && places.length >= MAX_PLACES)
    joined = places.toSorted((a, b) => away(a) - away(b)).slice(0, 1)
  const whole = enclosing([box, ...joined])
  if (joined.length === 0) return [...places, whole]
  return places.flatMap((place) => (place === joined[0] ? whole : joined.includes(place) ? [] : place))
}

import { NOUNS } from '../../world/activity-words'
import { isPlaced, type CollectionName } from '../../world/content'
import type { Point } from '../../world/coordinates'
import { sameData } from '../../world/same-data'
import type { ChangedObject } from '../snapshot-changes'
import { STORED_COLLECTIONS, type ObjectValue } from '../stored-snapshot'
import { MOST_FIELDS, type EntryChange, type FieldChange, type ObjectChange, type Verb } from './changes'
import { fieldChanges, nameOf } from './field-changes'
import { extentOfChange, type PlacedChange } from './object-diff'
import { SIDE_NAMES, type Sides } from './sides'

const nounOf = (collection: CollectionName): string =>
  NOUNS[collection] ?? (collection === 'spawns' ? 'spawn' : collection)
const tileOf = ({ x, y }: Point): string => [x, y].map((value) => Number(value.toFixed(2))).join(', ')

function without(value: ObjectValue | undefined, keys: string[]): ObjectValue | undefined {
  return value && Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key)))
}

/** A ground's code is only how tiles name it. */
export function catalogChanges(changed: ChangedObject[]): (ChangedObject & { verb: Verb })[] {
  const verbs: Verb[] = ['changed', 'removed', 'added']
  return changed
    .filter(({ collection }) => !isPlaced(collection))
    .map((change) => {
      const [before, after] = [without(change.before, ['code']), without(change.after, ['code'])]
      return { ...change, before, after, verb: verbs[!before ? 2 : !after ? 1 : 0] }
    })
    .filter(({ before, after }) => !sameData(before, after))
    .sort(
      (a, b) =>
        verbs.indexOf(a.verb) - verbs.indexOf(b.verb) ||
        STORED_COLLECTIONS.indexOf(a.collection) - STORED_COLLECTIONS.indexOf(b.collection),
    )
}

export function nameOfChange({ collection, id, before, after }: ChangedObject, sides: Sides): string {
  return nameOf(sides[after ? 'after' : 'before'].content, collection, id, (after ?? before)!)
}

function capped(fields: FieldChange[]): FieldChange[] {
  const more = fields.length - MOST_FIELDS
  return more > 0 ? [...fields.slice(0, MOST_FIELDS), { label: 'Other fields', after: `${more} more` }] : fields
}

export function describeEntry(
  change: ChangedObject & { verb: Verb },
  sides: Sides,
  unsaid: string[] = [],
): EntryChange {
  const { collection, id, verb } = change
  const hidden = verb === 'added' ? [...unsaid, 'name'] : unsaid
  const values = { before: without(change.before, hidden), after: without(change.after, hidden) }
  const contents = { before: sides.before.content, after: sides.after.content }
  const fields = verb === 'removed' ? [] : capped(fieldChanges(collection, values, contents))
  return { collection, id, name: nameOfChange(change, sides), noun: nounOf(collection), verb, fields }
}

/** Where a spawn's override was set or cleared, the other side shows its kind's value. */
function withTraits(change: PlacedChange, sides: Sides): PlacedChange {
  const { collection, before, after } = change
  if (collection !== 'spawns' || !before || !after) return change
  const [old, fresh] = SIDE_NAMES.map((side) => {
    const kind: ObjectValue = sides[side].content.entityKinds.get(change[side]!.kind as string) ?? {}
    return Object.fromEntries(Object.keys({ ...before, ...after }).map((key) => [key, change[side]![key] ?? kind[key]]))
  })
  return { ...change, before: old, after: fresh }
}

export function describeObject(change: PlacedChange, sides: Sides): ObjectChange {
  const { collection, verb, from, to, before, after } = change
  const unsaid = { added: ['kind', 'rotation', 'scale', 'points'], moved: ['points'], changed: [], removed: [] }[verb]
  const entry = describeEntry(withTraits(change, sides), sides, ['x', 'y', ...unsaid])
  if (verb === 'moved') entry.fields.unshift({ label: 'Place', before: tileOf(from!), after: tileOf(to!) })
  if (before === after) {
    const edited = (side: keyof Sides): unknown => sides[side].content.prefabs.get(after!.kind as string)?.parts
    entry.fields.push({
      label: 'Follows',
      after: sameData(edited('before'), edited('after')) ? 'Its parent' : 'Its prefab',
    })
  }
  const origin = verb === 'moved' && { from: { x: from!.x, y: from!.y } }
  return { ...entry, collection, box: extentOfChange(change, sides), ...origin }
}

import { NOUNS as SHARED_NOUNS } from '../../world/activity-words'
import type { CollectionName } from '../../world/content'
import { grownBy, type Point } from '../../world/coordinates'
import { extentOf } from '../../world/polygon'
import { sameData } from '../../world/same-data'
import type { ObjectValue } from '../stored-snapshot'
import type { Contest } from './contests'
import { deleterOf, type Entries, type Entry } from './object-entries'
import type { ObjectFinder } from './object-finder'
import { otherSide, overlapId, SIDES, type Overlap, type Side, type Three } from './overlap'
import { referencesOf } from './references'

/** Past this many, the rest are settled together as one overlap. */
export const MOST_OBJECT_OVERLAPS = 300
const LONGEST_VALUE = 60

const NOUNS = { ...SHARED_NOUNS, spawns: 'spawn' }
const FIELD_WORDS: Record<string, string> = { renderable: 'look', hash: 'file', points: 'shape', when: 'conditions' }

const shortened = (text: string): string => (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text)
const rounded = (value: number): number => Math.round(value * 100) / 100
const sentence = (parts: string[]): string => parts.join('; ').replace(/^./, (first) => first.toUpperCase())

/** The name of what a field names, such as a kind. */
async function nameIn(
  finder: ObjectFinder,
  collection: CollectionName,
  object: ObjectValue,
  field: string,
): Promise<string | undefined> {
  for (const [key] of referencesOf(collection, { [field]: object[field] })) {
    const [into, id] = key.split('/') as [CollectionName, string]
    const named = await finder.get(into, id)
    if (named) return nameOf(finder, into, id, named)
  }
  return undefined
}

async function nameOf(
  finder: ObjectFinder,
  collection: CollectionName,
  id: string,
  object: ObjectValue,
): Promise<string> {
  if (collection === 'settings') return 'World settings'
  if (collection === 'lines') return `“${shortened(object.text as string)}”`
  if (object.name) return object.name as string
  return (object.kind ? await nameIn(finder, collection, object, 'kind') : undefined) ?? id
}

async function describeFields(finder: ObjectFinder, entry: Entry, side: Side, fields: string[]): Promise<string[]> {
  const { collection, base } = entry
  const object = entry[side]!
  const parts = new Set<string>()
  for (const field of fields) {
    const value = object[field]
    if (sameData(base?.[field], value)) continue
    const word = FIELD_WORDS[field] ?? field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    if (['x', 'y', 'parent'].includes(field) && object.parent !== base?.parent)
      parts.add(object.parent ? `attached to ${await nameIn(finder, collection, object, 'parent')}` : 'detached')
    else if (field === 'x' || field === 'y') {
      const { x, y } = (await finder.placeOf(object))!
      parts.add(`moved to (${rounded(x - 0.5)}, ${rounded(y - 0.5)})`)
    } else if (value === undefined) parts.add(`${word} unset`)
    else if (typeof value === 'object' || field === 'hash') parts.add(`${word} changed`)
    else if (typeof value === 'boolean') parts.add(`${word} ${value ? 'on' : 'off'}`)
    else if (typeof value === 'number') parts.add(`${word} ${rounded(value)}${field === 'rotation' ? '°' : ''}`)
    else parts.add(`${word}: ${(await nameIn(finder, collection, object, field)) ?? shortened(value as string)}`)
  }
  return [...parts]
}

async function describeSide(contest: Contest, entries: Entries, side: Side, finder: ObjectFinder): Promise<string> {
  const { cause, stakes, uses } = contest
  const users = new Set(uses.map(({ key }) => key)).size
  const newUses = `${users.toLocaleString('en')} new ${users === 1 ? 'use' : 'uses'}`
  const parts: string[] = []
  for (const { key, fields } of stakes) {
    const entry = entries.get(key)!
    const object = entry[side]
    if (!object) return users > 0 ? `Deleted, so that its ${newUses} would go too` : 'Deleted'
    const changes = await describeFields(finder, entry, side, fields ?? Object.keys({ ...entry.base, ...object }))
    const name = cause === 'loop' ? `${await nameOf(finder, entry.collection, entry.id, object)} ` : ''
    parts.push(...changes.map((change) => name + change))
  }
  return sentence(users > 0 ? [`kept, with ${newUses}`, ...parts] : parts)
}

async function describe(
  contest: Contest,
  entries: Entries,
  finders: Three<ObjectFinder>,
): Promise<Omit<Overlap, 'id'>> {
  const entry = entries.get(contest.stakes[0].key)!
  const { collection, id } = entry
  const holder = otherSide(deleterOf(entry) ?? 'theirs')
  const name = await nameOf(finders[holder], collection, id, entry[holder]!)
  const places = { ours: await finders.ours.placeOf(entry.ours), theirs: await finders.theirs.placeOf(entry.theirs) }
  const [firstUse] = contest.uses
  places[holder] ??= firstUse && (await finders[holder].placeOf(entries.get(firstUse.key)![holder]))
  const points: Point[] = SIDES.flatMap((side) => places[side] ?? [])
  return {
    kind: 'object',
    title: NOUNS[collection] ? `${name} (${NOUNS[collection]})` : name,
    ours: await describeSide(contest, entries, 'ours', finders.ours),
    theirs: await describeSide(contest, entries, 'theirs', finders.theirs),
    ...(points.length > 0 && { places, box: grownBy(extentOf(points), 1) }),
  }
}

/** All that a choice would overwrite or bring, on either side. */
const contentsOf = ({ stakes, uses }: Contest, entries: Entries): unknown =>
  [...stakes, ...uses].map(({ key, fields }) => [
    key,
    SIDES.map((side) => entries.get(key)![side]).map((value) =>
      value && fields ? fields.map((field) => value[field] ?? null) : (value ?? null),
    ),
  ])

export async function describeContests(
  contests: Contest[],
  entries: Entries,
  finders: Three<ObjectFinder>,
): Promise<{ overlap: Overlap; contests: Contest[] }[]> {
  const placeOf = ({ cause, stakes }: Contest): string => `${cause === 'loop' ? 'loop:' : ''}${stakes[0].key}`
  const sorted = contests.toSorted((a, b) => (placeOf(a) < placeOf(b) ? -1 : 1))
  const described = []
  for (const contest of sorted.slice(0, MOST_OBJECT_OVERLAPS)) {
    const id = overlapId(placeOf(contest), contentsOf(contest, entries))
    described.push({ overlap: { id, ...(await describe(contest, entries, finders)) }, contests: [contest] })
  }
  const rest = sorted.slice(MOST_OBJECT_OVERLAPS)
  if (rest.length === 0) return described
  const contents = rest.map((contest) => contentsOf(contest, entries))
  const [title, each] = [`${rest.length.toLocaleString('en')} more that both drafts changed`, 'Each as it is there']
  const overlap = { id: overlapId('more', contents), kind: 'object', title, ours: each, theirs: each } as const
  return [...described, { overlap, contests: rest }]
}

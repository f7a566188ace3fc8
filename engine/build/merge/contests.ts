import { fieldsWith } from './merge-fields'
import { deleterOf, type Entries, type Entry } from './object-entries'
import type { ObjectFinder } from './object-finder'
import { otherSide, SIDES, type Side } from './overlap'
import { keyOf, referencesOf } from './references'

/** Some fields of an object, or with none named the whole of it. */
export interface Stake {
  key: string
  fields?: string[]
}

/** An overlap of objects. Settling it gives each stake the value that the chosen side has. */
export interface Contest {
  cause: 'fields' | 'deletion' | 'loop'
  /** The object that it is about comes first. */
  stakes: Stake[]
  /** Of a deletion: what has begun to use the object, and gives that up if it goes. */
  uses: Stake[]
}

export async function findContests(entries: Entries, unchanged: ObjectFinder): Promise<Contest[]> {
  const contests: Contest[] = []
  const usesOf = newUses(entries)
  for (const [key, entry] of entries) {
    const { clash } = entry
    const deleter = deleterOf(entry)
    const uses = deleter ? usesOf(key, deleter) : []
    if (!clash && uses.length === 0) continue
    const fields = clash === 'whole' ? undefined : clash
    contests.push({ cause: deleter ? 'deletion' : 'fields', stakes: [{ key, fields }], uses })
  }
  return [...contests, ...(await findLoops(entries, unchanged))]
}

/** Gives what would be left naming nothing, were a side's deletion to stand, and what names those in turn. */
function newUses(entries: Entries): (key: string, deleter: Side) => Stake[] {
  if (![...entries.values()].some(deleterOf)) return () => []
  const users = { ours: new Map<string, Stake[]>(), theirs: new Map<string, Stake[]>() }
  for (const [key, entry] of entries)
    for (const deleter of SIDES) {
      const { collection, base, clash } = entry
      const kept = entry[otherSide(deleter)]
      // One that is an overlap itself keeps what it needs, if it is chosen.
      if (kept === base || clash === 'whole') continue
      const old = new Set([base, entry[deleter]].flatMap((value) => referencesOf(collection, value)).map(([to]) => to))
      for (const [to, field] of referencesOf(collection, kept)) {
        if (old.has(to) || clash?.includes(field)) continue
        const stake = { key, fields: entry[deleter] && fieldsWith(field, entry) }
        if (!users[deleter].get(to)?.push(stake)) users[deleter].set(to, [stake])
      }
    }
  return (deleted, deleter) => {
    const stakes: Stake[] = []
    const gone = new Set([deleted])
    for (const key of gone)
      for (const stake of users[deleter].get(key) ?? []) {
        stakes.push(stake)
        if (!stake.fields) gone.add(stake.key)
      }
    return stakes
  }
}

/** The field by which scenery follows other scenery, and a look is based on another. */
const LINKS = { scenery: 'parent', renderables: 'base' } as const

/** Each side's links are sound, but together they may run in a circle: a crate on a cart, and the cart on the crate. */
async function findLoops(entries: Entries, unchanged: ObjectFinder): Promise<Contest[]> {
  const loops: Contest[] = []
  for (const collection of ['scenery', 'renderables'] as const) {
    const link = LINKS[collection]
    const relinked = (entry: Entry, side: Side): boolean =>
      entry.collection === collection && Boolean(entry[side]?.[link]) && entry[side]![link] !== entry.base?.[link]
    const walked = new Set<string>()
    for (const start of entries.values()) {
      if (!start.base || !SIDES.some((side) => relinked(start, side))) continue
      const path: string[] = []
      let id: string | undefined = start.id
      while (id !== undefined && !walked.has(id)) {
        walked.add(id)
        path.push(id)
        const entry = entries.get(keyOf(collection, id))
        id = (entry ? entry.merged : await unchanged.get(collection, id))?.[link] as string | undefined
      }
      const circle = id !== undefined && path.includes(id) ? path.slice(path.indexOf(id)).sort() : []
      const members = circle.flatMap((member) => entries.get(keyOf(collection, member)) ?? [])
      if (!SIDES.every((side) => members.some((entry) => relinked(entry, side)))) continue
      const stakes = members
        .filter((entry) => entry.ours && entry.theirs && entry.ours[link] !== entry.theirs[link])
        .map((entry) => ({ key: keyOf(collection, entry.id), fields: fieldsWith(link, entry) }))
      if (stakes.length > 0) loops.push({ cause: 'loop', stakes, uses: [] })
    }
  }
  return loops
}

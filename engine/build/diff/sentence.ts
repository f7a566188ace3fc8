import { describeObjects, listed, several, type ObjectDeed } from '../../world/activity-words'
import type { ChangedObject } from '../snapshot-changes'
import type { Verb } from './changes'
import { nameOfChange } from './describe-objects'
import { kindName } from './field-changes'
import type { Sides } from './sides'
import type { Tally } from './tally'

type Named = ChangedObject & { verb: Verb }

/** A longer sentence counts objects instead of naming them. */
const LONGEST = 170
const VERBS: Verb[] = ['added', 'removed', 'moved', 'changed']

export const metres = (millimetres: number): string =>
  `${Number((millimetres / 1000).toPrecision(2)).toLocaleString('en', { maximumFractionDigits: 3 })} m`
const tiles = (count: number): string => `${count.toLocaleString('en')} ${count === 1 ? 'tile' : 'tiles'}`

function groundClauses({ counts, mostRaised, mostLowered }: Tally, estimated: boolean): string[] {
  const heights = [
    ...(mostRaised ? [`raised by up to ${metres(mostRaised)}`] : []),
    ...(mostLowered ? [`lowered by up to ${metres(mostLowered)}`] : []),
  ]
  const repainted = estimated ? `about ${tiles(Number(counts.repainted.toPrecision(2)))}` : tiles(counts.repainted)
  return [
    ...(counts.landAdded ? [`${tiles(counts.landAdded)} of land added`] : []),
    ...(counts.landRemoved ? [`${tiles(counts.landRemoved)} of land cut off`] : []),
    ...(heights.length > 0 ? [`ground ${listed(heights)}`] : []),
    ...(counts.repainted ? [`${repainted} repainted`] : []),
  ]
}

function permissionClauses({ counts: { blocked, opened } }: Tally): string[] {
  if (blocked && opened) return [`${tiles(blocked)} blocked and ${opened.toLocaleString('en')} opened`]
  return blocked ? [`${tiles(blocked)} blocked`] : opened ? [`${tiles(opened)} opened`] : []
}

function objectClauses(changes: Named[], sides: Sides): string[] {
  const deeds = changes
    .filter(({ collection }) => collection !== 'settings')
    .map((change): ObjectDeed => {
      const { collection, verb, before, after } = change
      const kind = (after ?? before)!.kind as string | undefined
      if (kind) return { collection, verb, name: kindName(sides[after ? 'after' : 'before'].content, collection, kind) }
      return { collection, verb, name: collection === 'lines' ? undefined : nameOfChange(change, sides) }
    })
  const clauses = VERBS.flatMap((verb) => {
    const done = deeds.filter((deed) => deed.verb === verb)
    return done.length > 0 ? `${describeObjects(done)} ${verb}` : []
  })
  return deeds.length < changes.length ? [...clauses, 'the world’s settings changed'] : clauses
}

/** In tiles of footprint. */
function sizeOf({ before, after }: ChangedObject, sides: Sides): number {
  const kind = (after ?? before)!.kind as string
  const footprint = sides[after ? 'after' : 'before'].content.sceneryKinds.get(kind)?.footprint
  return footprint ? footprint.width * footprint.height : 1
}

/** Counts, in the place of names. */
function briefClauses({ counts }: Tally, entries: number): string[] {
  const done = VERBS.filter((verb) => counts[verb] > 0).map(
    (verb, index) => `${index ? counts[verb].toLocaleString('en') : several(counts[verb], 'object')} ${verb}`,
  )
  return [...(done.length > 0 ? [listed(done)] : []), ...(entries ? [several(entries, 'catalog change')] : [])]
}

function sentenceOf(clauses: string[]): string {
  // A clause that is a list itself would run into the next.
  const text = clauses.some((clause) => clause.includes(' and ')) ? clauses.join('; ') : listed(clauses)
  return text && `${text[0].toUpperCase()}${text.slice(1)}.`
}

/** Such as “Ground raised by up to 3 m, 12 oaks added and 12 tiles blocked.” Empty if there is nothing to say. */
export function describeTally(tally: Tally, entries: Named[], sides: Sides, estimated: boolean): string {
  const around = (objects: string[]): string =>
    sentenceOf([...groundClauses(tally, estimated), ...objects, ...permissionClauses(tally)])
  // Of kinds that are equally many, the sentence names those that come first.
  const largestFirst = tally.objects.toSorted((a, b) => sizeOf(b, sides) - sizeOf(a, sides))
  const named = around(objectClauses([...largestFirst, ...entries], sides))
  return named.length > LONGEST ? around(briefClauses(tally, entries.length)) : named
}

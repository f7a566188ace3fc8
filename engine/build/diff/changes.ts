import type { CollectionName, PlacedCollection } from '../../world/content'
import type { Box, Point } from '../../world/coordinates'

/** The most that a list of changes holds. Counts always cover everything. */
export const MOST_PLACES = 50
export const MOST_OBJECTS_IN_A_PLACE = 40
export const MOST_ENTRIES = 200
export const MOST_FIELDS = 30
/** Past this many changed chunks, ground is compared by coarser samples. */
export const MOST_CHUNKS = 400

export type Verb = 'added' | 'removed' | 'moved' | 'changed'

/** Heights are counted in corners, the verbs in placed objects, and the rest in tiles. */
export type Counts = Record<
  'raised' | 'lowered' | 'repainted' | 'blocked' | 'opened' | 'landAdded' | 'landRemoved' | Verb,
  number
>

/** Its values are in words. One that is missing was unset. */
export interface FieldChange {
  label: string
  before?: string
  after?: string
  /** The values are `#rrggbb`, or a footprint's rows on a line each. */
  look?: 'colour' | 'tiles'
}

export interface EntryChange {
  collection: CollectionName
  id: string
  name: string
  /** What it is, such as “scenery kind”. */
  noun: string
  verb: Verb
  fields: FieldChange[]
}

export interface ObjectChange extends EntryChange {
  collection: PlacedCollection
  /** Where it is, or was last. */
  box: Box
  /** Where a moved one was. */
  from?: Point
}

/** Changes that lie together. */
export interface ChangedPlace extends Box {
  name: string
  description: string
  /** Of the ground in its middle, in metres. */
  elevation: number
  counts: Counts
  objects: ObjectChange[]
}

/** How one state of a world differs from another. */
export interface Changes {
  description: string
  /** Whether nothing differs. */
  same: boolean
  counts: Counts & { catalog: number }
  /** Those with the most changes first. */
  places: ChangedPlace[]
  /** All that has no place: catalog entries, layers and settings. */
  catalog: EntryChange[]
  /** What was estimated or left out, because so much has changed. */
  notes: string[]
}

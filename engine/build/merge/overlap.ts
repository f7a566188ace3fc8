import { hashBlob } from '../../world/blobs'
import { canonicalJson } from '../../world/binary'
import type { Box, Point } from '../../world/coordinates'

/** Ours is the draft that is merged into, and theirs the one that is brought in. */
export type Side = 'ours' | 'theirs'
export const SIDES = ['ours', 'theirs'] as const
export const otherSide = (side: Side): Side => (side === 'ours' ? 'theirs' : 'ours')

export type Three<Value> = Record<Side | 'base', Value>

/** `both` adds the two changes of height together. */
export const TAKES = ['ours', 'theirs', 'both'] as const
export type Take = (typeof TAKES)[number]

/** Says how to settle the overlap that has an id. `base` takes neither change. */
export type Chooser = (id: string) => Take | 'base'

export type TerrainLayer = 'heights' | 'grounds' | 'permissions'

/** Something that both sides changed, each in its own way. */
export interface Overlap {
  /** Where it is, then `#` and a digest of what both sides hold there. It stays the same until one of them changes. */
  id: string
  kind: TerrainLayer | 'object'
  title: string
  /** What each side did, in a few words. */
  ours: string
  theirs: string
  /** The tiles that it concerns. An entry of the catalog may have none. */
  box?: Box
  /** Of a region: the lines around it. */
  outline?: [Point, Point][]
  /** Of an object: where each side has it. */
  places?: Partial<Record<Side, Point>>
}

export const overlapId = (place: string, contents: unknown): string =>
  `${place}#${hashBlob(new TextEncoder().encode(canonicalJson(contents))).slice(0, 12)}`

/** The part of an id that outlasts changes to what the sides hold. */
export const placeOfOverlap = (id: string): string => id.slice(0, id.lastIndexOf('#'))

export const allows = ({ kind }: Overlap, take: Take): boolean => take !== 'both' || kind === 'heights'

export interface Choices {
  /** By the overlap's id. */
  choices?: Record<string, Take>
  /** For every overlap that has no choice of its own. */
  otherwise?: Side
}

/** Undefined while it is not settled. */
export function takeFor(overlap: Overlap, { choices, otherwise }: Choices): Take | undefined {
  const take = choices?.[overlap.id]
  return take && allows(overlap, take) ? take : otherwise
}

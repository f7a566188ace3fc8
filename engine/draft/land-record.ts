import type * as Y from 'yjs'
import type { Hash } from '../world/blobs'
import type { Box } from '../world/coordinates'
import type { Origin } from '../world/landscape/recipe'
import { LAND, META } from './document'

/** The land on one side of a step. */
export interface LandState {
  root: Hash
  bounds: Box
  origin?: Origin
  /** Changes when all the ground is replaced. */
  generation?: string
  waterLevel?: number
}

/** One growing or generating, with what it takes to undo and redo it. */
export interface LandStep {
  id: string
  kind: 'grow' | 'generate'
  before: LandState
  after: LandState
  /** A blob of `StepObjects`. */
  objects: Hash
}

/** Kept in the draft's meta map, which only the server writes and no build reads. */
export interface LandRecord extends Pick<LandState, 'origin' | 'generation'> {
  /** Counts its changes. */
  revision: number
  /** Oldest first. */
  done: LandStep[]
  /** The next to redo is last. */
  undone: LandStep[]
}

export function readLandRecord(doc: Y.Doc): LandRecord {
  return (doc.getMap(META).get(LAND) as LandRecord | undefined) ?? { revision: 0, done: [], undone: [] }
}

export function writeLandRecord(doc: Y.Doc, change: Partial<LandRecord>): void {
  const record = readLandRecord(doc)
  doc.getMap(META).set(LAND, { ...record, ...change, revision: record.revision + 1 })
}

/** The bounds, with all the land that an undo has trimmed and a redo could bring back. */
export function keptBounds(doc: Y.Doc, bounds: Box): Box {
  return readLandRecord(doc).undone[0]?.after.bounds ?? bounds
}

import type * as Y from 'yjs'
import type { Box } from '../world/coordinates'
import { META } from './document'

const RESTORES = 'restores'
const MAX_RECORDS = 20

/** Of a restore, a merge or a take-back: whatever replaces content under the authors who are at work on it. */
export interface RestoreNote {
  id: string
  by: { id: string; name: string }
  /** Follows the name, such as `restored the world to “Harbour”`. */
  text: string
  /** Milliseconds since 1970. */
  at: number
  /** The one that was made just before it. */
  checkpoint: string
  /** Holds every corner and tile that it replaced. A merge has none, since it keeps earlier strokes. */
  ground?: Box
  /** The restore that it takes back. */
  reverses?: string
  /** Whether it is a take-back that leaves a restore or a merge undone, so that reversing it puts that back. */
  undoes?: boolean
}

/** Written in the same update as the restore, so whoever has the one knows of the other, online or off. */
export interface RestoreRecord extends RestoreNote {
  /** Counts a draft's restores from 1. */
  number: number
  /** The Yjs client that wrote it. */
  client: number
}

/** The latest, oldest first. */
export const readRestores = (doc: Y.Doc): readonly RestoreRecord[] =>
  (doc.getMap(META).get(RESTORES) as RestoreRecord[] | undefined) ?? []

export const hasRestore = (doc: Y.Doc, id: string): boolean => readRestores(doc).some((record) => record.id === id)

export const countRestores = (doc: Y.Doc): number => readRestores(doc).at(-1)?.number ?? 0

export function writeRestore(doc: Y.Doc, note: RestoreNote): void {
  const record = { ...note, number: countRestores(doc) + 1, client: doc.clientID }
  doc.getMap(META).set(RESTORES, [...readRestores(doc), record].slice(-MAX_RECORDS))
}

/** A take-back can itself be taken back. */
export const isTakenBack = (records: readonly RestoreRecord[], id: string): boolean =>
  records.some((record) => record.reverses === id && !isTakenBack(records, record.id))

/** Where these restores have replaced the ground, and not given it back. */
export function groundReplacedBy(restores: readonly RestoreRecord[], doc: Y.Doc): Box[] {
  return restores.flatMap(({ id, ground, reverses }) =>
    ground && !reverses && !isTakenBack(readRestores(doc), id) ? ground : [],
  )
}

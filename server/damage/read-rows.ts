import * as decoding from 'lib0/decoding'
import * as Y from 'yjs'
import { hasGaps, readTerrainRoot } from '../../engine/draft/document'
import { FormatError } from '../../engine/world/binary'
import type { Queries } from '../database/database'
import { messageOf } from '../operator-error'
import { readLog, type LogRow } from '../sync/draft-log'

const missingRow = (sequence: bigint): FormatError => new FormatError(`Row ${sequence} of the draft’s log is missing.`)

function applyRow(doc: Y.Doc, { sequence, bytes }: LogRow): void {
  try {
    // A copy, since Yjs would read past the end of a cut row into whatever shares its buffer.
    const decoder = decoding.createDecoder(new Uint8Array(bytes))
    Y.readUpdate(decoder, doc)
    if (decoder.pos !== bytes.length) throw new Error('Its length is wrong.')
  } catch (cause) {
    throw new FormatError(`Row ${sequence} of the draft’s log cannot be read.`, { cause })
  }
}

function applyRows(doc: Y.Doc, rows: LogRow[]): void {
  let firstWaiting: bigint | undefined
  function applyAll(): void {
    for (const row of rows) {
      applyRow(doc, row)
      firstWaiting = hasGaps(doc) ? (firstWaiting ?? row.sequence) : undefined
    }
  }
  Y.transact(doc, applyAll, null, false)
  if (firstWaiting) throw new FormatError(`Row ${firstWaiting} of the draft’s log builds on an edit that it lacks.`)
  try {
    readTerrainRoot(doc)
  } catch (cause) {
    throw new FormatError(messageOf(cause), { cause })
  }
}

/**
 * Applies the log's rows that come `after` one, and resolves with them. If they are damaged it throws a `FormatError` that
 * says how, and the document must be dropped.
 */
export async function followLog(db: Queries, draftId: string, doc: Y.Doc, after: bigint): Promise<LogRow[]> {
  // Before the rows, so that they reach at least this far.
  const { head } = await db.draft.findUniqueOrThrow({ where: { id: draftId }, select: { head: true } })
  const rows = await readLog(db, draftId, after)
  // A compaction's row stands for any number, but then none comes before it.
  const mayLeap = async (to: bigint): Promise<boolean> =>
    (await db.draftUpdate.count({ where: { draftId, sequence: { lt: to } } })) === 0
  let last = after
  for (const { sequence } of rows) {
    if (sequence > last + 1n && !(last === after && (await mayLeap(sequence)))) throw missingRow(last + 1n)
    last = sequence
  }
  if (last < head) throw missingRow(last + 1n)
  applyRows(doc, rows)
  return rows
}

export async function loadLog(db: Queries, draftId: string): Promise<{ doc: Y.Doc; sequence: bigint }> {
  const doc = new Y.Doc()
  return { doc, sequence: (await followLog(db, draftId, doc, 0n)).at(-1)!.sequence }
}

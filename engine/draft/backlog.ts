import { patchesIn } from './edit'
import { shareOfUpdate } from './edit-size'
import type { JournalEntry } from './journal'
import { MAX_UPDATE_BYTES } from './sync-protocol'

/** By whichever limit it comes nearest to. */
function shareOfMessage({ edit, update }: JournalEntry): number {
  return Math.max(
    update.length / MAX_UPDATE_BYTES,
    edit.reduce((sum, change) => sum + shareOfUpdate(change), 0),
  )
}

/**
 * Splits unsaved edits into messages: as one, a long spell offline could pass the size limit and never be taken.
 * An edit goes alone, unless it overwrites ground and was undone. Then it travels with its undo, because a bake that
 * came between the two would keep what it overwrote from coming back.
 */
export function splitBacklog(entries: JournalEntry[]): JournalEntry[][] {
  const undoneAt = new Map(entries.flatMap(({ edit }, index) => patchesIn(edit).map(({ undoes }) => [undoes, index])))
  const pieces: JournalEntry[][] = []
  let togetherUntil = -1
  let fullness = 0
  entries.forEach((entry, index) => {
    const share = shareOfMessage(entry)
    if (index > togetherUntil || fullness + share > 1) {
      pieces.push([])
      fullness = 0
    }
    pieces.at(-1)!.push(entry)
    fullness += share
    for (const { id, patch } of patchesIn(entry.edit))
      if (patch.kind !== 'add') togetherUntil = Math.max(togetherUntil, undoneAt.get(id) ?? -1)
  })
  return pieces
}

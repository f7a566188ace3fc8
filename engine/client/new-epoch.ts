import { updatesIn, type DraftDocument } from '../draft/document'
import { patchesIn } from '../draft/edit'
import type { Fitting } from '../draft/fitting'
import type { JournalEntry } from '../draft/journal'

/** What became of my unsaved edits when the draft came back in a new epoch: from a backup, or from damage. */
export interface Rewound {
  replayed: number
  setAside: number
}

/** Sets aside those that would do harm to a draft that has gone back in time, and returns them. */
export function setAsideMisfits(
  doc: DraftDocument,
  fitting: Fitting,
  entries: JournalEntry[],
  journal: JournalEntry[],
): JournalEntry[] {
  const has = updatesIn(doc)
  const unsavedPatches = new Set(journal.flatMap(({ edit }) => patchesIn(edit).map(({ id }) => id)))
  return entries.flatMap((entry) => {
    if (has(entry.update)) return []
    // If the backup lacks the hill, its undo would dig a hole.
    const blind = patchesIn(entry.edit).some(({ undoes }) => undoes !== undefined && !unsavedPatches.has(undoes))
    const refusal = blind ? 'It undoes a stroke that the draft may no longer have.' : fitting.take(entry.edit)
    return refusal ? { ...entry, refusal, misfit: true, replays: entry.replays + 1 } : []
  })
}

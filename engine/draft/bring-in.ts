import { FormatError } from '../world/binary'
import { chunksIn, cornersOf, intersectBoxes } from '../world/coordinates'
import { updatesIn } from './document'
import type { Draft } from './draft'
import { patchesIn, type Edit } from './edit'
import { Fitting, type WorldBlobs } from './fitting'
import type { History } from './history'
import { LimitError } from './limits'
import { isRecovered } from './recovered'
import { decodeUpdate } from './decode-update'
import type { WorkEntry } from './work-file'

/** What bringing in some unsaved work would do. */
export interface WorkPlan {
  /** All or part of each entry that is new to the draft. */
  fitting: { id: string; edit: Edit }[]
  /** How many entries the draft has had already. */
  present: number
  /** How many changes do not fit, for each reason. */
  misfits: Map<string, number>
}

/** An update that is past a limit can be in no draft, and its edit may still fit in pieces. */
function isWithinLimits(update: Uint8Array): boolean {
  try {
    return Boolean(decodeUpdate(update))
  } catch (cause) {
    if (cause instanceof LimitError) return false
    throw new FormatError('This file of unsaved work is damaged: an edit in it cannot be read.', { cause })
  }
}

/** With `again`, what the draft has had already counts as new: a restore may have taken it away since. */
export async function planWork(
  { doc }: Draft,
  blobs: WorldBlobs,
  entries: WorkEntry[],
  again = false,
): Promise<WorkPlan> {
  const edits = entries.map(({ edit }) => edit)
  const trial = await Fitting.open(doc, blobs, edits)
  const has = updatesIn(doc)
  const fresh = entries.filter(
    ({ id, update }) => again || !(isRecovered(doc, id) || (isWithinLimits(update) && has(update))),
  )
  const plan: WorkPlan = { fitting: [], present: entries.length - fresh.length, misfits: new Map() }

  // A stroke goes with its undo: what it overwrote here is not what its undo would put back.
  const patches = fresh.flatMap(({ edit }) => patchesIn(edit))
  const made = new Set<number | undefined>(patches.map(({ id }) => id))
  const undone = new Set(patches.map(({ undoes }) => undoes))
  for (const { id, edit: all } of fresh) {
    const edit = all.filter((change) => change.op !== 'patch' || !(undone.has(change.id) || made.has(change.undoes)))
    const fits = !trial.take(edit)
      ? edit
      : edit.filter((change) => {
          const misfit = trial.take([change])
          if (misfit) plan.misfits.set(misfit, (plan.misfits.get(misfit) ?? 0) + 1)
          return !misfit
        })
    if (fits.length > 0 || edit.length === 0) plan.fitting.push({ id, edit: fits })
  }
  return plan
}

/** The undo of a flatten or a paint needs to know what was there. */
export function loadGroundFor({ terrain }: Draft, entries: Pick<WorkEntry, 'edit'>[]): Promise<void> {
  const overwriting = entries.flatMap(({ edit }) => patchesIn(edit)).filter(({ patch }) => patch.kind !== 'add')
  const corners = cornersOf(terrain.bounds)
  return terrain.load(new Set(overwriting.flatMap(({ patch }) => chunksIn(intersectBoxes(patch.box, corners)))))
}

/** As one undo step, or not at all. */
export function bringIn(history: History, { fitting }: WorkPlan): void {
  history.perform('Bring in unsaved work', (gesture) => {
    for (const { edit } of fitting) {
      gesture.change(edit.filter((change) => change.op !== 'patch'))
      for (const { patch } of patchesIn(edit)) gesture.patch(patch)
    }
    gesture.change([{ op: 'recovered', entries: fitting.map(({ id }) => id) }])
  })
}

import type { Restored } from '../../engine/world/restore-scope'
import { reverseOfStep } from '../branches/lineage-steps'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { Author } from './activity-log'
import { replaceContent } from './replace-content'
import { findDraft } from './snapshot-refs'

const TAKEN_BACK = 'That has been taken back already.'

/** Reverses a restore, a merge or another take-back. What has been edited since stays. */
export async function takeBack(services: Services, worldId: string, by: Author, id: string): Promise<Restored> {
  const { db, background } = services
  const row = await db.restore.findUnique({
    where: { id, activity: { worldId } },
    include: { activity: true },
  })
  if (!row) throw new HttpError(404, 'This world has no such restore or merge.')
  const { activity, before, after, subject } = row
  const undoes = !row.undoes
  let notes: string[] = []
  const made = await replaceContent(
    services,
    await findDraft(services, worldId, activity.draftId),
    by,
    async (present) => {
      // Only now, since another take-back may have been ahead of this one.
      if (await db.restore.count({ where: { id, takenBack: true } })) throw new HttpError(409, TAKEN_BACK)
      const planned = await background.run('planTakeBack', worldId, { before, after, present })
      notes = planned.notes
      if (planned.snapshot === present) return undefined
      return {
        ...planned,
        checkpoint: { name: undoes ? 'Before taking back' : 'Before putting back', reason: 'restore' },
        text: `${undoes ? 'took' : 'put'} back ${subject}`,
        subject,
        reverses: { id, undoes },
        step: await reverseOfStep(db, id),
        async guard(tx) {
          const spent = await tx.restore.updateMany({ where: { id, takenBack: false }, data: { takenBack: true } })
          if (spent.count === 0) throw new HttpError(409, TAKEN_BACK)
        },
      }
    },
  )
  return { id: made?.id ?? null, notes }
}

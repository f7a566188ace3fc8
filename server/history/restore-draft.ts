import type { Moment } from '../../engine/build/merge/lineage'
import type { Hash } from '../../engine/world/blobs'
import { randomId } from '../../engine/world/ids'
import type { Restored, RestoreScope } from '../../engine/world/restore-scope'
import type { RestorePreview, SnapshotInfo } from '../api/types'
import { momentOfRef, recordStep } from '../branches/lineage-steps'
import type { Queries } from '../database/database'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'
import { recordDeed, type Author } from './activity-log'
import { snapshotDraft } from './checkpoints'
import { replaceContent } from './replace-content'
import type { PlannedRestore } from './restore-tasks'
import { findDraft } from './snapshot-refs'

const TAKEN_BACK = 'That restore has been taken back already.'

interface Restoring {
  text: string
  /** The name of the checkpoint that is made first. */
  before: string
  reverses?: string
  /** Where the whole world goes back to, so that merges know what it no longer holds. */
  moment?: Moment
  plan(present: Hash): Promise<PlannedRestore>
}

async function carryOut(services: Services, draft: DraftRef, asker: Author, restoring: Restoring): Promise<Restored> {
  const { text, reverses, moment } = restoring
  const [id, checkpoint, by] = [randomId(), randomId(), { id: asker.id, name: asker.name }]
  let notes: string[] = []
  const note = { id: checkpoint, name: restoring.before, reason: 'restore', by } as const
  const made = await replaceContent(services, draft, note, async (before) => {
    const planned = await restoring.plan(before)
    const { snapshot, ground, places } = planned
    notes = planned.notes
    if (snapshot === before) return { snapshot }
    return {
      snapshot,
      restore: { id, by, text, at: Date.now(), checkpoint, ground, reverses },
      async alongside(tx: Queries) {
        const spent = { where: { id: reverses, takenBack: false }, data: { takenBack: true } }
        if (reverses && (await tx.restore.updateMany(spent)).count === 0) throw new HttpError(409, TAKEN_BACK)
        await recordDeed(tx, draft.id, { id, by, text, places })
        await tx.restore.create({ data: { id, before, after: snapshot } })
        if (moment)
          await recordStep(
            tx,
            draft.worldId,
            { kind: 'restore', draft: draft.id, from: moment, before, after: snapshot },
            by,
          )
      },
    }
  })
  return { id: made ? id : null, notes }
}

function accepted<Outcome extends object>(outcome: Outcome | { refused: string }): Outcome {
  if ('refused' in outcome) throw new HttpError(400, outcome.refused)
  return outcome
}

function describeScope({ region, objects = [] }: RestoreScope): string {
  const parts = [
    ...(region ? [`a ${region.width} × ${region.height} region`] : []),
    ...(objects.length > 0 ? [objects.length === 1 ? 'an object' : `${objects.length} objects`] : []),
  ]
  return parts.join(' and ') || 'the world'
}

/** Brings back all or part of `from` as a new edit, with a checkpoint before it. */
export async function restoreDraft(
  services: Services,
  draft: DraftRef,
  by: Author,
  from: SnapshotInfo,
  scope: RestoreScope,
): Promise<Restored> {
  return carryOut(services, draft, by, {
    text: `restored ${describeScope(scope)} from “${from.label}”`,
    before: 'Before restoring',
    moment: scope.region || scope.objects ? undefined : await momentOfRef(services, draft.worldId, from.ref),
    plan: async (present) =>
      accepted(await services.background.run('planRestore', draft.worldId, present, from.hash, scope)),
  })
}

export async function previewRestore(
  services: Services,
  draft: DraftRef,
  from: SnapshotInfo,
  scope: RestoreScope,
): Promise<RestorePreview> {
  const present = await snapshotDraft(services, draft)
  return accepted(await services.background.run('previewRestore', draft.worldId, present, from.hash, scope))
}

/** What has been edited since the restore stays. */
export async function takeBackRestore(services: Services, worldId: string, by: Author, id: string): Promise<Restored> {
  const where = { id, activity: { draft: { worldId } } }
  const restore = await services.db.restore.findUnique({ where, include: { activity: true } })
  if (!restore) throw new HttpError(404, 'This world has no such restore.')
  const { activity, before, after } = restore
  const step = await services.db.lineageStep.findFirst({
    where: { worldId, draftId: activity.draftId },
    orderBy: { at: 'desc' },
  })
  // After a later merge, the draft does not go back to any moment that it has had.
  const wasLastStep = step?.kind === 'restore' && step.before === before && step.after === after
  const whose = activity.authorId === by.id ? 'a' : `${activity.authorName}’s`
  const again = activity.text.startsWith('took back')
  return carryOut(services, await findDraft(services, worldId, activity.draftId), by, {
    text: again ? 'put a restore back' : `took back ${whose} restore`,
    before: again ? 'Before restoring' : 'Before taking back a restore',
    reverses: id,
    moment: wasLastStep ? { draft: step.draftId, at: step.at.getTime(), snapshot: before } : undefined,
    async plan(present) {
      // Only now, since another take-back may have been ahead of this one.
      if (await services.db.restore.count({ where: { id, takenBack: true } })) throw new HttpError(409, TAKEN_BACK)
      return services.background.run('planTakeBack', worldId, { before, after, present })
    },
  })
}

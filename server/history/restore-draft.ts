import type { Restored, RestoreScope } from '../../engine/world/restore-scope'
import type { RestorePreview, SnapshotInfo } from '../api/types'
import { momentOfRef } from '../branches/lineage-steps'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'
import type { Author } from './activity-log'
import { snapshotDraft } from './checkpoints'
import { replaceContent } from './replace-content'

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
  // The whole world goes back to a moment, and merges must know what it then no longer holds.
  const moment = scope.region || scope.objects ? undefined : await momentOfRef(services, draft.worldId, from.ref)
  let notes: string[] = []
  const made = await replaceContent(services, draft, by, async (present) => {
    const planned = accepted(await services.background.run('planRestore', draft.worldId, present, from.hash, scope))
    notes = planned.notes
    if (planned.snapshot === present) return undefined
    return {
      ...planned,
      checkpoint: { name: 'Before restoring', reason: 'restore' },
      text: `restored ${describeScope(scope)} from “${from.label}”`,
      subject: `the restore from “${from.label}”`,
      step: moment && { kind: 'restore', from: moment },
    }
  })
  return { id: made?.id ?? null, notes }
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

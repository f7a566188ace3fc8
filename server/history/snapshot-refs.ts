import type { SnapshotInfo } from '../api/types'
import { noSuchThread } from '../comments/commenter'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'
import { findCheckpoint, snapshotDraft } from './checkpoints'

/** The main draft, unless another is named. */
export async function findDraft({ db }: Services, worldId: string, id = worldId): Promise<DraftRef & { name: string }> {
  const select = { id: true, worldId: true, epoch: true, name: true }
  const draft = await db.draft.findUnique({ where: { id, worldId }, select })
  if (!draft) throw new HttpError(404, 'This world has no such draft.')
  return draft
}

/** A ref is `draft:<id>`, `checkpoint:<id>`, `release:<version>` or `thread:<id>`. A draft's is its state of this moment. */
export async function resolveRef(services: Services, worldId: string, ref: string): Promise<SnapshotInfo> {
  const [, kind, id] = /^(draft|checkpoint|release|thread):(.+)$/.exec(ref) ?? []
  if (!kind) throw new HttpError(400, `“${ref}” is not draft:<id>, checkpoint:<id>, release:<version> or thread:<id>.`)
  if (kind === 'draft') {
    const draft = await findDraft(services, worldId, id)
    const hash = await snapshotDraft(services, draft)
    return { ref, label: draft.name, hash, takenAt: new Date().toISOString(), draft: id }
  }
  if (kind === 'checkpoint') {
    const { name, snapshot, createdAt, draftId } = await findCheckpoint(services.db, worldId, id)
    const draft = await services.db.draft.findUnique({ where: { id: draftId }, select: { id: true } })
    return { ref, label: name, hash: snapshot, takenAt: createdAt.toISOString(), draft: draft?.id }
  }
  if (kind === 'thread') {
    const select = { snapshot: true, authorName: true, createdAt: true, draftId: true }
    const thread = await services.db.thread.findUnique({ where: { id, worldId }, select })
    if (!thread) throw noSuchThread()
    const draft = await services.db.draft.findUnique({ where: { id: thread.draftId }, select: { id: true } })
    return {
      ref,
      label: `As ${thread.authorName} saw it`,
      hash: thread.snapshot,
      takenAt: thread.createdAt.toISOString(),
      draft: draft?.id,
    }
  }
  const release =
    /^\d{1,9}$/.test(id) && (await services.db.release.findFirst({ where: { worldId, version: Number(id) } }))
  if (!release) throw new HttpError(404, `There is no release ${id}.`)
  return { ref, label: `Release ${release.version}`, hash: release.snapshot, takenAt: release.createdAt.toISOString() }
}

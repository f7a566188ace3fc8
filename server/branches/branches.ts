import { Lineage } from '../../engine/build/merge/lineage'
import type { Hash } from '../../engine/world/blobs'
import { randomId } from '../../engine/world/ids'
import type { Principal } from '../accounts/gate'
import type { BranchInfo, DeletedBranchInfo } from '../api/types'
import type { Queries } from '../database/database'
import { makeCheckpoint, recordCheckpoint, snapshotDraft } from '../history/checkpoints'
import { findDraft } from '../history/snapshot-refs'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { lockLineage, momentOfCheckpoint, momentOfRef, recordStep, stepOf } from './lineage-steps'

export const MAX_BRANCHES = 200
const DELETED_LISTED = 50
const DELETE_ATTEMPTS = 5

const NO_SUCH_BRANCH = 'This world has no such branch.'

/** The most lately edited first. */
export async function listBranches({ db }: Services, worldId: string): Promise<BranchInfo[]> {
  const drafts = await db.draft.findMany({ where: { worldId, NOT: { id: worldId } }, orderBy: { updatedAt: 'desc' } })
  const steps = await db.lineageStep.findMany({ where: { worldId } })
  const lineage = new Lineage(steps.map(stepOf))
  return drafts.map(({ id, name, updatedAt }) => {
    const { at, authorName, fromDraftId } = steps.find(({ kind, draftId }) => kind === 'branch' && draftId === id)!
    const [createdAt, editedAt] = [at.toISOString(), updatedAt.toISOString()]
    const merge = lineage.lastMerge(id, worldId) ?? lineage.lastMerge(id, fromDraftId)
    const mergedAt = merge ? new Date(merge.at).toISOString() : null
    return { id, name, from: fromDraftId, author: authorName!, createdAt, editedAt, mergedAt }
  })
}

export async function listDeletedBranches(
  { db }: Services,
  worldId: string,
  id?: string,
): Promise<DeletedBranchInfo[]> {
  const rows = await db.deletedBranch.findMany({
    where: { worldId, id },
    orderBy: { deletedAt: 'desc' },
    take: DELETED_LISTED,
  })
  return rows.map(({ id, name, deletedBy, deletedAt }) => ({ id, name, deletedBy, deletedAt: deletedAt.toISOString() }))
}

async function namesBeside(db: Queries, worldId: string, id: string): Promise<Set<string>> {
  const others = await db.draft.findMany({ where: { worldId, NOT: { id } }, select: { name: true } })
  return new Set(others.map(({ name }) => name.toLowerCase()))
}

async function checkRoomFor(db: Queries, worldId: string, id: string, name: string): Promise<void> {
  const taken = await namesBeside(db, worldId, id)
  if (taken.has(name.toLowerCase())) throw new HttpError(409, `This world has a draft named “${name}” already.`)
  if (taken.size > MAX_BRANCHES)
    throw new HttpError(409, `A world may have ${MAX_BRANCHES} branches at most. Delete one that is finished with.`)
}

async function addDraft(
  { db, background, news }: Services,
  { id, worldId, name, snapshot }: { id: string; worldId: string; name: string; snapshot: Hash },
  alongside: (tx: Queries) => Promise<void>,
): Promise<void> {
  const bytes = (await background.run('draftOfSnapshot', worldId, snapshot)) as Uint8Array<ArrayBuffer>
  await db.$transaction(async (tx) => {
    await lockLineage(tx, worldId)
    await alongside(tx)
    await checkRoomFor(tx, worldId, id, name)
    await tx.draft.create({
      data: { id, worldId, name, epoch: randomId(), head: 1n, updates: { create: { sequence: 1n, bytes } } },
    })
  })
  news.announce(worldId, 'branches')
}

/** Branching from a draft makes a checkpoint of it. Resolves with the id of the new draft. */
export async function createBranch(
  services: Services,
  by: Principal,
  worldId: string,
  { name, from: ref = `draft:${worldId}` }: { name: string; from?: string },
): Promise<string> {
  const id = randomId()
  await checkRoomFor(services.db, worldId, id, name)
  const draft = ref.startsWith('draft:') && (await findDraft(services, worldId, ref.slice('draft:'.length)))
  const from = draft
    ? momentOfCheckpoint(await makeCheckpoint(services, draft, { name: `Start of ${name}`, reason: 'branch', by }))
    : await momentOfRef(services, worldId, ref)
  const { snapshot } = from
  await addDraft(services, { id, worldId, name, snapshot }, async (tx) => {
    const step = await recordStep(
      tx,
      worldId,
      { kind: 'branch', draft: id, from, before: snapshot, after: snapshot },
      by,
    )
    // A moment of the branch comes after its branching, or it would descend from nothing.
    const at = new Date(step.at.getTime() + 1)
    await recordCheckpoint(tx, { id, worldId }, snapshot, { name: 'The new branch', reason: 'branch', by, at })
  })
  return id
}

export async function renameBranch({ db, news }: Services, worldId: string, id: string, name: string): Promise<void> {
  if (id === worldId) throw new HttpError(400, 'The main draft cannot be renamed.')
  await db.$transaction(async (tx) => {
    await lockLineage(tx, worldId)
    if ((await tx.draft.count({ where: { id, worldId } })) === 0) throw new HttpError(404, NO_SUCH_BRANCH)
    await checkRoomFor(tx, worldId, id, name)
    await tx.draft.update({ where: { id }, data: { name } })
  })
  news.announce(worldId, 'branches')
}

/** Every edit that was called saved is in the checkpoint that it leaves. Resolves with that checkpoint's id. */
export async function deleteBranch(services: Services, by: Principal, worldId: string, id: string): Promise<string> {
  const { db, rooms, news } = services
  if (id === worldId) throw new HttpError(400, 'The main draft cannot be deleted.')
  for (let attempt = 1; attempt <= DELETE_ATTEMPTS; attempt++) {
    const known = await findDraft(services, worldId, id)
    // The first snapshot is the slow one, and is taken while people can still work.
    await snapshotDraft(services, known)
    await rooms.evict(known, 'The branch is being deleted.')
    const draft = await db.draft.findUnique({ where: { id } })
    if (!draft) throw new HttpError(404, NO_SUCH_BRANCH)
    const { name, head } = draft
    const snapshot = await snapshotDraft(services, draft)
    const checkpoint = await db.$transaction(async (tx) => {
      if ((await tx.draft.deleteMany({ where: { id, head } })).count === 0) return undefined
      await tx.deletedBranch.create({ data: { id, worldId, name, snapshot, deletedBy: by.name } })
      return recordCheckpoint(tx, draft, snapshot, { name: `${name}, when it was deleted`, reason: 'named', by })
    })
    if (!checkpoint) continue
    await rooms.evict(draft, 'The branch was deleted.')
    for (const topic of ['branches', 'history'] as const) news.announce(worldId, topic)
    return checkpoint.id
  }
  throw new HttpError(409, 'Someone is editing this branch just now. Try again in a moment.')
}

/** It has its old id, so its links work again, and edits that never reached it are sent from where they were kept. */
export async function bringBackBranch(services: Services, worldId: string, id: string): Promise<void> {
  const deleted = await services.db.deletedBranch.findUnique({ where: { id, worldId } })
  if (!deleted) throw new HttpError(404, 'This world has no such deleted branch.')
  const taken = await namesBeside(services.db, worldId, id)
  let { name } = deleted
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${deleted.name.slice(0, 75)} ${count}`
  await addDraft(services, { ...deleted, name }, async (tx) => {
    const { count } = await tx.deletedBranch.deleteMany({ where: { id, snapshot: deleted.snapshot } })
    if (count === 0) throw new HttpError(409, 'Someone has just brought this branch back.')
  })
}

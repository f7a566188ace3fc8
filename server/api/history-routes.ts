import { z } from 'zod'
import { restoreScopeSchema } from '../../engine/world/restore-scope'
import { checkpointInfo, findCheckpoint, makeCheckpoint } from '../history/checkpoints'
import { removeCheckpoint } from '../history/remove-checkpoints'
import { previewRestore, restoreDraft } from '../history/restore-draft'
import { findDraft, resolveRef } from '../history/snapshot-refs'
import { takeBack } from '../history/take-back'
import { limitField, NEWEST_FIRST, olderThan, readTimeline, timelineQuery } from '../history/timeline'
import { HttpError } from '../http-error'
import { nameField, textField } from './fields'
import { route } from './route'

const draftField = textField(80).optional()
const restoreBody = restoreScopeSchema.extend({ draft: draftField })
const restoreFromBody = restoreBody.extend({ from: textField(100) })

export const historyRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/snapshots/:ref',
    summary: 'Find the snapshot of a draft, a checkpoint or a release',
    access: 'reviewer',
    handle: ({ services, params }) => resolveRef(services, params.world, params.ref),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/timeline',
    summary: 'List who changed what, and where',
    access: 'reviewer',
    query: timelineQuery.extend({ draft: draftField }),
    async handle({ services, params: { world }, query: { draft = world, ...page } }) {
      const isDeleted = await services.db.deletedBranch.count({ where: { id: draft, worldId: world } })
      return readTimeline(services.db, isDeleted ? draft : (await findDraft(services, world, draft)).id, page)
    },
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/checkpoints',
    summary: 'List a draft’s checkpoints',
    access: 'reviewer',
    query: z.object({ draft: draftField, before: textField(80).optional(), limit: limitField }),
    async handle({ services: { db }, params: { world }, query: { draft, before, limit } }) {
      const older = olderThan(before === undefined ? undefined : await findCheckpoint(db, world, before))
      const where = { worldId: world, draftId: draft, ...older }
      return (await db.checkpoint.findMany({ where, orderBy: NEWEST_FIRST, take: limit })).map(checkpointInfo)
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/checkpoints',
    summary: 'Make a checkpoint',
    access: 'author',
    body: z.object({ name: nameField, draft: draftField, reason: z.enum(['named', 'import']).default('named') }),
    status: 201,
    async handle({ services, principal, params, body: { name, draft, reason } }) {
      const source = await findDraft(services, params.world, draft)
      return checkpointInfo(await makeCheckpoint(services, source, { name, reason, by: principal }))
    },
  }),
  route({
    method: 'PATCH',
    path: '/worlds/:world/checkpoints/:checkpoint',
    summary: 'Name a checkpoint',
    access: 'author',
    body: z.object({ name: nameField }),
    async handle({ services: { db, news }, params: { world, checkpoint }, body: { name } }) {
      await db.checkpoint.updateMany({ where: { id: checkpoint, worldId: world }, data: { name, reason: 'named' } })
      const renamed = await findCheckpoint(db, world, checkpoint)
      news.announce(world, 'history')
      return checkpointInfo(renamed)
    },
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/checkpoints/:checkpoint',
    summary: 'Delete a checkpoint',
    access: 'author',
    async handle({ services: { db, news }, params }) {
      const need = await removeCheckpoint(db, await findCheckpoint(db, params.world, params.checkpoint))
      if (need) throw new HttpError(409, `This checkpoint cannot be deleted, because ${need} needs it.`)
      news.announce(params.world, 'history')
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/checkpoints/:checkpoint/restore',
    summary: 'Restore a checkpoint',
    access: 'author',
    body: restoreBody,
    async handle({ services, principal, params: { world, checkpoint }, body: { draft, ...scope } }) {
      const from = await resolveRef(services, world, `checkpoint:${checkpoint}`)
      const target = draft ?? from.draft
      if (target === undefined)
        throw new HttpError(409, 'This checkpoint’s branch has been deleted. Name the draft to restore it into.')
      return restoreDraft(services, await findDraft(services, world, target), principal, from, scope)
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/restores',
    summary: 'Restore a world, a region or some objects',
    access: 'author',
    body: restoreFromBody,
    async handle({ services, principal, params: { world }, body: { draft, from, ...scope } }) {
      const target = await findDraft(services, world, draft)
      return restoreDraft(services, target, principal, await resolveRef(services, world, from), scope)
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/restores/preview',
    summary: 'See what a restore would change',
    access: 'author',
    body: restoreFromBody,
    async handle({ services, params: { world }, body: { draft, from, ...scope } }) {
      const target = await findDraft(services, world, draft)
      return previewRestore(services, target, await resolveRef(services, world, from), scope)
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/restores/:restore/take-back',
    summary: 'Take back a restore, a merge or an import',
    access: 'author',
    handle: ({ services, principal, params }) => takeBack(services, params.world, principal, params.restore),
  }),
]

import { z } from 'zod'
import { inspectDraft, recoverDraft } from '../damage/recover-draft'
import { findDraft } from '../history/snapshot-refs'
import { textField } from './fields'
import { route } from './route'

const idField = textField(80).optional()

export const damageRoutes = [
  route({
    method: 'POST',
    path: '/worlds/:world/inspections',
    summary: 'Look for damage in a draft’s log and ground',
    access: 'reviewer',
    body: z.object({ draft: idField }),
    handle: async ({ services, params, body }) =>
      inspectDraft(services, await findDraft(services, params.world, body.draft)),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/recoveries',
    summary: 'Start a damaged draft again, from a checkpoint or with its ground mended',
    access: 'owner',
    body: z.object({ draft: idField, checkpoint: idField }),
    handle: async ({ services, principal, params, body }) =>
      recoverDraft(services, await findDraft(services, params.world, body.draft), principal, body.checkpoint),
  }),
]

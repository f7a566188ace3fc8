import { z } from 'zod'
import { makeCheckpoint } from '../history/checkpoints'
import { findDraft, resolveRef } from '../history/snapshot-refs'
import { nameField, textField } from './fields'
import { route } from './route'

export const historyRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/snapshots/:ref',
    access: 'reviewer',
    handle: ({ services, params }) => resolveRef(services, params.world, params.ref),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/checkpoints',
    access: 'author',
    body: z.object({ name: nameField, draft: textField(80).optional() }),
    status: 201,
    async handle({ services, principal, params, body: { name, draft } }) {
      const source = await findDraft(services, params.world, draft)
      const { id } = await makeCheckpoint(services, source, { name, reason: 'named', by: principal })
      return { id }
    },
  }),
]

import { z } from 'zod'
import { SIDES, TAKES } from '../../engine/build/merge/overlap'
import { merge, previewMerge } from '../branches/merges'
import { textField } from './fields'
import { route } from './route'

const body = z.object({
  source: textField(100),
  target: textField(80).optional(),
  choices: z.record(z.string(), z.enum(TAKES)).optional(),
  otherwise: z.enum(SIDES).optional(),
})

export const mergeRoutes = [
  route({
    method: 'POST',
    path: '/worlds/:world/merges/preview',
    summary: 'See what a merge would do, and its overlaps',
    access: 'reviewer',
    body,
    handle: ({ services, params, body }) => previewMerge(services, params.world, body),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/merges',
    summary: 'Merge into a draft',
    access: 'author',
    body,
    handle: ({ services, principal, params, body }) => merge(services, principal, params.world, body),
  }),
]

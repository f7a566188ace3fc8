import { z } from 'zod'
import { problemsOf } from '../checks/problems-of'
import { resolveRef } from '../history/snapshot-refs'
import { route } from './route'

export const problemRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/problems',
    summary: 'List the problems of a draft, a checkpoint or a release',
    access: 'reviewer',
    query: z.object({
      at: z
        .string()
        .regex(/^[^\0]*$/, 'expected a ref, such as release:3')
        .optional(),
    }),
    async handle({ services, params: { world }, query }) {
      const { hash } = await resolveRef(services, world, query.at ?? `draft:${world}`)
      return problemsOf(services, world, hash)
    },
  }),
]

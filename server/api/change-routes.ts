import { z } from 'zod'
import { changesBetween } from '../history/changes'
import { resolveRef } from '../history/snapshot-refs'
import { textField } from './fields'
import { route } from './route'
import type { ComparisonInfo } from './types'

export const changeRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/changes',
    summary: 'List how one ref differs from another, or from an empty world',
    access: 'reviewer',
    query: z.object({ before: textField(100).optional(), after: textField(100) }),
    async handle({ services, params: { world }, query }): Promise<ComparisonInfo> {
      const [before, after] = await Promise.all([
        query.before === undefined ? undefined : resolveRef(services, world, query.before),
        resolveRef(services, world, query.after),
      ])
      return { before, after, ...(await changesBetween(services, world, before?.hash, after.hash)) }
    },
  }),
]

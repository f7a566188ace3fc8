import { z } from 'zod'
import type { Box } from '../../engine/world/coordinates'
import type { TimelineEntry, TimelinePage } from '../api/types'
import type { Database } from '../database/database'
import type { Prisma } from '../database/generated/client'
import { checkpointInfo } from './checkpoints'

/** The time and id of the last entry of the page before. */
const cursorField = z
  .string()
  .regex(/^\d{1,14}-\w{1,80}$/, 'is not the `next` of a page')
  .transform((text) => ({ createdAt: new Date(parseInt(text)), id: text.split('-')[1] }))

export const limitField = z.coerce.number().int().min(1).max(200).default(50)

export const timelineQuery = z.object({
  show: z.enum(['all', 'checkpoints', 'named']).default('all'),
  before: cursorField.optional(),
  limit: limitField,
})

export const NEWEST_FIRST = [
  { createdAt: 'desc' },
  { id: 'desc' },
] satisfies Prisma.CheckpointOrderByWithRelationInput[]

export function olderThan(row?: {
  createdAt: Date
  id: string
}): Prisma.CheckpointWhereInput & Prisma.ActivityWhereInput {
  if (!row) return {}
  const { createdAt, id } = row
  return { createdAt: { lte: createdAt }, NOT: { createdAt, id: { gte: id } } }
}

/** A draft's checkpoints, and among them who changed what. */
export async function readTimeline(
  db: Database,
  draftId: string,
  { show, before, limit }: z.infer<typeof timelineQuery>,
): Promise<TimelinePage> {
  const page = { where: { draftId, ...olderThan(before) }, orderBy: NEWEST_FIRST, take: limit + 1 }
  const [checkpoints, activities] = await Promise.all([
    db.checkpoint.findMany({ ...page, where: { ...page.where, ...(show === 'named' && { reason: 'named' }) } }),
    show === 'all' ? db.activity.findMany({ ...page, include: { restore: true } }) : [],
  ])
  const all = [
    ...checkpoints.map((row): TimelineEntry => ({ type: 'checkpoint', ...checkpointInfo(row) })),
    ...activities.map(({ id, authorId, authorName, text, places, createdAt, endedAt, restore }): TimelineEntry => ({
      type: 'activity',
      id,
      author: { id: authorId, name: authorName },
      text,
      places: places as unknown as Box[],
      createdAt: createdAt.toISOString(),
      endedAt: endedAt.toISOString(),
      ...(restore && { restore: { takenBack: restore.takenBack, undoes: restore.undoes } }),
    })),
  ].sort((a, b) => (a.createdAt + a.id < b.createdAt + b.id ? 1 : -1))
  const last = all.length > limit ? all[limit - 1] : undefined
  return { entries: all.slice(0, limit), next: last ? `${Date.parse(last.createdAt)}-${last.id}` : null }
}

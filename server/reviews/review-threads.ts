import type { Queries } from '../database/database'
import type { Prisma } from '../database/generated/client'
import { roundsOf, WHOLE_REVIEW, type StoredReview } from './stored-review'

export const reviewsOfCheckpoint = (db: Queries, worldId: string, checkpointId: string): Promise<StoredReview[]> =>
  db.review.findMany({ where: { worldId, events: { some: { checkpointId } } }, include: WHOLE_REVIEW })

/** If the ref is a round of a review: the threads of all its rounds, so that a fix can be checked, and of its branch. */
export async function threadsOfReviews(db: Queries, worldId: string, ref: string): Promise<Prisma.ThreadWhereInput[]> {
  if (!ref.startsWith('checkpoint:')) return []
  return (await reviewsOfCheckpoint(db, worldId, ref.slice('checkpoint:'.length))).flatMap((review) => [
    { snapshot: { in: roundsOf(review).map(({ snapshot }) => snapshot) } },
    ...(review.draftId === worldId ? [] : [{ draftId: review.draftId }]),
  ])
}

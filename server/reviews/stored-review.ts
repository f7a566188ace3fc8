import type { Queries } from '../database/database'
import type { Review, Reviewer, ReviewEvent } from '../database/generated/client'
import { HttpError } from '../http-error'

export type StoredReview = Review & { events: ReviewEvent[]; reviewers: Reviewer[] }

export const WHOLE_REVIEW = { events: { orderBy: { sequence: 'asc' } }, reviewers: true } as const

/** `number` is as it stands in a path. */
export async function findReview(db: Queries, worldId: string, number: string): Promise<StoredReview> {
  const review =
    /^\d{1,9}$/.test(number) &&
    (await db.review.findFirst({ where: { worldId, number: Number(number) }, include: WHOLE_REVIEW }))
  if (!review) throw new HttpError(404, 'This world has no such review.')
  return review
}

/** The request that began each round. */
export const roundsOf = ({ events }: StoredReview): ReviewEvent[] => events.filter(({ kind }) => kind === 'request')

export const newestRound = (review: StoredReview): ReviewEvent => roundsOf(review).at(-1)!

export const reviewPath = ({ worldId, number }: Review): string => `/worlds/${worldId}/reviews/${number}`

import { personBehind, type Principal } from '../accounts/gate'
import { notify } from '../comments/inbox'
import type { Queries } from '../database/database'
import type { ReviewEvent, ReviewEventKind } from '../database/generated/client'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { teamOf } from './review-summaries'
import { newestRound, reviewPath, type StoredReview } from './stored-review'

const MOST_EVENTS = 1000
export const CLOSED = 'This review is closed. Reopen it first.'

/** Who does something, and to which review. */
export interface ReviewCall {
  services: Services
  by: Principal
  worldId: string
  number: string
}

/** One at a time in each world, so that numbers do not collide and no verdict slips in beside an update. */
export async function inTurn<T>(
  { db, news }: Services,
  worldId: string,
  change: (tx: Queries) => Promise<T>,
): Promise<T> {
  const result = await db.$transaction(async (tx) => {
    await takeTurn(tx, worldId)
    return change(tx)
  })
  news.announce(worldId, 'reviews')
  return result
}

export async function takeTurn(tx: Queries, worldId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`reviews/${worldId}`}, 0))`
}

export async function addEvent(
  tx: Queries,
  review: StoredReview,
  by: Principal,
  kind: ReviewEventKind,
  note = '',
  { checkpointId, snapshot }: Pick<ReviewEvent, 'checkpointId' | 'snapshot'> = newestRound(review),
): Promise<void> {
  const sequence = review.events.length + 1
  if (sequence > MOST_EVENTS && kind !== 'close') throw new HttpError(409, 'This review is full. Ask for a new one.')
  const who = { personId: personBehind(by), name: by.name }
  await tx.reviewEvent.create({
    data: { reviewId: review.id, sequence, kind, checkpointId, snapshot, note, at: new Date(), ...who },
  })
}

/** Resolves with those who had not been asked before. */
export async function ask(tx: Queries, review: StoredReview, userIds: string[]): Promise<string[]> {
  const team = await teamOf(tx, review.worldId)
  if (userIds.some((id) => !team.has(id))) throw new HttpError(400, 'Only members of this world can be asked.')
  const fresh = [...new Set(userIds)].filter(
    (id) => !review.reviewers.some(({ userId, asked }) => asked && userId === id),
  )
  for (const userId of fresh) {
    const key = { reviewId: review.id, userId }
    await tx.reviewer.upsert({
      where: { reviewId_userId: key },
      create: { ...key, asked: true },
      update: { asked: true },
    })
  }
  return fresh
}

export function tell(
  services: Services,
  by: Principal,
  review: StoredReview,
  userIds: string[],
  did: string,
): Promise<void> {
  const text = `${did} “${review.title}”`
  return notify(services, {
    worldId: review.worldId,
    userIds: [...new Set(userIds)],
    by,
    text,
    link: reviewPath(review),
  })
}

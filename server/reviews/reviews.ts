import type { Hash } from '../../engine/world/blobs'
import { ADMIN_TOKEN_ID, type Principal } from '../accounts/gate'
import { markInbox } from '../comments/inbox'
import { HttpError } from '../http-error'
import { audit, inLedger } from '../releases/ledger'
import { standingsOf, type Standing } from './approvals'
import { endLinks, showGuestsOut } from './guest-links'
import { addEvent, ask, CLOSED, inTurn, takeTurn, tell, type ReviewCall } from './review-events'
import { findReview, newestRound, reviewPath, roundsOf, WHOLE_REVIEW, type StoredReview } from './stored-review'

export function whyNoVerdict(review: StoredReview, { requesters }: Standing, asker: Principal): string | undefined {
  if (asker.kind !== 'user') return 'Only a person who is signed in can approve or ask for changes.'
  if (asker.administrator && requesters.has(ADMIN_TOKEN_ID))
    return 'The administrators’ token asked for a review of this content, so no administrator can approve it.'
  if (requesters.has(asker.id)) return 'You asked for a review of this content, so someone else must approve it.'
  if (review.closed) return CLOSED
}

export async function giveVerdict(
  { services, by, worldId, number }: ReviewCall,
  { verdict, snapshot, note }: { verdict: 'approval' | 'changes'; snapshot: Hash; note: string },
): Promise<void> {
  const did = verdict === 'approval' ? 'approved' : 'asked for changes to'
  const review = await inLedger(services, worldId, async (ledger) => {
    const { tx } = ledger
    await takeTurn(tx, worldId)
    const review = await findReview(tx, worldId, number)
    if (snapshot !== newestRound(review).snapshot)
      throw new HttpError(409, 'This review has been updated since you looked. Look at its newest round first.')
    const refusal = whyNoVerdict(review, (await standingsOf(tx, worldId, [snapshot])).get(snapshot)!, by)
    if (refusal) throw new HttpError(refusal === CLOSED ? 409 : 403, refusal)
    await addEvent(tx, review, by, verdict, note)
    const text = `${did} round ${roundsOf(review).length} of review ${review.number}, “${review.title}”`
    await audit(ledger, { action: verdict === 'approval' ? 'review.approved' : 'review.changes_requested', by, text })
    return review
  })
  services.news.announce(worldId, 'reviews')
  await noteSeen({ services, by, worldId, number }, roundsOf(review).length)
  const requesters = roundsOf(review).map(({ personId }) => personId)
  await tell(services, by, review, requesters, did)
}

export interface ReviewChange {
  title?: string
  description?: string
  closed?: boolean
  ask?: string[]
  /** They are no longer waited for. A verdict that they have given stands. */
  excuse?: string[]
}

export async function editReview(
  { services, by, worldId, number }: ReviewCall,
  { ask: userIds = [], excuse = [], ...data }: ReviewChange,
): Promise<void> {
  const { review, asked } = await inTurn(services, worldId, async (tx) => {
    const before = await findReview(tx, worldId, number)
    const review = await tx.review.update({ where: { id: before.id }, data, include: WHOLE_REVIEW })
    if (review.closed !== before.closed) await addEvent(tx, review, by, review.closed ? 'close' : 'reopen')
    if (review.closed) await endLinks(tx, { reviewId: review.id })
    await tx.reviewer.updateMany({ where: { reviewId: review.id, userId: { in: excuse } }, data: { asked: false } })
    return { review, asked: await ask(tx, review, userIds) }
  })
  if (review.closed) await showGuestsOut(services, { reviewId: review.id })
  await tell(services, by, review, asked, 'asked you to review')
}

export async function noteSeen({ services, by, worldId, number }: ReviewCall, round: number): Promise<void> {
  const { db } = services
  const review = await findReview(db, worldId, number)
  if (round > roundsOf(review).length) throw new HttpError(404, `This review has no round ${round}.`)
  await db.$executeRaw`
    INSERT INTO "Reviewer" AS seen ("reviewId", "userId", "seenRound") VALUES (${review.id}, ${by.id}, ${round})
    ON CONFLICT ("reviewId", "userId") DO UPDATE SET "seenBefore" = seen."seenRound", "seenRound" = ${round}
    WHERE coalesce(seen."seenRound", 0) < ${round}`
  await markInbox(services, by.id, { read: true, link: reviewPath(review) })
}

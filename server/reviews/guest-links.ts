import { randomId } from '../../engine/world/ids'
import { personBehind } from '../accounts/gate'
import { hashSecret, newSecret } from '../accounts/secrets'
import type { GuestLinkInfo } from '../api/types'
import { guestLine } from '../comments/commenter'
import type { Queries } from '../database/database'
import type { GuestLink, ReviewGuest } from '../database/generated/client'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { CLOSED, inTurn, type ReviewCall } from './review-events'
import { findReview, newestRound, roundsOf, type StoredReview } from './stored-review'

const MOST_LINKS = 50

type WhichLinks = { reviewId: string; id?: string }

export const unexpired = (): { expiresAt: { gt: Date } } => ({ expiresAt: { gt: new Date() } })

const describe = (review: StoredReview, link: GuestLink & { guests: ReviewGuest[] }): GuestLinkInfo => ({
  id: link.id,
  name: link.name,
  round: roundsOf(review).findLastIndex(({ checkpointId }) => checkpointId === link.checkpointId) + 1,
  maker: link.makerName,
  expiresAt: link.expiresAt.toISOString(),
  guests: link.guests.map(({ name }) => name).sort(),
})

/** Those that still work. */
export async function listGuestLinks({ services: { db }, worldId, number }: ReviewCall): Promise<GuestLinkInfo[]> {
  const review = await findReview(db, worldId, number)
  const where = { reviewId: review.id, ...unexpired() }
  const links = await db.guestLink.findMany({ where, include: { guests: true }, orderBy: { createdAt: 'desc' } })
  return links.map((link) => describe(review, link))
}

/** It is for the newest round's checkpoint, and stays with that one when the review moves on. */
export function createGuestLink(
  { services, by, worldId, number }: ReviewCall,
  { name, hours }: { name: string; hours: number },
): Promise<GuestLinkInfo & { secret: string }> {
  return inTurn(services, worldId, async (tx) => {
    const review = await findReview(tx, worldId, number)
    if (review.closed) throw new HttpError(409, CLOSED)
    if ((await tx.guestLink.count({ where: { reviewId: review.id, ...unexpired() } })) >= MOST_LINKS)
      throw new HttpError(409, `A review can have ${MOST_LINKS} guest links at once. Revoke one first.`)
    const { checkpointId, snapshot } = newestRound(review)
    const secret = newSecret()
    const link = await tx.guestLink.create({
      data: {
        id: randomId(),
        secretHash: hashSecret(secret),
        reviewId: review.id,
        checkpointId,
        snapshot,
        name,
        makerId: personBehind(by),
        makerName: by.name,
        expiresAt: new Date(Date.now() + hours * 3_600_000),
      },
      include: { guests: true },
    })
    return { ...describe(review, link), secret }
  })
}

/** Resolves with how many there were. They expire long ago, so that no studio's slow clock keeps one alive. */
export async function endLinks(tx: Queries, links: WhichLinks): Promise<number> {
  return (await tx.guestLink.updateMany({ where: { ...links, ...unexpired() }, data: { expiresAt: new Date(0) } }))
    .count
}

/** After their links have ended: their pages hear of it, and then their sockets close. */
export async function showGuestsOut({ db, news, sockets }: Services, links: WhichLinks): Promise<void> {
  for (const { id } of await db.reviewGuest.findMany({ where: { link: links } })) {
    news.announce(guestLine(id), 'reviews')
    await sockets.accessChanged(id)
  }
}

export async function revokeGuestLink({ services, worldId, number }: ReviewCall, id: string): Promise<void> {
  const link = { id, reviewId: (await findReview(services.db, worldId, number)).id }
  if ((await inTurn(services, worldId, (tx) => endLinks(tx, link))) === 0)
    throw new HttpError(404, 'This review has no such link, or it has ended already.')
  await showGuestsOut(services, link)
}

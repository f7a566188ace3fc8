import { threadLink } from '../../engine/comments/thread-link'
import type { ThreadInfo } from '../api/types'
import type { Commenter } from '../comments/commenter'
import { notify } from '../comments/inbox'
import type { NewThread } from '../comments/thread-upload'
import { beginThread } from '../comments/write-threads'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { reviewsOfCheckpoint } from './review-threads'
import { roundsOf } from './stored-review'

/** Each may hold a recording, and anyone who is handed the link can make one. */
const MOST_THREADS_BY_LINK = 300

/** Resolves with the id of whoever made the guest's link. */
async function checkGuestMayBegin({ db }: Services, guest: Commenter, { on }: NewThread): Promise<string> {
  // A browser is the guest of one link at a time in each world.
  if (on !== undefined && on !== `checkpoint:${guest.onlyCheckpoint}`)
    throw new HttpError(403, 'Your link is for another checkpoint. If you have opened two links, reload this page.')
  const { makerId, guests } = await db.guestLink.findFirstOrThrow({
    where: { guests: { some: { id: guest.id } } },
    include: { guests: true },
  })
  const where = { worldId: guest.worldId, authorId: { in: guests.map(({ id }) => id) } }
  if ((await db.thread.count({ where })) >= MOST_THREADS_BY_LINK)
    throw new HttpError(409, `A link’s guests can begin ${MOST_THREADS_BY_LINK} threads at most. Ask for a new link.`)
  return makerId
}

/** A thread on a review's checkpoint reaches the inboxes of those who asked for the review, and of a guest's host. */
export async function beginThreadAndTellReviews(
  services: Services,
  who: Commenter,
  request: NewThread,
): Promise<ThreadInfo> {
  const { db } = services
  const { worldId } = who
  const hosts = who.onlyCheckpoint === undefined ? [] : [await checkGuestMayBegin(services, who, request)]
  const thread = await beginThread(services, who, request)
  if (thread.checkpointId === null) return thread
  for (const review of await reviewsOfCheckpoint(db, worldId, thread.checkpointId)) {
    const told = await db.inboxItem.findMany({ where: { commentId: thread.first.id }, select: { userId: true } })
    const waiting = [...hosts, ...roundsOf(review).map(({ personId }) => personId)]
    await notify(services, {
      worldId,
      userIds: waiting.filter((id) => !told.some(({ userId }) => userId === id)),
      by: who,
      text: `commented on “${review.title}”`,
      link: threadLink(worldId, thread.id),
      commentId: thread.first.id,
    })
  }
  return thread
}

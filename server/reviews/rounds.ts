import type { Hash } from '../../engine/world/blobs'
import { randomId } from '../../engine/world/ids'
import type { Queries } from '../database/database'
import type { Checkpoint } from '../database/generated/client'
import { findCheckpoint, holdCheckpoint, recordCheckpoint, snapshotForCheckpoint } from '../history/checkpoints'
import { findDraft } from '../history/snapshot-refs'
import { HttpError } from '../http-error'
import { addEvent, ask, CLOSED, inTurn, tell, type ReviewCall } from './review-events'
import { findReview, newestRound, roundsOf, WHOLE_REVIEW } from './stored-review'

interface Subject {
  draftId: string
  snapshot: Hash
  /** A draft's checkpoint is made in the review's transaction, so a refusal leaves none behind. */
  checkpoint(tx: Queries, name: string): Promise<Checkpoint>
}

async function subjectOf(
  { services, by, worldId }: Omit<ReviewCall, 'number'>,
  source: { draft?: string; checkpoint?: string },
): Promise<Subject> {
  const { checkpoint: id } = source
  if (id !== undefined) {
    const { draftId, snapshot } = await findCheckpoint(services.db, worldId, id)
    return { draftId, snapshot, checkpoint: (tx) => holdCheckpoint(tx, worldId, id) }
  }
  const draft = await findDraft(services, worldId, source.draft)
  const { snapshot, at } = await snapshotForCheckpoint(services, draft)
  return {
    draftId: draft.id,
    snapshot,
    checkpoint: (tx, name) => recordCheckpoint(tx, draft, snapshot, { name, reason: 'review', by, at }),
  }
}

export async function openReview(
  call: Omit<ReviewCall, 'number'>,
  request: { title: string; description: string; ask: string[]; draft?: string; checkpoint?: string },
): Promise<number> {
  const { services, by, worldId } = call
  const { title, description } = request
  const { draftId, snapshot, checkpoint } = await subjectOf(call, request)
  const review = await inTurn(services, worldId, async (tx) => {
    const { _max } = await tx.review.aggregate({ where: { worldId }, _max: { number: true } })
    const number = (_max.number ?? 0) + 1
    const draftName = (await tx.draft.findUnique({ where: { id: draftId } }))?.name ?? 'A deleted branch'
    const made = await tx.review.create({
      data: { id: randomId(), worldId, number, title, description, draftId, draftName },
      include: WHOLE_REVIEW,
    })
    const { id: checkpointId } = await checkpoint(tx, `Review ${number}`)
    await addEvent(tx, made, by, 'request', '', { checkpointId, snapshot })
    await ask(tx, made, request.ask)
    return made
  })
  services.news.announce(worldId, 'history')
  await tell(services, by, review, request.ask, 'asked you to review')
  return review.number
}

/** To a checkpoint of its draft, or to that draft as it is now. */
export async function beginRound(call: ReviewCall, request: { checkpoint?: string; note: string }): Promise<void> {
  const { services, by, worldId, number } = call
  const { draftId: draft } = await findReview(services.db, worldId, number)
  const { draftId, snapshot, checkpoint } = await subjectOf(call, { draft, checkpoint: request.checkpoint })
  if (draftId !== draft) throw new HttpError(409, 'That checkpoint is of another draft than this review.')
  const review = await inTurn(services, worldId, async (tx) => {
    const review = await findReview(tx, worldId, number)
    if (review.closed) throw new HttpError(409, CLOSED)
    if (newestRound(review).snapshot === snapshot)
      throw new HttpError(409, `Nothing has changed: review ${review.number} is of exactly this already.`)
    const round = roundsOf(review).length + 1
    const { id: checkpointId } = await checkpoint(tx, `Review ${review.number}, round ${round}`)
    await addEvent(tx, review, by, 'request', request.note, { checkpointId, snapshot })
    return review
  })
  services.news.announce(worldId, 'history')
  const asked = review.reviewers.filter(({ asked }) => asked).map(({ userId }) => userId)
  await tell(services, by, review, [...asked, ...review.events.map(({ personId }) => personId)], 'updated')
}

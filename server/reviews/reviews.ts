import type { Hash } from '../../engine/world/blobs'
import { randomId } from '../../engine/world/ids'
import { personBehind, type Principal } from '../accounts/gate'
import { notify } from '../comments/inbox'
import type { Queries } from '../database/database'
import type { Checkpoint, ReviewEvent, ReviewEventKind } from '../database/generated/client'
import { findCheckpoint, recordCheckpoint, snapshotDraft } from '../history/checkpoints'
import { findDraft } from '../history/snapshot-refs'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { standingsOf, type Standing } from './approvals'
import { teamOf } from './review-summaries'
import { findReview, newestRound, reviewPath, roundsOf, WHOLE_REVIEW, type StoredReview } from './stored-review'

const MOST_EVENTS = 1000
const CLOSED = 'This review is closed. Reopen it first.'

/** Who does something, and to which review. */
export interface ReviewCall {
  services: Services
  by: Principal
  worldId: string
  number: string
}

/** One at a time in each world, so that numbers do not collide and no verdict slips in beside an update. */
async function inTurn<T>({ db, news }: Services, worldId: string, change: (tx: Queries) => Promise<T>): Promise<T> {
  const result = await db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`reviews/${worldId}`}, 0))`
    return change(tx)
  })
  news.announce(worldId, 'reviews')
  return result
}

async function addEvent(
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
async function ask(tx: Queries, review: StoredReview, userIds: string[]): Promise<string[]> {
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

function tell(services: Services, by: Principal, review: StoredReview, userIds: string[], did: string): Promise<void> {
  const text = `${did} #${review.number} ${review.title}`
  return notify(services, {
    worldId: review.worldId,
    userIds: [...new Set(userIds)],
    by,
    text,
    link: reviewPath(review),
  })
}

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
    return { draftId, snapshot, checkpoint: (tx) => findCheckpoint(tx, worldId, id) }
  }
  const draft = await findDraft(services, worldId, source.draft)
  const snapshot = await snapshotDraft(services, draft)
  return {
    draftId: draft.id,
    snapshot,
    checkpoint: (tx, name) => recordCheckpoint(tx, draft, snapshot, { name, reason: 'review', by }),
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

/** To a checkpoint of its draft, or to that draft as it is now. Resolves with the new round's number. */
export async function beginRound(call: ReviewCall, request: { checkpoint?: string; note: string }): Promise<number> {
  const { services, by, worldId, number } = call
  const { draftId: draft } = await findReview(services.db, worldId, number)
  const { draftId, snapshot, checkpoint } = await subjectOf(call, { draft, checkpoint: request.checkpoint })
  if (draftId !== draft) throw new HttpError(409, 'That checkpoint is of another draft than this review.')
  const { review, round } = await inTurn(services, worldId, async (tx) => {
    const review = await findReview(tx, worldId, number)
    if (review.closed) throw new HttpError(409, CLOSED)
    if (newestRound(review).snapshot === snapshot)
      throw new HttpError(409, `Nothing has changed: review ${review.number} is of exactly this already.`)
    const round = roundsOf(review).length + 1
    const { id: checkpointId } = await checkpoint(tx, `Review ${review.number}, round ${round}`)
    await addEvent(tx, review, by, 'request', request.note, { checkpointId, snapshot })
    return { review, round }
  })
  services.news.announce(worldId, 'history')
  const asked = review.reviewers.filter(({ asked }) => asked).map(({ userId }) => userId)
  await tell(services, by, review, [...asked, ...review.events.map(({ personId }) => personId)], 'updated review')
  return round
}

export function whyNoVerdict(review: StoredReview, { requesters }: Standing, asker: Principal): string | undefined {
  if (asker.kind !== 'user') return 'Only a person who is signed in can approve or ask for changes.'
  if (requesters.has(asker.id)) return 'You asked for a review of this content, so someone else must approve it.'
  if (review.closed) return CLOSED
}

export async function giveVerdict(
  { services, by, worldId, number }: ReviewCall,
  { verdict, snapshot, note }: { verdict: 'approval' | 'changes'; snapshot: Hash; note: string },
): Promise<void> {
  const review = await inTurn(services, worldId, async (tx) => {
    const review = await findReview(tx, worldId, number)
    if (snapshot !== newestRound(review).snapshot)
      throw new HttpError(409, 'This review has been updated since you looked. Look at its newest round first.')
    const refusal = whyNoVerdict(review, (await standingsOf(tx, worldId, [snapshot])).get(snapshot)!, by)
    if (refusal) throw new HttpError(refusal === CLOSED ? 409 : 403, refusal)
    await addEvent(tx, review, by, verdict, note)
    return review
  })
  const requesters = roundsOf(review).map(({ personId }) => personId)
  await tell(services, by, review, requesters, verdict === 'approval' ? 'approved' : 'asked for changes to')
}

export async function editReview(
  { services, by, worldId, number }: ReviewCall,
  { ask: userIds = [], ...data }: { title?: string; description?: string; closed?: boolean; ask?: string[] },
): Promise<void> {
  const { review, asked } = await inTurn(services, worldId, async (tx) => {
    const before = await findReview(tx, worldId, number)
    const review = await tx.review.update({ where: { id: before.id }, data, include: WHOLE_REVIEW })
    if (review.closed !== before.closed) await addEvent(tx, review, by, review.closed ? 'close' : 'reopen')
    return { review, asked: await ask(tx, review, userIds) }
  })
  await tell(services, by, review, asked, 'asked you to review')
}

export async function noteSeen({ services: { db }, by, worldId, number }: ReviewCall, round: number): Promise<void> {
  const review = await findReview(db, worldId, number)
  if (round > roundsOf(review).length) throw new HttpError(404, `This review has no round ${round}.`)
  await db.$executeRaw`
    INSERT INTO "Reviewer" AS seen ("reviewId", "userId", "seenRound") VALUES (${review.id}, ${by.id}, ${round})
    ON CONFLICT ("reviewId", "userId") DO UPDATE SET "seenBefore" = seen."seenRound", "seenRound" = ${round}
    WHERE coalesce(seen."seenRound", 0) < ${round}`
}

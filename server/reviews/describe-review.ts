import type { Principal } from '../accounts/gate'
import type { Baseline, ReviewEventInfo, ReviewInfo } from '../api/types'
import type { Queries } from '../database/database'
import type { ReviewEvent } from '../database/generated/client'
import { whyNoVerdict } from './reviews'
import { mergesOf, outcomesOf, summarise, type Outcomes } from './review-summaries'
import { newestRound, roundsOf, type StoredReview } from './stored-review'

const roundBaseline = ({ checkpointId }: ReviewEvent, index: number): Baseline => ({
  kind: 'round',
  ref: `checkpoint:${checkpointId}`,
  label: `Round ${index + 1}`,
})

/** What is live, or else the newest release. */
async function releaseBaseline(db: Queries, worldId: string): Promise<Baseline | undefined> {
  const live = (await db.channel.findFirst({ where: { worldId, name: 'live' } }))?.version
  if (live) return { kind: 'live', ref: `release:${live}`, label: `Live (release ${live})` }
  const newest = await db.release.findFirst({ where: { worldId }, orderBy: { version: 'desc' } })
  return newest ? { kind: 'release', ref: `release:${newest.version}`, label: `Release ${newest.version}` } : undefined
}

/** For a branch, the state of the other draft that it last took in. For the main draft, a checkpoint from before the work. */
async function draftBaseline(db: Queries, review: StoredReview): Promise<Baseline | undefined> {
  const { worldId, draftId } = review
  if (draftId === worldId) {
    const [{ at, snapshot }] = roundsOf(review)
    const where = { worldId, draftId, createdAt: { lt: at }, snapshot: { not: snapshot } }
    const earlier =
      (await db.checkpoint.findFirst({
        where: { ...where, reason: { in: ['named', 'review'] } },
        orderBy: { createdAt: 'desc' },
      })) ?? (await db.checkpoint.findFirst({ where, orderBy: { createdAt: 'asc' } }))
    return earlier ? { kind: 'checkpoint', ref: `checkpoint:${earlier.id}`, label: earlier.name } : undefined
  }
  const steps = await db.lineageStep.findMany({
    where: { worldId, draftId, kind: { in: ['branch', 'merge'] }, at: { lte: newestRound(review).at } },
    orderBy: { at: 'desc' },
  })
  for (const { kind, fromSnapshot } of steps) {
    const base = await db.checkpoint.findFirst({ where: { worldId, snapshot: fromSnapshot } })
    const label = kind === 'branch' ? 'Where the branch began' : 'What the branch last took in'
    if (base) return { kind: 'branch', ref: `checkpoint:${base.id}`, label }
  }
}

function eventsOf(review: StoredReview, outcomes: Outcomes): ReviewEventInfo[] {
  const rounds = roundsOf(review)
  const { snapshot: newest } = newestRound(review)
  const { verdicts } = outcomes.standings.get(newest)!
  const stands = (event: ReviewEvent): boolean =>
    verdicts.some(({ id, kind }) => id === event.personId && kind === event.kind) &&
    event ===
      review.events.findLast(
        ({ kind, personId, snapshot }) => kind === event.kind && personId === event.personId && snapshot === newest,
      )
  const own = review.events.map((event) => ({
    kind: event.kind,
    round: rounds.findLastIndex(({ sequence }) => sequence <= event.sequence) + 1,
    by: event.name,
    note: event.note,
    at: event.at,
    ...((event.kind === 'approval' || event.kind === 'changes') && { lapsed: !stands(event) }),
  }))
  const merges = mergesOf(review, outcomes).map(({ draftId, authorName, at, round, fromSnapshot }) => ({
    kind: 'merge' as const,
    round,
    by: authorName ?? 'Someone',
    note: outcomes.draftNames.get(draftId) ?? 'a deleted branch',
    at,
    into: outcomes.draftNames.has(draftId) ? draftId : undefined,
    withLaterEdits: fromSnapshot !== rounds[round - 1].snapshot,
  }))
  const releases = outcomes.releases.map(({ version, snapshot, authorName, createdAt }) => ({
    kind: 'release' as const,
    round: rounds.findLastIndex((round) => round.snapshot === snapshot) + 1,
    by: authorName,
    note: `${version}`,
    at: createdAt,
  }))
  return [...own, ...merges, ...releases]
    .sort((a, b) => a.at.getTime() - b.at.getTime())
    .map((event) => ({ ...event, at: event.at.toISOString() }))
}

export async function describeReview(db: Queries, review: StoredReview, asker: Principal): Promise<ReviewInfo> {
  const { worldId, number, description } = review
  const rounds = roundsOf(review)
  const { checkpointId: id, snapshot: hash, at } = newestRound(review)
  const [outcomes, ...baselines] = await Promise.all([
    outcomesOf(db, worldId, [...new Set(rounds.map(({ snapshot }) => snapshot))]),
    releaseBaseline(db, worldId),
    draftBaseline(db, review),
  ])
  const earlier = rounds.slice(0, -1).map(roundBaseline)
  const me = review.reviewers.find(({ userId }) => userId === asker.id)
  const looked = me?.seenRound === rounds.length ? me.seenBefore : me?.seenRound
  const label = `Review ${number}${rounds.length > 1 ? `, round ${rounds.length}` : ''}`
  return {
    ...summarise(review, outcomes),
    description,
    checkpoint: { id, ref: `checkpoint:${id}`, label, hash, takenAt: at.toISOString() },
    baselines: [...baselines.filter((baseline) => baseline !== undefined), ...earlier.toReversed()],
    lastLooked: looked ? { ...earlier[looked - 1], round: looked } : null,
    requesters: [...outcomes.standings.get(hash)!.requesters],
    noVerdict: whyNoVerdict(review, outcomes.standings.get(hash)!, asker) ?? null,
    events: eventsOf(review, outcomes),
  }
}

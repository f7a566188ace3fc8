import { Lineage } from '../../engine/build/merge/lineage'
import type { Hash } from '../../engine/world/blobs'
import type { ReviewerInfo, ReviewGroup, ReviewList, ReviewState, ReviewSummary } from '../api/types'
import { stepOf } from '../branches/lineage-steps'
import type { Queries } from '../database/database'
import type { LineageStep, Release } from '../database/generated/client'
import { standingsOf, type Standing } from './approvals'
import { newestRound, roundsOf, WHOLE_REVIEW, type StoredReview } from './stored-review'

const PAGE = 50

const GROUPS: Record<ReviewState, ReviewGroup> = {
  waiting: 'open',
  changes: 'open',
  approved: 'open',
  merged: 'done',
  published: 'done',
  closed: 'closed',
}

/** What has become of some snapshots. A merge or a release counts however it was begun, so no review stores it. */
export interface Outcomes {
  standings: Map<Hash, Standing>
  /** All the world's that have not been taken back. */
  merges: LineageStep[]
  releases: Pick<Release, 'version' | 'snapshot' | 'authorName' | 'createdAt'>[]
  draftNames: Map<string, string>
  teamNames: Map<string, string>
}

export async function teamOf(db: Queries, worldId: string): Promise<Map<string, string>> {
  const where = { disabled: false, OR: [{ administrator: true }, { memberships: { some: { worldId } } }] }
  return namesOf(await db.user.findMany({ where, select: { id: true, name: true } }))
}

const namesOf = (rows: { id: string; name: string }[]): Map<string, string> =>
  new Map(rows.map(({ id, name }) => [id, name]))

export async function outcomesOf(db: Queries, worldId: string, snapshots: Hash[]): Promise<Outcomes> {
  const [standings, steps, releases, drafts, teamNames] = await Promise.all([
    standingsOf(db, worldId, snapshots),
    db.lineageStep.findMany({ where: { worldId } }),
    db.release.findMany({
      where: { worldId, snapshot: { in: snapshots } },
      select: { version: true, snapshot: true, authorName: true, createdAt: true },
    }),
    db.draft.findMany({ where: { worldId }, select: { id: true, name: true } }),
    teamOf(db, worldId),
  ])
  const lineage = new Lineage(steps.map(stepOf))
  const merges = steps.filter(
    ({ kind, draftId, at }) => kind === 'merge' && lineage.mergesInto(draftId).some((step) => step.at === at.getTime()),
  )
  return { standings, merges, releases, draftNames: namesOf(drafts), teamNames }
}

/** The merges of a branch that took in a round, be it by itself or with later edits. */
export function mergesOf(review: StoredReview, { merges }: Outcomes): (LineageStep & { round: number })[] {
  // Keeping a branch up to date with the main draft does not merge the main draft's review.
  if (review.draftId === review.worldId) return []
  const rounds = roundsOf(review)
  return merges.flatMap((step) => {
    const round =
      rounds.findLastIndex(({ snapshot }) => snapshot === step.fromSnapshot) + 1 ||
      rounds.findLastIndex(({ at }) => at <= step.fromAt) + 1
    return step.fromDraftId === review.draftId && round > 0 ? { ...step, round } : []
  })
}

function stateOf(review: StoredReview, outcomes: Outcomes): ReviewState {
  if (review.closed) return 'closed'
  const { snapshot, at } = newestRound(review)
  const { verdicts } = outcomes.standings.get(snapshot)!
  const verdict = verdicts.some(({ kind }) => kind === 'changes') ? 'changes' : verdicts[0] ? 'approved' : 'waiting'
  // Content is often tried on staging before anyone approves, and that must not take its review off the list.
  const released = outcomes.releases.some((release) => release.snapshot === snapshot && release.createdAt >= at)
  if (released && verdict === 'approved') return 'published'
  return mergesOf(review, outcomes).some(({ round }) => round === roundsOf(review).length) ? 'merged' : verdict
}

function reviewersOf(review: StoredReview, { standings, teamNames }: Outcomes): ReviewerInfo[] {
  const { verdicts, requesters } = standings.get(newestRound(review).snapshot)!
  const asked = review.reviewers.filter(({ asked }) => asked).map(({ userId }) => userId)
  const spoke = review.events.filter(({ kind }) => kind === 'approval' || kind === 'changes')
  return [...new Set([...asked, ...spoke.map(({ personId }) => personId), ...verdicts.map(({ id }) => id)])]
    .filter((id) => teamNames.has(id) && !requesters.has(id))
    .map((id) => ({
      id,
      name: teamNames.get(id)!,
      verdict: verdicts.find((verdict) => verdict.id === id)?.kind ?? null,
      asked: asked.includes(id),
    }))
    .sort((a, b) => a.name.localeCompare(b.name))
}

export function summarise(review: StoredReview, outcomes: Outcomes): ReviewSummary {
  const { number, title, draftId, draftName } = review
  const rounds = roundsOf(review)
  const presentName = outcomes.draftNames.get(draftId)
  return {
    number,
    title,
    state: stateOf(review, outcomes),
    author: { id: rounds[0].personId, name: rounds[0].name },
    draft: { id: draftId, name: presentName ?? draftName, exists: presentName !== undefined },
    snapshot: newestRound(review).snapshot,
    round: rounds.length,
    reviewers: reviewersOf(review, outcomes),
    createdAt: rounds[0].at.toISOString(),
  }
}

export interface ReviewFilter {
  group?: ReviewGroup
  draft?: string
  /** Any of its rounds is of this. */
  checkpoint?: string
  before?: number
}

/** The newest first. */
export async function listReviews(
  db: Queries,
  worldId: string,
  { group, draft, checkpoint, before = Infinity }: ReviewFilter,
): Promise<ReviewList> {
  const where = { worldId, draftId: draft, ...(checkpoint && { events: { some: { checkpointId: checkpoint } } }) }
  const [stored, closed] = await Promise.all([
    db.review.findMany({
      where: { ...where, ...(group && group !== 'closed' && { closed: false }) },
      include: WHOLE_REVIEW,
      orderBy: { number: 'desc' },
    }),
    db.review.count({ where: { ...where, closed: true } }),
  ])
  const outcomes = await outcomesOf(db, worldId, [...new Set(stored.map((review) => newestRound(review).snapshot))])
  const all = stored.map((review) => summarise(review, outcomes))
  const inGroup = (wanted?: ReviewGroup): ReviewSummary[] =>
    all.filter(({ state }) => !wanted || GROUPS[state] === wanted)
  const rest = inGroup(group).filter(({ number }) => number < before)
  return {
    reviews: rest.slice(0, PAGE),
    counts: { open: inGroup('open').length, done: inGroup('done').length, closed },
    next: rest.length > PAGE ? rest[PAGE - 1].number : null,
  }
}

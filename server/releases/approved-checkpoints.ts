import type { ApprovedCheckpoint } from '../api/types'
import type { Queries } from '../database/database'
import { standingsOf } from '../reviews/approvals'

const MOST_REVIEWS = 30

/** What the latest reviews that have approvals are of now, newest first. */
export async function approvedCheckpoints(db: Queries, worldId: string): Promise<ApprovedCheckpoint[]> {
  const reviews = await db.review.findMany({
    where: { worldId, closed: false, events: { some: { kind: 'approval' } } },
    include: { events: { where: { kind: 'request' }, orderBy: { sequence: 'desc' }, take: 1 } },
    orderBy: { number: 'desc' },
    take: MOST_REVIEWS,
  })
  const standings = await standingsOf(
    db,
    worldId,
    reviews.map(({ events }) => events[0].snapshot),
  )
  return reviews.flatMap(({ number, title, events: [{ checkpointId, snapshot }] }) => {
    const approvals = standings.get(snapshot)!.verdicts.filter(({ kind }) => kind === 'approval').length
    return approvals > 0
      ? [{ ref: `checkpoint:${checkpointId}`, hash: snapshot, review: number, title, approvals }]
      : []
  })
}

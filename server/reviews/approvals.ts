import type { Hash } from '../../engine/world/blobs'
import { ADMIN_TOKEN_ID } from '../accounts/gate'
import type { Queries } from '../database/database'

export interface Verdict {
  /** The person's. */
  id: string
  name: string
  /** The number of the review in which it was given. */
  review: number
  kind: 'approval' | 'changes'
}

export interface Standing {
  /** Each person's latest, of those that count. */
  verdicts: Verdict[]
  /** Who asked for a review of this content, or for an earlier round of a review that came to it. */
  requesters: Set<string>
}

/** What people make of each of these snapshots, whichever review they said it in. */
export async function standingsOf(db: Queries, worldId: string, snapshots: Hash[]): Promise<Map<Hash, Standing>> {
  const standings = new Map<Hash, Standing>(snapshots.map((hash) => [hash, { verdicts: [], requesters: new Set() }]))
  const requesters = await db.$queryRaw<{ snapshot: Hash; personId: string }[]>`
    SELECT DISTINCT round.snapshot, earlier."personId"
    FROM "ReviewEvent" round
    JOIN "Review" review ON review.id = round."reviewId"
    JOIN "ReviewEvent" earlier ON earlier."reviewId" = round."reviewId" AND earlier.sequence <= round.sequence
    WHERE review."worldId" = ${worldId} AND round.snapshot = ANY(${snapshots})
      AND round.kind = 'request' AND earlier.kind = 'request'`
  for (const { snapshot, personId } of requesters) standings.get(snapshot)!.requesters.add(personId)

  const latest = await db.$queryRaw<(Verdict & { snapshot: Hash; administrator: boolean })[]>`
    SELECT DISTINCT ON (event.snapshot, person.name, person.id)
      event.snapshot, person.id, person.name, person.administrator, review.number AS review, event.kind::text
    FROM "ReviewEvent" event
    JOIN "Review" review ON review.id = event."reviewId"
    JOIN "User" person ON person.id = event."personId"
    LEFT JOIN "Member" member ON member."worldId" = review."worldId" AND member."userId" = person.id
    WHERE review."worldId" = ${worldId} AND event.snapshot = ANY(${snapshots})
      AND event.kind IN ('approval', 'changes') AND (person.administrator OR member.role IS NOT NULL)
      AND NOT person.disabled
    ORDER BY event.snapshot, person.name, person.id, event.at DESC, event.sequence DESC`
  for (const { snapshot, administrator, ...verdict } of latest) {
    const { verdicts, requesters } = standings.get(snapshot)!
    // Any administrator may be the one who holds their token.
    if (!requesters.has(verdict.id) && !(administrator && requesters.has(ADMIN_TOKEN_ID))) verdicts.push(verdict)
  }
  return standings
}

/** Those who approve of exactly this content now. */
export async function approvalsOf(
  db: Queries,
  worldId: string,
  snapshot: Hash,
): Promise<{ id: string; name: string; review: number }[]> {
  const { verdicts } = (await standingsOf(db, worldId, [snapshot])).get(snapshot)!
  return verdicts.filter(({ kind }) => kind === 'approval').map(({ id, name, review }) => ({ id, name, review }))
}

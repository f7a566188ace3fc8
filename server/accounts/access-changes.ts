import { randomId } from '../../engine/world/ids'
import type { Queries } from '../database/database'
import type { AccessChange } from '../database/generated/client'

/** Longer than a ticket from before a change can be used. */
const KEPT_MS = 3 * 60_000

/** After the change has committed. Every running node finds it within a second, even if this is not one. */
export function recordAccessChange(
  db: Queries,
  principalId: string,
  worldId?: string,
  id = randomId(),
): Promise<AccessChange> {
  return db.accessChange.create({ data: { id, principalId, worldId, at: new Date() } })
}

export async function forgetAccessChanges(db: Queries): Promise<void> {
  await db.accessChange.deleteMany({ where: { recalled: true, at: { lt: new Date(Date.now() - KEPT_MS) } } })
}

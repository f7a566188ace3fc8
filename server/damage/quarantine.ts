import { damagedDraftMessage } from '../../engine/client/damage'
import { DAMAGED } from '../../engine/client/studio'
import { readTerrainRoot } from '../../engine/draft/document'
import { FormatError } from '../../engine/world/binary'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import { HttpError } from '../http-error'
import { log } from '../log'
import { StaleDraftError, type DraftRef } from '../sync/draft-log'
import { loadLog } from './read-rows'

const refusal = (damage: string): HttpError => new HttpError(DAMAGED, damagedDraftMessage(damage))

/** From now on no node opens the draft, so nothing bakes or compacts it, until it is recovered or found sound. */
export async function quarantine(db: Database, draft: DraftRef, damage: string): Promise<void> {
  const { id, epoch } = draft
  if ((await db.draft.updateMany({ where: { id, epoch }, data: { damage } })).count === 0)
    throw new StaleDraftError(draft)
  log.error({ draft: id, damage }, 'A draft is damaged, and is closed until an owner recovers it')
}

export async function refuseIfDamaged(db: Database, { id }: DraftRef): Promise<void> {
  const found = await db.draft.findUnique({ where: { id }, select: { damage: true } })
  if (found?.damage) throw refusal(found.damage)
}

/** It reads the log and the terrain's root. Damage further down is found by whoever first needs that ground. */
export async function loadUnlessDamaged(db: Database, draft: DraftRef): ReturnType<typeof loadLog> {
  await refuseIfDamaged(db, draft)
  try {
    const loaded = await loadLog(db, draft.id)
    await withBlobs(db, draft.worldId, (read) => StoredTerrain.open(readTerrainRoot(loaded.doc), read))
    return loaded
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    await quarantine(db, draft, error.message)
    throw refusal(error.message)
  }
}

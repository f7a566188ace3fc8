import type { Inspection } from '../../engine/client/damage'
import type { Box } from '../../engine/world/coordinates'
import { randomId } from '../../engine/world/ids'
import { momentOfCheckpoint, recordStep } from '../branches/lineage-steps'
import { recordDeed, type Author } from '../history/activity-log'
import { findCheckpoint, recordCheckpoint } from '../history/checkpoints'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'
import { quarantine } from './quarantine'

const MOST_PLACES = 20
const NOT_DAMAGED = 'This draft is not damaged, or someone has just recovered it.'

/** Closes a draft that is damaged, and opens again one that has been mended in the database. */
export async function inspectDraft({ db, rooms, background }: Services, draft: DraftRef): Promise<Inspection> {
  const { id, worldId, epoch } = draft
  const inspection = await background.run('inspectDraft', { id, worldId, epoch })
  if (inspection.damage) {
    await quarantine(db, draft, inspection.damage)
    await rooms.evict(draft, 'The draft is damaged.')
  } else await db.draft.updateMany({ where: { id, epoch, damage: { not: null } }, data: { damage: null } })
  return inspection
}

/**
 * Starts a damaged draft again in a new epoch, from a checkpoint or else from its present state with the ground mended.
 * Its log is set aside, and never deleted. Resolves with where the ground has lost detail.
 */
export async function recoverDraft(
  services: Services,
  draft: DraftRef,
  by: Author,
  checkpointId?: string,
): Promise<{ rebuilt: Box[] }> {
  const { db, rooms, background, news } = services
  const { id, worldId, epoch } = draft
  const checkpoint = checkpointId === undefined ? undefined : await findCheckpoint(db, worldId, checkpointId)
  const damaged = { id, epoch, damage: { not: null } }
  if ((await db.draft.count({ where: damaged })) === 0) throw new HttpError(409, NOT_DAMAGED)
  await rooms.evict(draft, 'The draft is being recovered.')
  const { head } = await db.draft.findUniqueOrThrow({ where: { id } })
  const newEpoch = randomId()
  const { state, snapshot, bounds, rebuilt } = await background
    .run('freshStart', { id, worldId, epoch }, newEpoch, checkpoint?.snapshot)
    .catch((error: unknown) => {
      if (!(error instanceof HttpError)) throw error
      const [what, other] = checkpoint ? ['That checkpoint', 'another'] : ['The present state', 'a checkpoint']
      throw new HttpError(409, `${what} cannot be used, so choose ${other}. ${error.message}`)
    })

  await db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${id}, 0))`
    const data = { epoch: newEpoch, head: 1n, checkedHead: 1n, damage: null, updatedAt: new Date() }
    if ((await tx.draft.updateMany({ where: { ...damaged, head }, data })).count === 0)
      throw new HttpError(409, 'The draft has changed meanwhile. Try again.')
    await tx.$executeRaw`
      WITH moved AS (DELETE FROM "DraftUpdate" WHERE "draftId" = ${id} RETURNING sequence, bytes)
      INSERT INTO "SetAsideUpdate" ("worldId", "draftId", epoch, sequence, bytes)
      SELECT ${worldId}, ${id}, ${epoch}, sequence, bytes FROM moved`
    await tx.draftUpdate.createMany({ data: { draftId: id, sequence: 1n, bytes: state as Uint8Array<ArrayBuffer> } })
    // Merges must know what the draft no longer holds.
    const from = checkpoint && momentOfCheckpoint(checkpoint)
    if (from) await recordStep(tx, worldId, { kind: 'restore', draft: id, from, before: snapshot, after: snapshot }, by)
    await recordCheckpoint(tx, draft, snapshot, { name: 'Recovered', reason: 'named', by })
    const text = [
      checkpoint ? `recovered the damaged draft from “${checkpoint.name}”` : 'recovered the damaged draft',
      ...(rebuilt.length > 0 ? ['with some ground rebuilt in less detail'] : []),
    ].join(', ')
    await recordDeed(tx, draft, { by, text, places: rebuilt.slice(0, MOST_PLACES) })
    // A world's size is its main draft's.
    await tx.world.updateMany({ where: { id }, data: { width: bounds.width, height: bounds.height } })
  })
  news.announce(worldId, 'history')
  return { rebuilt }
}

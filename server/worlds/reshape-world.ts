import type { Reshaped, ReshapeRequest } from '../../engine/draft/reshape'
import type { Queries } from '../database/database'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'

const STATUS_OF_REFUSAL = { invalid: 400, overtaken: 409 } as const

/** Grows or generates a draft's land, or undoes or redoes that. It resolves when everyone has been sent it. */
export async function reshapeWorld(
  { rooms, background }: Services,
  draft: DraftRef,
  request: ReshapeRequest,
): Promise<Reshaped> {
  const { worldId } = draft
  const { step, bounds, revision } = await rooms.use(draft, async (room) => {
    await room.writer.committed()
    return room.committed.rewrite(async (state) => {
      room.reshaping = new Float32Array(new SharedArrayBuffer(4))
      const outcome = await background
        .run('reshape', worldId, state, request, room.reshaping)
        .finally(() => (room.reshaping = undefined))
      if ('refused' in outcome) throw new HttpError(STATUS_OF_REFUSAL[outcome.refused], outcome.reason)
      const { width, height } = outcome.bounds
      return {
        ...outcome,
        // A world's size is its main draft's.
        alongside: (tx: Queries) => tx.world.updateMany({ where: { id: draft.id }, data: { width, height } }),
      }
    })
  })
  return { step, bounds, revision }
}

import type { Reshaped, ReshapeRequest } from '../../engine/draft/reshape'
import type { Principal } from '../accounts/gate'
import type { Queries } from '../database/database'
import { HttpError } from '../http-error'
import type { Services } from '../services'

const STATUS_OF_REFUSAL = { invalid: 400, overtaken: 409 } as const

/** Grows or generates the main draft's land, or undoes or redoes that. It resolves when everyone has been sent it. */
export async function reshapeWorld(
  { gate, rooms, background }: Services,
  asker: Principal,
  worldId: string,
  request: ReshapeRequest,
): Promise<Reshaped> {
  const { draft } = await gate.enterDraft(asker, worldId)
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
        alongside: (tx: Queries) => tx.world.update({ where: { id: worldId }, data: { width, height } }),
      }
    })
  })
  return { step, bounds, revision }
}

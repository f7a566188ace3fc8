import type { Reshaped, ReshapeRequest } from '../../engine/draft/reshape'
import type { Principal } from '../accounts/gate'
import type { Queries } from '../database/database'
import { noteReshaping } from '../history/note-reshaping'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'

const STATUS_OF_REFUSAL = { invalid: 400, overtaken: 409 } as const

/** Grows or generates a draft's land, or undoes or redoes that. It resolves when everyone has been sent it. */
export async function reshapeWorld(
  services: Services,
  asker: Principal,
  draft: DraftRef,
  request: ReshapeRequest,
): Promise<Reshaped> {
  const { rooms, background, news } = services
  const { worldId } = draft
  const { step, bounds, revision } = await rooms.use(draft, async (room) => {
    await rooms.flush(draft)
    return room.committed.rewrite(async (state) => {
      const note = await noteReshaping(services, draft, asker, request.kind)
      const outcome = await background.run('reshape', worldId, state, request, room.committed.lease.showProgress())
      if ('refused' in outcome) throw new HttpError(STATUS_OF_REFUSAL[outcome.refused], outcome.reason)
      const { width, height } = outcome.bounds
      return {
        ...outcome,
        async alongside(tx: Queries) {
          // A world's size is its main draft's.
          await tx.world.updateMany({ where: { id: draft.id }, data: { width, height } })
          await note(tx, outcome.bounds)
        },
      }
    })
  })
  news.announce(worldId, 'history')
  return { step, bounds, revision }
}

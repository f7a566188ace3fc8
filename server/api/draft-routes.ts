import { z } from 'zod'
import type { DraftInfo } from '../../engine/client/draft-session'
import { encodeDocument } from '../../engine/draft/document'
import { refuseIfDamaged } from '../damage/quarantine'
import { findDraft } from '../history/snapshot-refs'
import { HttpError } from '../http-error'
import { textField } from './fields'
import { route } from './route'

export const draftRoutes = [
  route({
    method: 'GET',
    path: '/drafts/:draft',
    summary: 'Describe a draft',
    access: 'known',
    gameServers: true,
    async handle({ services: { db, gate }, principal, params }): Promise<DraftInfo> {
      const { draft, role } = await gate.enterDraft(principal, params.draft)
      await refuseIfDamaged(db, draft)
      return {
        id: draft.id,
        world: draft.worldId,
        epoch: draft.epoch,
        role,
        you: { id: principal.id, name: principal.name },
      }
    },
  }),
  route({
    method: 'GET',
    path: '/drafts/:draft/state',
    summary: 'Fetch a draft’s document, as a Yjs update',
    access: 'known',
    gameServers: true,
    async handle({ services: { gate, rooms }, principal, params, http }) {
      const { draft } = await gate.enterDraft(principal, params.draft)
      const state = await rooms.use(draft, (room) => encodeDocument(room.doc))
      return http.body(state as Uint8Array<ArrayBuffer>, 200, {
        'content-type': 'application/octet-stream',
        'worldloom-epoch': draft.epoch,
      })
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/repacks',
    summary: 'Shed the overwritten writes that a draft remembers',
    access: 'owner',
    body: z.object({ draft: textField(80).optional() }),
    async handle({ services, principal, params, body }) {
      const { db, rooms, background, news } = services
      const { id, worldId, epoch } = await findDraft(services, params.world, body.draft)
      const draft = { id, worldId, epoch }
      await refuseIfDamaged(db, draft)
      await rooms.flush(draft)
      await rooms.endSpells(draft)
      const repacked = await background.run('repackDraft', draft, { id: principal.id, name: principal.name })
      if ('refusal' in repacked) throw new HttpError(409, repacked.refusal)
      await rooms.evict(draft, 'The draft was repacked.')
      news.announce(worldId, 'history')
      return repacked
    },
  }),
]

import type { DraftInfo } from '../../engine/client/draft-session'
import { encodeDocument } from '../../engine/draft/document'
import { refuseIfDamaged } from '../damage/quarantine'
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
]

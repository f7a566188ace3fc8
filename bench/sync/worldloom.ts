import assert from 'node:assert/strict'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import WebSocket from 'ws'
import { Awareness } from 'y-protocols/awareness'
import { DraftSession, type DraftInfo } from '../../engine/client/draft-session'
import { MemoryDraftStore } from '../../engine/client/draft-store'
import { countUnbaked } from '../../engine/draft/bake'
import { chunksUnder } from '../../engine/draft/brushes'
import { loadDocument } from '../../engine/draft/document'
import { SyncLink } from '../../engine/draft/sync-link'
import { receiptMessage } from '../../engine/draft/sync-protocol'
import { Signal } from '../../engine/world/signal'
import { signedConnection } from '../../server/signed-connection'
import { sql } from '../../server/testing/sql'
import { startStudio } from '../../server/testing/studio'
import { bareDoc } from './bare-doc'
import type { StartContender } from './contender'
import { BOUNDS } from './edits'
import { PROTOCOLS } from './wire'

/** The ground that a client loads before it counts as able to edit. */
const VIEW_RADIUS = 64

/** The whole studio, as `worldloom start` runs it. */
export const startWorldloom: StartContender = async (databaseUrl) => {
  const studio = await startStudio({ env: { DATABASE_URL: databaseUrl } })
  const { url, token } = studio
  const recipe = {
    name: 'Bench',
    width: BOUNDS.width,
    height: BOUNDS.height,
    template: 'hills',
    seed: 1,
    nature: false,
  }
  const { id } = (await studio.api<{ id: string }>('POST', '/worlds', recipe)).body
  async function newLine() {
    const { token } = (await studio.api('POST', `/worlds/${id}/tokens`, { name: 'Author', role: 'author' })).body
    return { protocol: 'worldloom', url: `${url}/sync/${id}`, headers: { authorization: `Bearer ${token}` } } as const
  }

  return {
    get pid() {
      return studio.process.pid
    },
    newLine,
    async open(at) {
      const session = await DraftSession.open({
        ...signedConnection(url, token),
        draft: id,
        store: new MemoryDraftStore(),
      })
      const { draft } = session
      const view = chunksUnder({ ...at, radius: VIEW_RADIUS }, draft.terrain.bounds)
      await Promise.all([session.synced(), draft.terrain.load(view)])
      assert.ok(view.every((key) => draft.terrain.chunk(key)))
      return {
        edit: (dab) => draft.apply([dab]),
        onPatch: (listener) => draft.patchesArrived.listen((patches) => patches.forEach(({ id }) => listener(id))),
        onUnsaved: (listener) => session.changed.listen(() => listener(session.unsavedEdits.length)),
        close: () => session.close(),
      }
    },
    async openBare(author) {
      const { doc, edit, onPatch } = bareDoc(author)
      const { studio: api, WebSocket } = signedConnection(url, token)
      const { epoch } = await api.json<DraftInfo>('GET', `/drafts/${id}`)
      const [synced, saved] = [new Signal(), new Signal<number>()]
      const awareness = new Awareness(doc)
      let unsaved = 0
      const link = new SyncLink({
        ...{ url: api.socketUrl('/sync'), draft: id, epoch, doc, awareness, WebSocket },
        unsaved: () => [],
        onSynced: () => synced.emit(),
        onSaved: (entries) => saved.emit((unsaved -= entries.length)),
        onEnd: (end) => assert.fail(`A timed client's connection ended: ${JSON.stringify(end)}`),
      })
      await new Promise<void>(synced.listen)
      return {
        edit(dab) {
          unsaved++
          link.expectReceipt([{ id: String(dab.id), edit: [dab], update: edit(dab), replays: 0, restores: 0 }])
        },
        onPatch,
        onUnsaved: saved.listen,
        close() {
          link.close()
          awareness.destroy()
        },
      }
    },
    async visit(updates) {
      const line = await newLine()
      const socket = new WebSocket(line.url, { headers: line.headers })
      await once(socket, 'open')
      const last = Buffer.from(receiptMessage(updates.length))
      const saved = new Promise<void>((resolve, reject) => {
        socket.on('message', (message: Buffer) => message.equals(last) && resolve())
        socket.on('close', (code, reason) => reject(new Error(`The studio closed with ${code}. ${reason.toString()}`)))
      })
      for (const [index, update] of updates.entries())
        for (const message of PROTOCOLS.worldloom.edit(update, index + 1)) socket.send(message)
      await saved
      socket.close()
    },
    async settledBytes() {
      const read = async () => (await studio.api<Uint8Array>('GET', `/drafts/${id}/state`)).body
      while (countUnbaked(loadDocument([await read()])) > 0) await sleep(500)
      // Compaction follows a bake.
      await sleep(1000)
      const [{ stored }] = await sql<{ stored: number }>(
        studio,
        'SELECT sum(length(bytes))::int AS stored FROM "DraftUpdate" WHERE "draftId" = $1',
        [id],
      )
      return { document: (await read()).length, stored }
    },
    restart: () => studio.restart(),
    stop: () => studio.stop(),
  }
}

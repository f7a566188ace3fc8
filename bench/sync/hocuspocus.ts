import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { Database } from '@hocuspocus/extension-database'
import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider'
import { Server } from '@hocuspocus/server'
import pg from 'pg'
import WebSocket from 'ws'
import { bareDoc } from './bare-doc'
import { question, startChild } from './child'
import type { StartContender } from './contender'
import { HOCUSPOCUS_DOCUMENT, PROTOCOLS } from './wire'

/** The type of the message with which it acknowledges an update. */
const SYNC_STATUS = 8

/** In a process of its own, with every setting at its default. */
export async function runHocuspocus() {
  const pool = new pg.Pool({ connectionString: await question<string>() })
  await pool.query('CREATE TABLE IF NOT EXISTS documents (name text PRIMARY KEY, state bytea NOT NULL)')
  const database = new Database({
    fetch: async ({ documentName }) =>
      (await pool.query<{ state: Buffer }>('SELECT state FROM documents WHERE name = $1', [documentName])).rows[0]
        ?.state ?? null,
    async store({ documentName, state }) {
      await pool.query('INSERT INTO documents VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET state = $2', [
        documentName,
        state,
      ])
    },
  })
  const server = new Server({ port: 0, address: '127.0.0.1', quiet: true, extensions: [database] })
  await server.listen()
  process.send!(server.address.port)

  for (;;) {
    await question()
    // It unloads a document when the last client has left and it is stored.
    while (server.hocuspocus.getDocumentsCount() > 0) await sleep(50)
    process.send!((await pool.query<{ size: number }>('SELECT length(state) AS size FROM documents')).rows[0].size)
  }
}

/** It has no bake and so no ground to fetch: a client that has the document counts as able to edit. */
export const startHocuspocus: StartContender = async (databaseUrl) => {
  let child = startChild('hocuspocus')
  let port = await child.ask<number>(databaseUrl)
  async function openBare(author: number) {
    const { doc: document, edit, onPatch } = bareDoc(author)
    const url = `ws://127.0.0.1:${port}`
    const websocketProvider = new HocuspocusProviderWebsocket({ url, WebSocketPolyfill: WebSocket })
    const provider = new HocuspocusProvider({ name: HOCUSPOCUS_DOCUMENT, document, websocketProvider })
    await new Promise((resolve) => {
      provider.on('synced', resolve)
      provider.attach()
    })
    function close() {
      provider.destroy()
      websocketProvider.destroy()
    }
    return { edit, onPatch, close }
  }
  return {
    get pid() {
      return child.pid
    },
    newLine: async () => ({ protocol: 'hocuspocus', url: `http://127.0.0.1:${port}`, headers: {} }),
    open: () => openBare(randomInt(2 ** 20, 2 ** 30)),
    openBare,
    async visit(updates) {
      const socket = new WebSocket(`ws://127.0.0.1:${port}`)
      await once(socket, 'open')
      let waiting = updates.length
      const acknowledged = new Promise<void>((resolve, reject) => {
        socket.on(
          'message',
          (message: Buffer) => message[HOCUSPOCUS_DOCUMENT.length + 1] === SYNC_STATUS && --waiting === 0 && resolve(),
        )
        socket.on('close', (code) => reject(new Error(`Hocuspocus closed with ${code}.`)))
      })
      const { hello, edit } = PROTOCOLS.hocuspocus
      for (const message of [...hello(), ...updates.flatMap(edit)]) socket.send(message)
      await acknowledged
      socket.close()
    },
    async settledBytes() {
      const stored = await child.ask<number>('size')
      return { document: stored, stored }
    },
    async restart() {
      await child.stop()
      child = startChild('hocuspocus')
      port = await child.ask<number>(databaseUrl)
    },
    stop: () => child.stop(),
  }
}

import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import { PassThrough } from 'node:stream'
import { expect, test } from 'vitest'
import { Gate, type GateOptions } from '../accounts/gate'
import { Background } from '../background/background'
import type { Services } from '../services'
import type { GameRouter } from '../studio/game-router'
import { Upgrades } from '../studio/upgrades'
import { createApi } from './api'

// A running studio tells its key to nobody, so these stand a gate in front of a make-believe database.
const headers = { authorization: 'Bearer key' }
const cleared: string[] = []
const db = { savedPlayer: { deleteMany: ({ where }: { where: { channel: string } }) => cleared.push(where.channel) } }
const gate = new Gate({ db, gameServerKey: 'key' } as unknown as GateOptions)
const background = new Background('')
const services = { db, gate, sockets: { changes: 0 }, background, importing: background } as unknown as Services
const statusOf = async (method: string, path: string) =>
  (await createApi(services, () => true).request(`/api/v1/worlds/isle${path}`, { method, headers })).status

test('a game server’s key clears a playtest’s players, and never a channel’s', async () => {
  expect(await statusOf('DELETE', '/channels/live/players')).toBe(403)
  expect(await statusOf('DELETE', '/channels/~playtest/players')).toBe(204)
  expect(cleared).toEqual(['~playtest'])
})

test.each(['', '/members', '/releases'])(
  'a game server’s key does not read /worlds/:id%s, as a reviewer may',
  async (path) => {
    expect(await statusOf('GET', path)).toBe(403)
  },
)

test.each(['/game/isle/live', '/playtest/isle/isle'])('a game server’s key cannot play at %s', async (url) => {
  const socket = new PassThrough()
  let answer = ''
  socket.on('data', (bytes) => (answer += bytes))
  await new Upgrades(services, {} as GameRouter).handle({ url, headers } as IncomingMessage, socket, Buffer.alloc(0))
  await once(socket, 'close')
  expect(answer).toMatch(/^HTTP\/1.1 403/)
})

import { z } from 'zod'
import { randomId } from '../../engine/world/ids'
import { hashSecret, newSecret } from '../accounts/secrets'
import type { ServerKey } from '../database/generated/client'
import { describeFleet } from '../fleet/describe-fleet'
import { passRollout, stopRollout } from '../fleet/end-rollout'
import { isRunning } from '../fleet/health'
import { placePlayer } from '../fleet/place-player'
import { serverNameField } from '../fleet/protocol'
import { SERVER_KEY_PREFIX } from '../fleet/server-keys'
import { identityOf } from '../game/contract'
import { HttpError } from '../http-error'
import { audit, inLedger } from '../releases/ledger'
import { channelField, nameField } from './fields'
import { route } from './route'
import type { ServerKeyInfo } from './types'

const MOST_KEYS = 200

const describeKey = ({ id, name, channel, createdAt }: ServerKey, servers: number): ServerKeyInfo => ({
  id,
  name,
  channel,
  servers,
  createdAt: createdAt.toISOString(),
})

const inWords = ({ name, channel }: Pick<ServerKey, 'name' | 'channel'>): string =>
  `the server key “${name}” for ${channel}`

const ROLLOUT_ENDINGS = [
  ['finish', passRollout, 'sent it on without waiting.'],
  ['stop', stopRollout, 'stopped it.'],
] as const

/** What people call about game servers. */
export const serverRoutes = [
  route({
    method: 'POST',
    path: '/worlds/:world/channels/:name/join',
    summary: 'Get a place on a game server',
    access: 'reviewer',
    body: z.object({ seat: z.int().min(0).optional(), avoid: z.array(serverNameField).max(20).default([]) }),
    async handle({ services, principal, params: { world: worldId, name: channel }, body, http }) {
      const [askedAt, origin] = [Date.now(), http.req.header('origin')]
      await services.channels.get(worldId, channel)
      return placePlayer(services, { worldId, channel, player: identityOf(principal), askedAt, origin, ...body })
    },
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/servers',
    summary: 'List the game servers and rollouts',
    access: 'reviewer',
    handle: ({ services, params }) => describeFleet(services, params.world),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/channels/:name/servers/:server',
    summary: 'Forget a game server',
    access: 'owner',
    async handle({ services: { db, fleet, news }, params: { world: worldId, name: channel, server: name } }) {
      const server = await db.gameServer.findFirst({ where: { worldId, channel, name } })
      if (!server) throw new HttpError(404, 'There is no such server.')
      const gone = !isRunning(fleet, server)
      if (!gone || (await db.gameServer.deleteMany({ where: { id: server.id, heardAt: server.heardAt } })).count === 0)
        throw new HttpError(409, 'This server is running. Stop it, or revoke its key.')
      news.announce(worldId, 'servers')
    },
  }),
  ...ROLLOUT_ENDINGS.map(([verb, end, words]) =>
    route({
      method: 'POST',
      path: `/worlds/:world/rollouts/:id/${verb}`,
      summary: `End a rollout: ${verb} it`,
      access: 'publisher',
      async handle({ services, principal, params: { world: worldId, id } }) {
        const rollout = await services.db.rollout.findFirst({ where: { worldId, id } })
        if (!rollout) throw new HttpError(404, 'There is no such rollout.')
        if (!(await end(services, rollout, `${principal.name} ${words}`, principal)))
          throw new HttpError(409, 'This rollout has ended already.')
      },
    }),
  ),
  route({
    method: 'GET',
    path: '/worlds/:world/server-keys',
    summary: 'List the server keys',
    access: 'owner',
    async handle({ services: { db, fleet }, params }): Promise<ServerKeyInfo[]> {
      const keys = await db.serverKey.findMany({
        where: { worldId: params.world },
        include: { servers: true },
        orderBy: { createdAt: 'asc' },
      })
      return keys.map((key) => describeKey(key, key.servers.filter((each) => isRunning(fleet, each)).length))
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/server-keys',
    summary: 'Make a server key',
    access: 'owner',
    body: z.object({ name: nameField, channel: channelField }),
    status: 201,
    async handle({ services, principal: by, params: { world: worldId }, body }) {
      const key = SERVER_KEY_PREFIX + newSecret()
      const row = await inLedger(services, worldId, async (ledger) => {
        if ((await ledger.tx.serverKey.count({ where: { worldId } })) >= MOST_KEYS)
          throw new HttpError(409, `A world may have ${MOST_KEYS} server keys. Any number of servers can share one.`)
        await audit(ledger, { action: 'server_key.created', by, channel: body.channel, text: `made ${inWords(body)}` })
        return ledger.tx.serverKey.create({ data: { ...body, id: randomId(), worldId, secretHash: hashSecret(key) } })
      })
      services.news.announce(worldId, 'servers')
      return { ...describeKey(row, 0), key }
    },
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/server-keys/:id',
    summary: 'Revoke a server key',
    access: 'owner',
    async handle({ services, principal: by, params: { world: worldId, id } }) {
      await inLedger(services, worldId, async (ledger) => {
        const key = await ledger.tx.serverKey.findFirst({ where: { id, worldId } })
        if (!key) throw new HttpError(404, 'There is no such server key.')
        await ledger.tx.serverKey.delete({ where: { id } })
        await audit(ledger, { action: 'server_key.revoked', by, channel: key.channel, text: `revoked ${inWords(key)}` })
      })
      services.news.announce(worldId, 'servers')
      await services.sockets.accessChanged(id)
    },
  }),
]

import { z } from 'zod'
import { clientAddress } from '../client-address'
import type { ChannelRef } from '../fleet/fleet'
import { serverNameField } from '../fleet/protocol'
import { newGuestSchema } from '../guests/guest-passes'
import { placeGuest } from '../guests/public-games'
import { route } from './route'

const GAME = '/worlds/:world/channels/:name/public'

const gameIn = ({ world, name }: Record<string, string>): ChannelRef => ({ worldId: world, channel: name })

/** All that someone with no account can call, and only while the channel is open. A pass opens no other route. */
export const guestRoutes = [
  route({
    method: 'GET',
    path: GAME,
    summary: 'Describe a public channel’s game',
    access: 'anyone',
    handle: async ({ services, params }) => ({ name: (await services.publicGames.enter(gameIn(params))).name }),
  }),
  route({
    method: 'POST',
    path: `${GAME}/guests`,
    summary: 'Get a guest’s pass to a public channel',
    access: 'anyone',
    body: newGuestSchema,
    status: 201,
    async handle({ services: { publicGames, trustedProxies }, params, body, http }) {
      const { passes } = await publicGames.enter(gameIn(params))
      if (body.pass === undefined) publicGames.limit.take(passes.account, clientAddress(http, trustedProxies))
      return passes.issue(body)
    },
  }),
  route({
    method: 'POST',
    path: `${GAME}/join`,
    summary: 'Get a guest a place on a game server',
    access: 'anyone',
    body: z.object({ avoid: z.array(serverNameField).max(20).default([]) }),
    handle: ({ services, params, body, http }) =>
      placeGuest(services, gameIn(params), http.req.raw.headers, body.avoid),
  }),
  route({
    method: 'GET',
    path: `${GAME}/blobs/:hash`,
    summary: 'Fetch a blob of a public channel’s client part',
    access: 'anyone',
    async handle({ services, params, http }) {
      await services.publicGames.enter(gameIn(params))
      return http.body(await services.publicGames.blobs.read(services, gameIn(params), params.hash), 200, {
        'content-type': 'application/octet-stream',
        'cache-control': 'private, max-age=31536000, immutable',
      })
    },
  }),
]

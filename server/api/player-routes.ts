import { z } from 'zod'
import { savedPlayerSchema } from '../../engine/game/play/players'
import { writePlayers } from '../fleet/leases'
import { PLAYTEST_CHANNEL } from '../game/contract'
import { HttpError } from '../http-error'
import { textField } from './fields'
import { route } from './route'

const PLAYERS = '/worlds/:world/channels/:name/players'

/** For owners, and for shared playtests. A channel's servers save under their leases instead. */
export const playerRoutes = [
  route({
    method: 'GET',
    path: `${PLAYERS}/:id`,
    summary: 'Read a saved player',
    access: 'owner',
    gameServers: true,
    async handle({ services: { db }, params: { world: worldId, name: channel, id: playerId } }) {
      const row = await db.savedPlayer.findUnique({
        where: { worldId_channel_playerId: { worldId, channel, playerId } },
      })
      return { player: row?.state ?? null }
    },
  }),
  route({
    method: 'PUT',
    path: PLAYERS,
    summary: 'Save players',
    access: 'owner',
    gameServers: true,
    largeBody: true,
    body: z.object({ players: z.array(z.object({ id: textField(200), player: savedPlayerSchema })) }),
    handle: ({ services: { db }, params: { world: worldId, name: channel }, body }) =>
      writePlayers(db, { worldId, channel }, body.players),
  }),
  route({
    method: 'DELETE',
    path: PLAYERS,
    summary: 'Forget a channel’s saved players',
    access: 'owner',
    gameServers: true,
    async handle({ services: { db }, principal, params: { world: worldId, name: channel } }) {
      if (principal.kind === 'game-server' && !channel.startsWith(PLAYTEST_CHANNEL))
        throw new HttpError(403, 'A game server may only clear the players of a playtest.')
      await db.savedPlayer.deleteMany({ where: { worldId, channel } })
    },
  }),
]

import { z } from 'zod'
import { savedPlayerSchema } from '../../engine/game/play/players'
import { PLAYTEST_CHANNEL } from '../game/contract'
import { HttpError } from '../http-error'
import { textField } from './fields'
import { route } from './route'

const PLAYERS = '/worlds/:world/channels/:name/players'

/** Game servers keep their players here. */
export const playerRoutes = [
  route({
    method: 'GET',
    path: `${PLAYERS}/:id`,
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
    access: 'owner',
    gameServers: true,
    largeBody: true,
    body: z.object({ players: z.array(z.object({ id: textField(200), player: savedPlayerSchema })) }),
    async handle({ services: { db }, params: { world, name }, body: { players } }) {
      const rows = JSON.stringify([...new Map(players.map((row) => [row.id, row])).values()])
      await db.$executeRaw`
        INSERT INTO "SavedPlayer" ("worldId", "channel", "playerId", "state")
        SELECT ${world}, ${name}, id, player FROM jsonb_to_recordset(${rows}::jsonb) AS saved (id text, player jsonb)
        ON CONFLICT ("worldId", "channel", "playerId") DO UPDATE SET "state" = excluded."state", "savedAt" = now()`
    },
  }),
  route({
    method: 'DELETE',
    path: PLAYERS,
    access: 'owner',
    gameServers: true,
    async handle({ services: { db }, principal, params: { world: worldId, name: channel } }) {
      if (principal.kind === 'game-server' && !channel.startsWith(PLAYTEST_CHANNEL))
        throw new HttpError(403, 'A game server may only clear the players of a playtest.')
      await db.savedPlayer.deleteMany({ where: { worldId, channel } })
    },
  }),
]

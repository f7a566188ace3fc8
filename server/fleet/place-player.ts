import type { Placement } from '../../engine/client/game-session'
import type { GameServer } from '../database/generated/client'
import type { PlayerIdentity } from '../game/contract'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { ChannelRef } from './fleet'
import { takesPlayers } from './health'
import { seatedId, STUDIO_SERVER } from './protocol'
import { lockServers } from './roster'
import { writeTicket } from './ticket'

export interface PlacementRequest extends ChannelRef {
  player: PlayerIdentity
  /** When the studio began to check their access. */
  askedAt: number
  /** Of the page that asks, if one does. */
  origin?: string
  /** Which of a token's players this is, if it is coming back. */
  seat?: number
  /** Servers that the player could not reach. */
  avoid: string[]
}

const loadOf = ({ players, expected, capacity }: GameServer): number => (players + expected) / capacity!

/**
 * Sends a player to the server that has them already, or else to the emptiest. The one beside the studio gets players
 * only while no other is taking any.
 */
export async function placePlayer({ db, fleet }: Services, request: PlacementRequest): Promise<Placement> {
  const { worldId, channel, player, seat, avoid, origin } = request
  const playerId = player.many ? seatedId(player.id, seat ?? 0) : player.id
  const chosen = await db.$transaction(async (tx) => {
    await lockServers(tx, request)
    const servers = await tx.gameServer.findMany({
      where: { worldId, channel, state: 'serving', name: { notIn: avoid } },
      include: { key: true, leases: { where: { playerId } } },
      orderBy: { name: 'asc' },
    })
    // Even if it is silent: it may be cut off from the studio alone, and it has the player's newest state.
    const holder = servers.find(({ leases }) => leases.length > 0)
    if (holder) return holder

    const open = servers.filter((server) => server.key && takesPlayers(fleet, server))
    const [emptiest] = open.sort((a, b) => loadOf(a) - loadOf(b))
    if (!emptiest) return undefined
    if (loadOf(emptiest) >= 1) throw new HttpError(503, 'Every server of this game is full. Try again in a while.')
    await tx.gameServer.updateMany({ where: { id: emptiest.id }, data: { expected: { increment: 1 } } })
    return emptiest
  })
  if (!chosen?.key) return { server: STUDIO_SERVER }
  const ticket = writeTicket({ server: chosen.name, player, issuedAt: request.askedAt, origin }, chosen.key.secretHash)
  return {
    server: chosen.name,
    url: `${chosen.url!.replace(/^http/, 'ws')}/game/${worldId}/${channel}?ticket=${ticket}`,
  }
}

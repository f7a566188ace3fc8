import type { Placement } from '../../engine/client/game-session'
import { storedSecret } from '../accounts/secrets'
import type { Bus } from '../cluster/bus'
import type { Database } from '../database/database'
import type { ChannelRef } from '../fleet/fleet'
import { placePlayer } from '../fleet/place-player'
import { DEFAULT_CAPACITY } from '../fleet/protocol'
import type { PlayerIdentity } from '../game/contract'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { NOT_BINNED } from '../worlds/in-the-bin'
import { GuestLimit } from './guest-limit'
import { GuestPasses } from './guest-passes'
import { PublicBlobs } from './public-blobs'

/** Whose access changes when the channel is closed. */
export const guestsOf = ({ worldId, channel }: ChannelRef): string => `guests:${worldId}:${channel}`

/** The channels that their owners have opened to people with no account. */
export class PublicGames {
  readonly limit = new GuestLimit()
  readonly blobs = new PublicBlobs()

  private constructor(
    private readonly db: Database,
    private readonly secret: string,
  ) {}

  static async open(db: Database, bus: Bus): Promise<PublicGames> {
    const games = new PublicGames(db, await storedSecret(db, 'guest passes'))
    games.limit.shareOver(bus)
    return games
  }

  /** One that is closed looks the same as one that does not exist. */
  async enter({ worldId, channel }: ChannelRef): Promise<{ name: string; passes: GuestPasses }> {
    const open = await this.db.channel.findFirst({
      where: { worldId, name: channel, public: true, release: { world: NOT_BINNED } },
      select: { release: { select: { world: { select: { name: true } } } } },
    })
    if (!open) throw new HttpError(404, 'This game is not open to the public.')
    return { name: open.release.world.name, passes: new GuestPasses(this.secret, guestsOf({ worldId, channel })) }
  }
}

export async function placeGuest(
  services: Services,
  game: ChannelRef,
  headers: Headers,
  avoid: string[],
): Promise<Placement> {
  const askedAt = Date.now()
  const { passes } = await services.publicGames.enter(game)
  const player = passes.holderOf(headers.get('authorization') ?? '')
  services.publicGames.limit.takeJoin(player.id)
  const origin = headers.get('origin') ?? undefined
  const placement = await placePlayer(services, { ...game, player, askedAt, avoid, origin })
  if (placement.url) return placement
  await requireRoom(services.db, { ...game, name: placement.server }, player)
  return { ...placement, ticket: passes.ticketFor(player, placement.server) }
}

/** The server beside the studio has no limit for the team, but the public must not crowd out their editing. */
async function requireRoom(db: Database, server: ChannelRef & { name: string }, { id }: PlayerIdentity): Promise<void> {
  if ((await db.playerLease.count({ where: { server, playerId: { not: id } } })) >= DEFAULT_CAPACITY)
    throw new HttpError(503, 'Every server of this game is full. Try again in a while.')
}

import type { Studio } from '../../engine/client/studio'
import { savedPlayerSchema } from '../../engine/game/play/players'
import { PLAYTEST_CHANNEL } from './contract'
import type { PlayerExchange, PlayerGrants, PlayerStore } from './sources'

/** A shared playtest runs on one server only, so its players need no leases. */
export class PlaytestPlayers implements PlayerStore {
  private readonly path: string

  constructor(
    private readonly studio: Studio,
    world: string,
    draft: string,
  ) {
    this.path = `/worlds/${world}/channels/${PLAYTEST_CHANNEL}${draft === world ? '' : `-${draft}`}/players`
  }

  async exchange({ held, changed, claims }: PlayerExchange): Promise<PlayerGrants> {
    const players = [...changed].map((id) => ({ id, player: held.get(id) }))
    if (players.length > 0) await this.studio.json('PUT', this.path, { players })
    const loads = [...new Set(claims.map(({ id }) => id))].map(async (id) => {
      const { player } = await this.studio.json<{ player: unknown }>('GET', `${this.path}/${encodeURIComponent(id)}`)
      return { id, player: savedPlayerSchema.nullable().parse(player) }
    })
    return { granted: await Promise.all(loads) }
  }

  erase(): Promise<void> {
    return this.studio.json('DELETE', this.path)
  }
}

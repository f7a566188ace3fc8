import type { Studio } from './studio'

export const MAX_GUEST_NAME = 24

/** A server with no studio has one game, and takes any names for it. */
export const ONLY_GAME = { world: 'game', channel: 'live' }

export interface GameRef {
  world: string
  channel: string
}

/** Under the API. Everything that a guest calls is under this. */
export const publicPath = ({ world, channel }: GameRef): string =>
  `/worlds/${encodeURIComponent(world)}/channels/${encodeURIComponent(channel)}/public`

/** For a new guest, or with their old pass, for the same one under this name. */
export async function requestPass(studio: Studio, game: GameRef, name: string, pass?: string): Promise<string> {
  return (await studio.json<{ pass: string }>('POST', `${publicPath(game)}/guests`, { name, pass })).pass
}

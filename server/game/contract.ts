/** How a studio starts the game server beside it: over the child process's channel, so the key is in no environment. */
export interface GameServerOptions {
  studioUrl: string
  /** Opens the studio's channels and builds, and proves that a forwarded socket comes from the studio. */
  key: string
  cacheFolder: string
}

export interface PlayerIdentity {
  id: string
  name: string
  /** Set for a token, which may be in one game many times over. */
  many: boolean
}

/** On a forwarded socket: the player's identity, as percent-encoded JSON. */
export const PLAYER_HEADER = 'worldloom-player'

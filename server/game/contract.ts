import type { Principal } from '../accounts/gate'

/** How a studio starts the game server beside it: over the child process's channel, so the key is in no environment. */
export interface GameServerOptions {
  studioUrl: string
  /** Reads the studio's channels, builds and drafts, saves players, and proves that a forwarded socket comes from the studio. */
  key: string
  /** For the parts of builds, and for players who have not been saved yet. */
  cacheFolder: string
  logLevel: string
}

export interface PlayerIdentity {
  id: string
  name: string
  /** Set for a token, which may be in one game many times over. */
  many: boolean
}

export const identityOf = ({ id, name, kind }: Principal): PlayerIdentity => ({ id, name, many: kind !== 'user' })

/** On a forwarded socket: the player's identity, as percent-encoded JSON. */
export const PLAYER_HEADER = 'worldloom-player'

/** A playtest's players are kept under a name that starts so, which no real channel's can. */
export const PLAYTEST_CHANNEL = '~playtest'

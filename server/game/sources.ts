import type { SavedPlayer } from '../../engine/game/play/players'
import type { Hash, ReadBlob } from '../../engine/world/blobs'
import type { Signal } from '../../engine/world/signal'

/** All that a hosted channel needs from outside. A studio is one way to give it these. */

export interface ReleaseRef {
  version: number
  /** Of the build's manifest. */
  hash: Hash
}

export interface ReleaseSource {
  /** What should be running now, if anything. Rejects if that cannot be found out. */
  current(): Promise<ReleaseRef | null>
  /** Each blob is verified, and a damaged one rejects with a `FormatError`. */
  blobsOf(release: ReleaseRef): ReadBlob
  /** What ran before this process started, for when the current release cannot be had. */
  readonly lastRun?: ReleaseRef
  nowRunning?(release: ReleaseRef, blobs: Hash[]): void
}

export interface Claim {
  id: string
  /** If another server has the player: make it hand them over, wait for it to let go or die, or leave it be. */
  ifHeld: 'recall' | 'wait' | 'pass'
  /** When the studio let them in, if it is not watching their socket itself. */
  admittedAt?: number
}

export interface PlayerExchange {
  /** Everyone whom this game goes on holding, at one moment. One who has never been saved has no state. */
  held: ReadonlyMap<string, SavedPlayer | undefined>
  /** Those of them who must be written: all, or none. */
  changed: ReadonlySet<string>
  claims: Claim[]
}

export interface PlayerGrants {
  granted: { id: string; player: SavedPlayer | null }[]
  /** In play on other servers. */
  elsewhere?: string[]
  /** To be let in again by the studio first. */
  denied?: string[]
}

export interface PlayerStore {
  /** Saves and loads in one step. It is never called again before it has settled. */
  exchange(exchange: PlayerExchange): Promise<PlayerGrants>
  /** Those whom an earlier process held, and may not have saved. */
  readonly kept?: ReadonlyMap<string, SavedPlayer | undefined>
  /** The players have been given to other servers, and all that has happened since the last save is void. */
  readonly lost?: Signal
}

/** By hash too, since a studio that is restored from a backup gives the same numbers again to other builds. */
export const sameRelease = (a?: ReleaseRef | null, b?: ReleaseRef | null): boolean =>
  a?.version === b?.version && a?.hash === b?.hash

import { randomInt } from 'node:crypto'
import type { WebSocket } from 'ws'
import { DraftSession } from '../../engine/client/draft-session'
import { MemoryDraftStore } from '../../engine/client/draft-store'
import { startTicking } from '../../engine/game/ticker'
import { DraftFeed } from '../../engine/playtest/draft-feed'
import { PlaytestHost } from '../../engine/playtest/playtest-host'
import { Downloads } from '../../engine/view/downloads'
import { log } from '../log'
import { signedConnection } from '../signed-connection'
import type { GameServerOptions } from './contract'
import { PlaytestPlayers } from './playtest-players'
import { SavedPlayers } from './saved-players'
import { seatPlayer, type Arrival } from './seat-player'

/** The ground around this many, all far apart, still fits in a draft's memory. */
export const MOST_PLAYERS = 16
/** Live channels share this thread, so these are all of a tick that compiling and extra steps may take. */
const COMPILE_MS = 10
const STEP_MS = 20
const CLOSE = { failed: 1011, tryAgain: 1013 }

/** One draft's playtest, for everyone who joins it. It reads the draft as an editor does, and never writes. */
export class SharedPlaytest {
  readonly players: SavedPlayers
  private readonly sockets = new Set<WebSocket>()
  private readonly stopTicking = startTicking(() => this.tick())
  private restingTicks = 0

  private constructor(
    private readonly session: DraftSession,
    private readonly feed: DraftFeed,
    private readonly host: PlaytestHost,
    store: PlaytestPlayers,
    private readonly onFailure: () => void,
  ) {
    this.players = new SavedPlayers(store)
    host.wasReset.listen(() => this.players.clear(() => store.erase()))
  }

  static async open(
    { studioUrl, key }: GameServerOptions,
    world: string,
    draft: string,
    onFailure: () => void,
  ): Promise<SharedPlaytest> {
    const connection = signedConnection(studioUrl, key)
    const session = await DraftSession.open({ ...connection, draft, store: new MemoryDraftStore() })
    try {
      const feed = new DraftFeed(session.draft, new Downloads(), COMPILE_MS)
      const host = new PlaytestHost(await feed.first(), { seed: () => randomInt(2 ** 31), mostStepMs: STEP_MS })
      return new SharedPlaytest(session, feed, host, new PlaytestPlayers(connection.studio, world, draft), onFailure)
    } catch (error) {
      session.close()
      throw error
    }
  }

  seat(socket: WebSocket, identity: Arrival): void {
    // A close event follows every error.
    socket.on('error', () => undefined)
    if (this.sockets.size >= MOST_PLAYERS && !this.players.playing.has(identity.id))
      return socket.close(CLOSE.tryAgain, `This playtest is full: it takes ${MOST_PLAYERS} players.`)
    this.sockets.add(socket)
    socket.on('close', () => this.sockets.delete(socket))
    void seatPlayer(socket, this.host.join.bind(this.host), identity, this.players)
  }

  /** Resolves with whether everyone was saved. */
  drain(patienceMs: number): Promise<boolean> {
    this.players.evictAll('draining')
    this.stop()
    return this.players.flush(patienceMs)
  }

  private stop(): void {
    this.stopTicking()
    this.session.close()
  }

  private tick(): void {
    try {
      if (--this.restingTicks < 0 && this.sockets.size > 0) this.followDraft()
      this.host.tick()
    } catch (error) {
      // Whatever a half-made draft does to its playtest must not end the process, and the live channels with it.
      log.error({ err: error, draft: this.session.info.id }, 'A shared playtest failed')
      this.stop()
      this.onFailure()
      for (const socket of this.sockets) socket.close(CLOSE.failed, 'The playtest has failed.')
    }
  }

  /** Gameplay cannot be compiled in slices. Where there is so much that it overruns, it is done less often. */
  private followDraft(): void {
    const startedAt = performance.now()
    const change = this.feed.next(this.host.places)
    if (change) this.host.changeWorld(change)
    this.restingTicks = Math.min(20, Math.floor((performance.now() - startedAt) / (2 * COMPILE_MS)))
  }
}

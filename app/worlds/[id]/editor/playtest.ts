import { studio } from '@/app/data/studio'
import { GameSession } from '@/engine/client/game-session'
import type { Draft } from '@/engine/draft/draft'
import { GameClient } from '@/engine/game/client'
import { DraftFeed } from '@/engine/playtest/draft-feed'
import { PlaytestClient } from '@/engine/playtest/playtest-client'
import type { WorldView } from '@/engine/view/world-view'
import type { Point } from '@/engine/world/coordinates'
import { randomId } from '@/engine/world/ids'
import { Signal } from '@/engine/world/signal'
import { embedGame, type EmbeddedGame } from './embedded-game'
import { PlayPane } from './panes'
import type { FromPlaytest, ToPlaytest } from './playtest-messages'

/** Edits are gathered this long before they are compiled: well inside one tick. */
const GATHER_MS = 25
/** Compiling gives the page a turn after this long. */
const COMPILE_MS = 30

export interface Surroundings {
  view: WorldView
  yaw: number
}

/** One game in the editor: the real simulation in a Web Worker or on the game server, or a recording of it. */
export class Playtest {
  /** The connection has gone, or is back. */
  readonly connectionChanged = new Signal()
  /** With the reason. It is of no more use. */
  readonly failed = new Signal<string>()
  /** Tells it from the one before, so that the player's interface starts afresh. */
  readonly key = randomId()
  readonly game: EmbeddedGame
  readonly controls: PlaytestClient
  readonly pane: PlayPane
  connected = true
  private readonly stops: (() => void)[] = []
  private replayed?: Uint8Array<ArrayBuffer>
  private closed = false

  private constructor(
    readonly mode: 'solo' | 'shared' | 'replay',
    { view, yaw }: Surroundings,
    readonly client: GameClient,
    private readonly worker?: Worker,
  ) {
    this.game = embedGame(view, yaw, client, worker)
    this.controls = new PlaytestClient(client)
    this.pane = new PlayPane(this.game, mode === 'replay')
  }

  /** `at` is in place of a player start. */
  static solo(surroundings: Surroundings, draft: Draft, playerName: string, at?: Point): Playtest {
    const playtest = Playtest.inWorker('solo', surroundings)
    const feed = new DraftFeed(draft, surroundings.view.downloads, COMPILE_MS)
    feed.first(at).then(
      (world) => {
        if (playtest.closed) return
        playtest.post({ type: 'start', world, playerName, at })
        playtest.follow(draft, feed)
      },
      (error: Error) => playtest.fail(error.message),
    )
    return playtest
  }

  static async shared(surroundings: Surroundings, { id, world }: { id: string; world: string }): Promise<Playtest> {
    const session = await GameSession.join({ studio, world, draft: id, WebSocket })
    const playtest = new Playtest('shared', surroundings, session.client)
    const { controls } = playtest
    let { self } = controls.report
    function watchConnection(): void {
      if (session.denial) return playtest.fail(session.denial)
      if (playtest.connected === (playtest.connected = session.connected)) return
      if (session.connected) controls.carryOver(self)
      else controls.disconnected()
      self = controls.report.self
      playtest.connectionChanged.emit()
    }
    playtest.stops.push(session.client.changed.listen(watchConnection), () => void session.close())
    return playtest
  }

  /** Rejects, with what is wrong, if the bytes are no recording that can be played. */
  static replay(surroundings: Surroundings, bytes: Uint8Array<ArrayBuffer>): Promise<Playtest> {
    const playtest = Playtest.inWorker('replay', surroundings)
    playtest.replayed = bytes
    playtest.post({ type: 'replay', bytes })
    return new Promise((resolve, reject) => {
      playtest.controls.changed.listen(() => resolve(playtest))
      playtest.failed.listen((reason) => reject(new Error(reason)))
    })
  }

  private static inWorker(mode: Playtest['mode'], surroundings: Surroundings): Playtest {
    const worker = new Worker(new URL('./playtest-worker.ts', import.meta.url), { type: 'module' })
    const client = new GameClient((bytes) => worker.postMessage({ type: 'client', bytes } satisfies ToPlaytest))
    const playtest = new Playtest(mode, surroundings, client, worker)
    worker.onmessage = ({ data }: MessageEvent<FromPlaytest>) =>
      'failure' in data ? playtest.fail(data.failure) : playtest.game.pushServerMessage(data)
    worker.onerror = ({ message }) => playtest.fail(message || 'Its code could not be fetched.')
    return playtest
  }

  /** The file that it replays, or else of all that has happened in it so far. */
  async recording(): Promise<Uint8Array<ArrayBuffer>> {
    return this.replayed ?? this.controls.fetchRecording()
  }

  /** While it is held it stands still, unless others are playing it too. */
  hold(on: boolean): void {
    this.post({ type: 'hold', on })
  }

  close(): void {
    this.closed = true
    for (const stop of this.stops.splice(0)) stop()
    this.worker?.terminate()
    this.controls.disconnected()
  }

  private post(message: ToPlaytest): void {
    this.worker?.postMessage(message)
  }

  private fail(reason: string): void {
    if (this.closed) return
    this.close()
    this.failed.emit(reason)
  }

  private follow(draft: Draft, feed: DraftFeed): void {
    let timer: ReturnType<typeof setTimeout> | undefined
    const gather = (): void => void (timer ??= setTimeout(compile, GATHER_MS))
    const compile = (): void => {
      timer = undefined
      const change = this.client.self && feed.next([this.client.self])
      if (change) this.game.applyWorldChange(change)
      if (feed.behind) gather()
    }
    this.stops.push(draft.changed.listen(gather), this.client.changed.listen(gather), () => clearTimeout(timer))
  }
}

import { playerStartsOf } from '@/engine/build/compile-gameplay'
import { LiveCompiler } from '@/engine/build/live-compiler'
import type { Draft } from '@/engine/draft/draft'
import type { GameClient } from '@/engine/game/client'
import type { WorldView } from '@/engine/view/world-view'
import { clampToBox, type Point } from '@/engine/world/coordinates'
import { embedGame, type EmbeddedGame } from './embedded-game'
import type { ToPlaytest } from './playtest-messages'

/** Edits are gathered this long before they are compiled: well inside one tick. */
const GATHER_MS = 25

export interface PlaytestOptions {
  draft: Draft
  view: WorldView
  playerName: string
  yaw: number
  /** In place of the player start. */
  at?: Point
  onFailure(message: string): void
}

/** The real simulation in a Web Worker, fed with the draft as it changes. */
export class Playtest {
  readonly game: EmbeddedGame
  /** What the player knows, for the page to show. */
  readonly client: GameClient
  private readonly worker = new Worker(new URL('./playtest-worker.ts', import.meta.url), { type: 'module' })
  private readonly compiler: LiveCompiler
  private readonly stops: (() => void)[] = []
  private gathering?: ReturnType<typeof setTimeout>
  private closed = false

  constructor(private readonly options: PlaytestOptions) {
    const { draft, view, yaw, onFailure } = options
    ;({ game: this.game, client: this.client } = embedGame(view, yaw, (message) => this.worker.postMessage(message)))
    this.compiler = new LiveCompiler(draft)
    this.worker.onmessage = ({ data }: MessageEvent<Uint8Array>) => this.game.pushServerMessage(data)
    this.worker.onerror = ({ message }) => onFailure(message || 'Its code could not be fetched.')
    this.start().catch((error: Error) => this.closed || onFailure(error.message))
  }

  close(): void {
    this.closed = true
    clearTimeout(this.gathering)
    for (const stop of this.stops) stop()
    this.worker.terminate()
  }

  private async start(): Promise<void> {
    const { draft, playerName } = this.options
    const { bounds } = draft.terrain
    const { x, y } = this.options.at ?? playerStartsOf(draft.content, bounds)[0]
    const at = clampToBox({ x: Math.floor(x), y: Math.floor(y) }, bounds)
    await draft.terrain.load(this.compiler.terrainAround(at))
    if (this.closed) return
    const start: ToPlaytest = {
      type: 'start',
      world: this.compiler.changesAround(at)!,
      seed: Date.now(),
      playerName,
      at,
    }
    this.worker.postMessage(start)

    const gather = (): void => void (this.gathering ??= setTimeout(() => this.feed(this.client.self ?? at), GATHER_MS))
    this.stops.push(draft.changed.listen(gather), this.client.changed.listen(gather))
  }

  private feed(player: Point): void {
    this.gathering = undefined
    const { draft, view } = this.options
    for (const key of this.compiler.terrainAround(player))
      if (!draft.terrain.chunk(key)) view.downloads.start(key, () => draft.terrain.load([key]))
    const change = this.compiler.changesAround(player)
    if (change) this.game.applyWorldChange(change)
  }
}

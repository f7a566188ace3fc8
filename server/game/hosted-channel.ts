import { randomInt } from 'node:crypto'
import { channel as diagnostics } from 'node:diagnostics_channel'
import type { WebSocket } from 'ws'
import { GameHost } from '../../engine/game/host'
import { Simulation } from '../../engine/game/simulation'
import { startTicking } from '../../engine/game/ticker'
import { FormatError } from '../../engine/world/binary'
import { Signal } from '../../engine/world/signal'
import { LONGEST_REASON, type Failure } from '../fleet/protocol'
import type { HeatTally } from '../heat/heat-tally'
import { log } from '../log'
import { messageOf } from '../operator-error'
import { prepareRelease, type PreparedRelease } from './prepare-release'
import { RescueQueue } from './rescue-queue'
import type { SavedPlayers } from './saved-players'
import { NoSeat, seatPlayer, turnAway, type Arrival, type Join } from './seat-player'
import { sameRelease, type ReleaseRef, type ReleaseSource } from './sources'
import { TickLog } from './tick-log'

/** The name under which each tick's milliseconds are published, for whoever measures them. */
export const TICK_CHANNEL = 'worldloom:tick'
const tickTimes = diagnostics(TICK_CHANNEL)

/** A part may have been damaged on its way, or be mended in the studio. */
const RETRY_REFUSED_MS = 10_000
/** A fetch also fails when the channel moves on under it, which is no fault of the release. */
const FETCHES_BEFORE_REFUSING = 3
const FAULT_SHOWN_MS = 60_000
/** After this many failed ticks in a row the game is given up. */
const MOST_FAILED_TICKS = 10

interface Game {
  host: GameHost
  rescues: RescueQueue
  release: ReleaseRef
  loaded: PreparedRelease['loaded']
  failedTicks: number
  stopTicking(): void
}

const failureOf = (version: number, what: string, error: unknown): Failure => ({
  version,
  reason: `${what}: ${messageOf(error)}`.replaceAll('\0', '').slice(0, LONGEST_REASON),
})

/** A running game that follows a source of releases. Each is prepared beside it, and swapped in between two ticks. */
export class HostedChannel {
  readonly ticks = new TickLog()
  /** Its release or its failure is another. */
  readonly changed = new Signal()
  readonly counts = { swaps: 0, refusals: 0, failedTicks: 0 }
  /** It takes no more players. */
  closing = false
  private game?: Game
  /** What to start on when the current release cannot be had, in order. */
  private fallbacks: ReleaseRef[]
  private wanted?: ReleaseRef & { failedFetches: number }
  private refusal?: { failure: Failure; until: number }
  private fault?: { failure: Failure; at: number }
  private updating: Promise<void> = Promise.resolve()
  private nextUpdate?: Promise<void>
  private stopped = false

  constructor(
    private readonly releases: ReleaseSource,
    readonly players: SavedPlayers,
    private readonly capacity = Infinity,
    private readonly heat?: HeatTally,
  ) {
    this.fallbacks = releases.lastRun ? [releases.lastRun] : []
    // What lies on the ground may be in a saved player's bag.
    players.voided.listen(() => this.restart())
  }

  /** The release that is running, if any is. */
  get version(): number | undefined {
    return this.game?.release.version
  }

  get failure(): Failure | undefined {
    const { refusal, fault } = this
    const recent = fault && fault.failure.version === this.version && performance.now() - fault.at < FAULT_SHOWN_MS
    return refusal?.failure ?? (recent ? fault.failure : undefined)
  }

  /** Resolves when it runs the source's current release. If that cannot be had, the old one keeps running. */
  catchUp(): Promise<void> {
    return (this.nextUpdate ??= this.updating =
      this.updating.then(() => {
        this.nextUpdate = undefined
        return this.update()
      }))
  }

  seat(socket: WebSocket, arrival: Arrival): void {
    // Before their character is asked for, which a server that has saved for the last time cannot do.
    if (this.closing) return turnAway(socket, new NoSeat('This server is stopping.'))
    const join: Join = (...newcomer) => {
      if (this.closing || !this.game) throw new NoSeat('This server is starting or stopping.')
      if (this.players.playing.size >= this.capacity) throw new NoSeat('This server is full.')
      const { host, rescues } = this.game
      const seat = host.join(...newcomer)
      this.heat?.follow(host.simulation.state.entities.get(seat.id)!)
      rescues.add(seat.id)
      return seat
    }
    void seatPlayer(socket, join, arrival, this.players)
  }

  stop(): void {
    this.stopped = true
    this.game?.stopTicking()
    this.ticks.stop()
  }

  private async update(): Promise<void> {
    const current = await this.releases.current().catch(() => null)
    if (current && !sameRelease(current, this.wanted)) {
      this.wanted = { ...current, failedFetches: 0 }
      this.refuse(undefined)
    }
    if (current && !sameRelease(current, this.game?.release)) await this.tryToRun(current)
    for (const release of this.fallbacks) if (!this.game) await this.tryToRun(release)
  }

  private async tryToRun(release: ReleaseRef): Promise<void> {
    const { version } = release
    const refused = this.refusal?.failure.version === version
    if (this.stopped || (refused && performance.now() < this.refusal!.until)) return
    const { game } = this
    let prepared: PreparedRelease
    try {
      prepared = await prepareRelease(release, this.releases.blobsOf(release), game?.loaded)
    } catch (error) {
      log.warn({ version, reason: messageOf(error) }, 'A release could not be loaded')
      if (version !== this.wanted?.version) return
      if (error instanceof FormatError || ++this.wanted.failedFetches >= FETCHES_BEFORE_REFUSING)
        this.refuse(failureOf(version, 'Its build was refused', error))
      return
    }
    // The game that this is a change to has been given up meanwhile.
    if (game !== this.game || this.stopped) return
    try {
      this.run(release, prepared)
    } catch (error) {
      log.error({ err: error, version }, 'A release could not be started')
      this.refuse(failureOf(version, 'It could not be started', error), Infinity)
      // Half of the change may have been made.
      if (game) this.restart()
      return
    }
    this.fallbacks = [release, ...this.fallbacks.filter((other) => other.version !== version)].slice(0, 2)
    this.releases.nowRunning?.(release, prepared.blobs)
    if (refused) this.refusal = undefined
    this.changed.emit()
  }

  private run(release: ReleaseRef, { loaded, change, clientPart }: PreparedRelease): void {
    const announcement = { version: release.version, clientPart }
    if (this.game) {
      this.game.host.apply({ type: 'world', change })
      this.game.host.announce(announcement)
      this.game.rescues.addEveryone()
      Object.assign(this.game, { release, loaded })
      this.counts.swaps++
      return
    }
    const host = new GameHost(Simulation.start(change, randomInt(2 ** 31)), announcement)
    const stopTicking = startTicking(() => this.tick(game))
    const game: Game = { host, rescues: new RescueQueue(host), release, loaded, failedTicks: 0, stopTicking }
    this.game = game
  }

  private refuse(failure: Failure | undefined, forMs = RETRY_REFUSED_MS): void {
    if (!failure && !this.refusal) return
    if (failure) this.counts.refusals++
    this.refusal = failure && { failure, until: performance.now() + forMs }
    this.changed.emit()
  }

  private restart(): void {
    this.players.evictAll('restart')
    this.game?.stopTicking()
    this.game = undefined
    this.changed.emit()
    void this.catchUp()
  }

  private tick(game: Game): void {
    const start = performance.now()
    try {
      game.host.tick()
      this.heat?.count(game.release.version, game.host.simulation.state.entities)
      game.failedTicks = 0
    } catch (error) {
      return this.tickFailed(game, error)
    }
    const ms = performance.now() - start
    tickTimes.publish(ms)
    const [{ tick }, { version }] = [game.host.simulation.state, game.release]
    this.ticks.add({ time: Date.now(), tick, ms, version, players: this.players.playing.size })
  }

  private tickFailed(game: Game, error: unknown): void {
    const { version } = game.release
    const [failure, known] = [failureOf(version, 'A tick failed', error), this.failure]
    this.fault = { failure, at: performance.now() }
    this.counts.failedTicks++
    if (known?.reason !== failure.reason) {
      log.error({ err: error, version }, 'A tick failed')
      this.changed.emit()
    }
    if (++game.failedTicks < MOST_FAILED_TICKS) return
    // With no other release to go back to, this one gets another try.
    this.refuse(failure, this.fallbacks.length > 1 ? Infinity : RETRY_REFUSED_MS)
    this.restart()
  }
}

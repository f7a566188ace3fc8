import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { ApiError, type Studio } from '../../engine/client/studio'
import { Signal } from '../../engine/world/signal'
import {
  HOSTED_ELSEWHERE,
  LEASES_LOST,
  REPORT_EVERY_MS,
  type Enrolment,
  type Orders,
  type Report,
} from '../fleet/protocol'
import { HeatTally } from '../heat/heat-tally'
import { log } from '../log'
import { messageOf } from '../operator-error'
import type { BuildCache } from './build-cache'
import { HostedChannel } from './hosted-channel'
import type { Monitor } from './monitor'
import { SavedPlayers } from './saved-players'
import { sameRelease } from './sources'
import { StudioPlayers } from './studio-players'
import { StudioReleases } from './studio-releases'

export const JOURNAL_FILE = 'players.json'
const HEAT_EVERY_MS = 10_000
const HEAT_PATIENCE_MS = 4000
const NOT_YET = 'It has not reported yet.'

export interface FleetMemberOptions extends Pick<Enrolment, 'url' | 'capacity'> {
  studio: Studio
  world: string
  channel: string
  name: string
  /** For this server and this channel alone. */
  folder: string
  cache: BuildCache
  monitor: Monitor
  /** It has ended, because another node's server has the channel. */
  onDisplaced?(): void
}

/** A hosted channel that is one of a studio's servers: it reports each second, and the answers carry its orders. */
export class FleetMember {
  /** The studio no longer takes its key, and has given its players to others. */
  readonly dismissed = new Signal<string>()
  /** Why the last report did not arrive, if it did not. */
  trouble?: string = NOT_YET
  private clockAhead = 0
  private reporting = new AbortController()
  private ended = false
  private readonly unwatch: () => void
  private readonly heatTimer = setInterval(() => void this.sendHeat(), HEAT_EVERY_MS)

  private constructor(
    private readonly options: FleetMemberOptions,
    readonly game: HostedChannel,
    private readonly store: StudioPlayers,
    private readonly releases: StudioReleases,
    private readonly heat: HeatTally,
  ) {
    const { monitor, world, channel } = options
    this.unwatch = monitor.watch(game, { world, channel })
    game.changed.listen(() => this.reporting.abort())
    void this.follow()
  }

  /** Resolves once it has tried to run a release. It goes on trying if it could not. */
  static async start(options: FleetMemberOptions): Promise<FleetMember> {
    const { studio, world, channel, name, folder, cache, url, capacity } = options
    const channelPath = `/worlds/${world}/channels/${channel}`
    const [path, journalFile] = [`${channelPath}/servers/${name}`, join(folder, JOURNAL_FILE)]
    const releaseFile = join(folder, 'release.json')
    const releases = await StudioReleases.open({ studio, channelPath, server: name, cache, releaseFile })
    const store = await StudioPlayers.open({ studio, path, journalFile, url, capacity })
    const heat = new HeatTally()
    const game = new HostedChannel(releases, new SavedPlayers(store), capacity, heat)
    const member = new FleetMember(options, game, store, releases, heat)
    await game.catchUp()
    return member
  }

  get players(): SavedPlayers {
    return this.game.players
  }

  /** By the studio's clock, which need not agree with this machine's. */
  get now(): number {
    return Date.now() + this.clockAhead
  }

  /** Sends its players to other servers and stops. Resolves with whether they were saved, and not only kept on disk. */
  async drain(patienceMs: number): Promise<boolean> {
    const { game } = this
    game.closing = true
    this.reporting.abort()
    // First, so that those who ask the studio where to go are not sent back here.
    await this.report(undefined, AbortSignal.timeout(2 * REPORT_EVERY_MS)).catch(() => undefined)
    game.players.evictAll('draining')
    const saved = await game.players.flush(patienceMs)
    this.end()
    if (saved) await Promise.all([this.store.retire(() => this.report()), this.sendHeat()])
    await this.releases.close()
    return saved
  }

  private end(): void {
    this.ended = true
    this.reporting.abort()
    this.game.stop()
    this.unwatch()
    clearInterval(this.heatTimer)
  }

  /** What cannot be sent now goes with the next, unless the studio will never take it. */
  private async sendHeat(): Promise<void> {
    const { studio, world, channel } = this.options
    const send = (report: object): Promise<unknown> =>
      studio
        .json('POST', `/worlds/${world}/channels/${channel}/heat`, report, AbortSignal.timeout(HEAT_PATIENCE_MS))
        .catch((error: unknown) => (error instanceof ApiError && error.status < 500) || Promise.reject(error))
    await this.heat.flush(send).catch(() => undefined)
  }

  private async follow(): Promise<void> {
    const { game } = this
    let [tag, ordered]: [string?, Orders['release']?] = []
    while (!this.ended) {
      const { signal } = (this.reporting = new AbortController())
      try {
        const orders = await this.report(tag, signal)
        if (this.trouble && this.trouble !== NOT_YET) log.info('This server can report again')
        this.trouble = undefined
        this.clockAhead = orders.now - Date.now()
        for (const { id, why } of orders.recalls) game.players.recall(id, why)
        const { release } = orders
        if (release?.version !== game.version || !sameRelease(release, ordered)) void game.catchUp()
        ;[tag, ordered] = [orders.tag, release]
      } catch (error) {
        // Whatever the signal says, since losing its players is itself a change that aborts the report.
        if (error instanceof ApiError && error.status === HOSTED_ELSEWHERE) return this.giveWay()
        if (!signal.aborted) await this.bear(error)
      }
    }
  }

  private async bear(error: unknown): Promise<void> {
    const status = error instanceof ApiError ? error.status : undefined
    if (status === 401) {
      this.game.closing = true
      this.game.players.evictAll('draining')
      this.end()
      return this.dismissed.emit(messageOf(error))
    }
    if (status === LEASES_LOST) return
    if (this.trouble !== messageOf(error)) log.warn({ reason: messageOf(error) }, 'This server cannot report')
    this.trouble = messageOf(error)
    if (this.game.version === undefined) void this.game.catchUp()
    await sleep(REPORT_EVERY_MS * (0.5 + Math.random() / 2))
  }

  /** Its players have been put out already, and their unsaved play is void. */
  private async giveWay(): Promise<void> {
    this.game.closing = true
    this.end()
    await Promise.all([this.store.retire(async () => undefined), this.releases.close(), this.sendHeat()])
    this.options.onDisplaced?.()
  }

  private report(after?: string, abort?: AbortSignal): Promise<Orders> {
    const { version, failure, closing, players, ticks } = this.game
    const report: Omit<Report, 'run'> = {
      state: this.ended ? 'stopped' : closing ? 'draining' : version === undefined ? 'starting' : 'serving',
      version,
      players: players.playing.size,
      vitals: { failure, ticks: ticks.seconds.map(([time, median, worst]) => [time + this.clockAhead, median, worst]) },
      after,
    }
    return this.store.call('reports', report, abort)
  }
}

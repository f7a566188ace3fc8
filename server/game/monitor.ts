import type { ServerResponse } from 'node:http'
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client'
import type { HostedChannel } from './hosted-channel'

const TICK_BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1]
const MOST_READERS = 16
const MAX_SEND_BACKLOG = 2 ** 20

type Labels = { world: string; channel: string }
type Definition = { name: string; help: string; collect(this: Gauge | Counter): void }
type Reading = [name: string, help: string, read: (game: HostedChannel) => number]

const GAUGES: Reading[] = [
  ['players', 'Players in the game.', ({ players }) => players.playing.size],
  ['release', 'The release that is running, or 0.', ({ version }) => version ?? 0],
  ['failing', '1 while a release is refused or ticks are failing.', ({ failure }) => (failure ? 1 : 0)],
  ['unsaved_players', 'Players whose last save has not been acknowledged.', ({ players }) => players.unsavedCount],
]
const COUNTERS: Reading[] = [
  ['swaps_total', 'Releases swapped in.', ({ counts }) => counts.swaps],
  ['refusals_total', 'Times that a release was refused.', ({ counts }) => counts.refusals],
  ['failed_ticks_total', 'Ticks that threw an exception.', ({ counts }) => counts.failedTicks],
]

/** A server's games, as Prometheus metrics and as a stream of tick timings. */
export class Monitor {
  private readonly registry = new Registry()
  private readonly games = new Map<HostedChannel, Labels>()
  private readonly readers = new Set<ServerResponse>()
  private readonly tickSeconds: Histogram

  constructor() {
    const { games, registry } = this
    const common = { labelNames: ['world', 'channel'], registers: [registry] }
    collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 })
    this.tickSeconds = new Histogram({
      ...common,
      name: 'worldloom_tick_seconds',
      help: 'From the start of a tick to its last write to a socket.',
      buckets: TICK_BUCKETS,
    })
    const define = ([name, help, read]: Reading): Definition => ({
      ...common,
      name: `worldloom_${name}`,
      help,
      collect(this: Gauge | Counter): void {
        this.reset()
        for (const [game, labels] of games) this.inc(labels, read(game))
      },
    })
    for (const reading of GAUGES) new Gauge(define(reading))
    for (const reading of COUNTERS) new Counter(define(reading))
  }

  /** Returns the function that stops watching. */
  watch(game: HostedChannel, labels: Labels): () => void {
    this.games.set(game, labels)
    const stopListening = game.ticks.flushed.listen((timings) => {
      for (const { ms } of timings) this.tickSeconds.observe(labels, ms / 1000)
      if (this.readers.size === 0) return
      const lines = timings.map((timing) => `${JSON.stringify({ ...labels, ...timing, ms: +timing.ms.toFixed(3) })}\n`)
      for (const reader of this.readers)
        if (reader.writableLength > MAX_SEND_BACKLOG) reader.destroy()
        else reader.write(lines.join(''))
    })
    return () => {
      stopListening()
      this.games.delete(game)
      this.tickSeconds.remove(labels)
    }
  }

  async sendMetrics(response: ServerResponse): Promise<void> {
    const text = await this.registry.metrics()
    response.writeHead(200, { 'content-type': this.registry.contentType }).end(text)
  }

  /** Returns false if too many are reading already. */
  streamTicks(response: ServerResponse): boolean {
    if (this.readers.size >= MOST_READERS) return false
    response.writeHead(200, { 'content-type': 'application/x-ndjson', 'x-accel-buffering': 'no' }).flushHeaders()
    this.readers.add(response)
    response.on('close', () => this.readers.delete(response))
    return true
  }
}

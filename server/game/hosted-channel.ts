import { randomInt } from 'node:crypto'
import { channel as diagnostics } from 'node:diagnostics_channel'
import { setTimeout as sleep } from 'node:timers/promises'
import { manifestFormat } from '../../engine/build/manifest'
import { loadWorldChange, serverPartFormat, type ServerPart, type WorldChange } from '../../engine/build/server-part'
import type { Studio } from '../../engine/client/studio'
import { GameHost, type Release } from '../../engine/game/host'
import { Simulation } from '../../engine/game/simulation'
import { startTicking } from '../../engine/game/ticker'
import type { ReadBlob } from '../../engine/world/blobs'
import type { ChannelInfo } from '../api/types'
import { log } from '../log'

const RETRY_MS = 2000
/** The name under which each tick's milliseconds are published, for whoever measures them. */
export const TICK_CHANNEL = 'worldloom:tick'
const tickTimes = diagnostics(TICK_CHANNEL)

export interface ChannelSource {
  studio: Studio
  /** Under the studio's API. */
  path: string
  readBlob: ReadBlob
}

interface Prepared {
  part: ServerPart
  change: WorldChange
  release: Release
}

async function prepare({ version, hash }: ChannelInfo, readBlob: ReadBlob, running?: ServerPart): Promise<Prepared> {
  const manifest = manifestFormat.decode(await readBlob(hash))
  const part = serverPartFormat.decode(await readBlob(manifest.server))
  return {
    part,
    change: await loadWorldChange(part, readBlob, running),
    release: { version, clientPart: manifest.client },
  }
}

/** A running game that follows a channel. A new release is prepared beside it, and swapped in between two ticks. */
export class HostedChannel {
  readonly host: GameHost
  private running: { part: ServerPart; version: number }
  private swaps: Promise<void> = Promise.resolve()
  private readonly stopped = new AbortController()

  private constructor(
    private readonly source: ChannelSource,
    { part, change, release }: Prepared,
  ) {
    this.host = new GameHost(Simulation.start(change, randomInt(2 ** 31)), release)
    this.running = { part, version: release.version }
    this.stopped.signal.addEventListener(
      'abort',
      startTicking(() => this.tick()),
    )
    void this.follow()
  }

  static async open(source: ChannelSource): Promise<HostedChannel> {
    return new HostedChannel(
      source,
      await prepare(await source.studio.json<ChannelInfo>('GET', source.path), source.readBlob),
    )
  }

  /** Resolves when it runs what the channel points at now. If that cannot be loaded, the old release keeps running. */
  catchUp(): Promise<boolean> {
    const swap = this.swaps.then(async () => {
      const channel = await this.source.studio.json<ChannelInfo>('GET', this.source.path)
      if (channel.version === this.running.version) return
      const { part, change, release } = await prepare(channel, this.source.readBlob, this.running.part)
      this.host.apply({ type: 'world', change })
      this.host.announce(release)
      this.running = { part, version: release.version }
    })
    this.swaps = swap.catch((error: unknown) =>
      log.warn({ err: error, channel: this.source.path }, 'A release could not be loaded'),
    )
    return swap.then(
      () => true,
      () => false,
    )
  }

  stop(): void {
    this.stopped.abort()
  }

  private tick(): void {
    const start = performance.now()
    this.host.tick()
    tickTimes.publish(performance.now() - start)
  }

  private async follow(): Promise<void> {
    const { studio, path } = this.source
    const { signal } = this.stopped
    while (!signal.aborted) {
      const news = await studio
        .json<ChannelInfo>('GET', `${path}?after=${this.running.version}`, undefined, signal)
        .catch(() => undefined)
      if (!news || (news.version !== this.running.version && !(await this.catchUp()))) await sleep(RETRY_MS)
    }
  }
}

import { Signal } from '../../engine/world/signal'
import type { ChannelInfo } from '../api/types'
import type { Database } from '../database/database'
import { HttpError } from '../http-error'

const LONGEST_WAIT_MS = 20_000

export const nothingOn = (name: string): HttpError => new HttpError(404, `Nothing has been published to “${name}” yet.`)

/** Which release each channel points at, and news of when that changes. */
export class Channels {
  readonly moved = new Signal<{ worldId: string; name: string }>()

  constructor(private readonly db: Database) {}

  async get(worldId: string, name: string): Promise<ChannelInfo> {
    const channel = await this.db.channel.findUnique({
      where: { worldId_name: { worldId, name } },
      include: { release: { select: { hash: true } } },
    })
    if (!channel) throw nothingOn(name)
    return { name, version: channel.version, hash: channel.release.hash }
  }

  /** Answers as soon as the channel is off `version`, or else after a while. */
  async waitForChange(worldId: string, name: string, version: number, abort: AbortSignal): Promise<ChannelInfo> {
    let wake!: () => void
    const woken = new Promise<void>((resolve) => (wake = resolve))
    const stopListening = this.moved.listen((channel) => channel.worldId === worldId && channel.name === name && wake())
    const timer = setTimeout(wake, LONGEST_WAIT_MS)
    abort.addEventListener('abort', wake)
    try {
      const channel = await this.get(worldId, name)
      if (channel.version !== version) return channel
      await woken
      return abort.aborted ? channel : await this.get(worldId, name)
    } finally {
      stopListening()
      clearTimeout(timer)
    }
  }
}

import type { ChannelInfo } from '../api/types'
import type { Bus } from '../cluster/bus'
import { longPoll } from '../cluster/long-poll'
import { SharedSignal } from '../cluster/shared-signal'
import type { Database } from '../database/database'
import { HttpError } from '../http-error'

const LONGEST_WAIT_MS = 20_000

export const nothingOn = (name: string): HttpError => new HttpError(404, `Nothing has been published to “${name}” yet.`)

/** Which release each channel points at, and news of when that changes. */
export class Channels {
  readonly moved: SharedSignal<{ worldId: string; name: string }>

  constructor(
    private readonly db: Database,
    bus: Bus,
  ) {
    this.moved = new SharedSignal(bus, 'channels')
  }

  async get(worldId: string, name: string): Promise<ChannelInfo> {
    const channel = await this.db.channel.findUnique({
      where: { worldId_name: { worldId, name } },
      include: { release: { select: { hash: true } } },
    })
    if (!channel) throw nothingOn(name)
    return { name, version: channel.version, hash: channel.release.hash }
  }

  /** Answers as soon as the channel is off `version`, or else after a while, or within a second of `giveUp`. */
  waitForChange(worldId: string, name: string, version: number, giveUp: () => boolean): Promise<ChannelInfo> {
    return longPoll({
      read: () => this.get(worldId, name),
      done: (channel) => channel.version !== version || giveUp(),
      listen: (wake) => this.moved.listen((channel) => channel.worldId === worldId && channel.name === name && wake()),
      waitMs: LONGEST_WAIT_MS,
    })
  }
}

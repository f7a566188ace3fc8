import { setTimeout as sleep } from 'node:timers/promises'
import type { Database } from '../database/database'
import type { News } from '../news'
import type { DraftRef } from './draft-log'
import { Room } from './room'

const UNLOAD_AFTER_MS = 60_000
const SHUTDOWN_PATIENCE_MS = 5000

interface Slot {
  room: Promise<Room>
  holders: number
  unload?: NodeJS.Timeout
}

/** The drafts that are in memory. One that nobody has held for a while is unloaded. */
export class Rooms {
  private readonly slots = new Map<string, Slot>()
  private stopping = false

  constructor(
    private readonly db: Database,
    private readonly news: News,
  ) {}

  /** The room stays loaded until `work` settles. */
  async use<T>(draft: DraftRef, work: (room: Room) => T | Promise<T>): Promise<T> {
    if (this.stopping) throw new Error('The studio is stopping.')
    const key = `${draft.id}/${draft.epoch}`
    const slot = this.slots.get(key) ?? { room: Room.open(this.db, this.news, draft), holders: 0 }
    this.slots.set(key, slot)
    const forget = (): void => void (this.slots.get(key) === slot && this.slots.delete(key))

    slot.holders++
    clearTimeout(slot.unload)
    try {
      const room = await slot.room.catch((error: unknown) => {
        forget()
        throw error
      })
      if (!room.closed) return await work(room)
      await room.idle()
      forget()
      return await this.use(draft, work)
    } finally {
      if (--slot.holders === 0)
        slot.unload = setTimeout(() => void this.unload(slot).then(forget), UNLOAD_AFTER_MS).unref()
    }
  }

  /** Resolves when all that the draft's room has accepted is in its log. It opens no room. */
  async flush({ id, epoch }: DraftRef): Promise<void> {
    const room = await this.slots.get(`${id}/${epoch}`)?.room
    await room?.writer.committed()
  }

  /** Puts everyone out of the draft's room, and resolves when it has nothing more to write. They may come back. */
  async evict({ id, epoch }: DraftRef, reason: string): Promise<void> {
    const slot = this.slots.get(`${id}/${epoch}`)
    if (slot) await this.unload(slot, reason)
  }

  /** Resolves when all that the draft's room has accepted is in its timeline. It opens no room. */
  async endSpells({ id, epoch }: DraftRef): Promise<void> {
    const room = await this.slots.get(`${id}/${epoch}`)?.room
    await room?.activity.endSpells()
  }

  async closeAll(): Promise<void> {
    this.stopping = true
    const slots = [...this.slots.values()]
    await Promise.race([
      Promise.all(slots.map((slot) => this.unload(slot))),
      sleep(SHUTDOWN_PATIENCE_MS, null, { ref: false }),
    ])
    await Promise.allSettled(slots.map(async ({ room }) => (await room).writer.abandon()))
  }

  private async unload(slot: Slot, reason = 'The studio is restarting.'): Promise<void> {
    const room = await slot.room.catch(() => undefined)
    room?.close(reason)
    await room?.idle()
  }
}

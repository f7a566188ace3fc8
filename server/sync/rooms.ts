import { setTimeout as sleep } from 'node:timers/promises'
import type { DraftRef } from './draft-log'
import { Errands, type Errand } from './errands'
import { RELOADING, REPLACED, Room, type RoomServices } from './room'

const UNLOAD_AFTER_MS = 60_000
const LOOK_EVERY_MS = 1000
const SHUTDOWN_PATIENCE_MS = 5000

const RESTARTING = 'The studio is restarting.'

interface Slot {
  room: Promise<Room>
  /** Once it has opened. */
  open?: Room
  holders: number
  unload?: NodeJS.Timeout
  forget(): void
}

const keyOf = ({ id, epoch }: DraftRef): string => `${id}/${epoch}`

/** The drafts that are in this node's memory. One that nobody has held for a while is unloaded. */
export class Rooms {
  private readonly slots = new Map<string, Slot>()
  private readonly errands: Errands
  private readonly timer = setInterval(() => this.beat(), LOOK_EVERY_MS).unref()
  private looking = false
  private stopping = false

  constructor(
    private readonly services: RoomServices,
    private readonly unloadAfterMs = UNLOAD_AFTER_MS,
  ) {
    this.errands = new Errands(services.bus)
    services.bus.resumed.listen(() => void this.lookAtHeads())
  }

  get loaded(): Room[] {
    return [...this.slots.values()].flatMap(({ open }) => open ?? [])
  }

  /** The room has all that any node had committed when this was called, and stays loaded until `work` settles. */
  async use<T>(draft: DraftRef, work: (room: Room) => T | Promise<T>): Promise<T> {
    if (this.stopping) throw new Error('The studio is stopping.')
    const slot = this.slots.get(keyOf(draft)) ?? this.load(draft)
    slot.holders++
    clearTimeout(slot.unload)
    try {
      const room = await slot.room
      // A client may bring a bake from another node, which would pass for its own writing if the room lacked it.
      await room.follower.catchUp()
      if (!room.closed) return await work(room)
      await room.idle()
      slot.forget()
      return await this.use(draft, work)
    } finally {
      if (--slot.holders === 0 && slot.open?.closed === false)
        slot.unload = setTimeout(() => slot.open!.close(RESTARTING), this.unloadAfterMs).unref()
    }
  }

  /** Resolves when all that the draft's rooms have accepted, on any node, is in its log. It opens no room. */
  flush(draft: DraftRef): Promise<void> {
    return this.everywhere(draft, { kind: 'flush' })
  }

  /** Puts everyone out of the draft's rooms, and resolves when they have nothing more to write. People may come back. */
  evict(draft: DraftRef, reason: string): Promise<void> {
    return this.everywhere(draft, { kind: 'evict', reason })
  }

  /** Resolves when all that the draft's rooms have accepted is in its timeline. It opens no room. */
  endSpells(draft: DraftRef): Promise<void> {
    return this.everywhere(draft, { kind: 'end-spells' })
  }

  async closeAll(): Promise<void> {
    this.stopping = true
    clearInterval(this.timer)
    const slots = [...this.slots.values()]
    await Promise.race([
      Promise.all(slots.map((slot) => this.run(slot, { kind: 'evict', reason: RESTARTING }))),
      sleep(SHUTDOWN_PATIENCE_MS, null, { ref: false }),
    ])
    await Promise.allSettled(slots.map(async ({ room }) => (await room).writer.abandon()))
  }

  private load(draft: DraftRef): Slot {
    const key = keyOf(draft)
    const stopServing = this.errands.serve(draft, (errand) => this.run(slot, errand))
    const forget = (): void => {
      clearTimeout(slot.unload)
      stopServing()
      if (this.slots.get(key) === slot) this.slots.delete(key)
    }
    const slot: Slot = { room: Room.open(this.services, draft), holders: 0, forget }
    slot.room.then((room) => {
      slot.open = room
      // Until then a newcomer waits, or the next room could open without this one's last writes.
      room.closing.listen(() => void room.idle().then(forget))
    }, forget)
    this.slots.set(key, slot)
    return slot
  }

  private async everywhere(draft: DraftRef, errand: Errand): Promise<void> {
    await Promise.all([this.run(this.slots.get(keyOf(draft)), errand), this.errands.ask(draft, errand)])
  }

  private async run(slot: Slot | undefined, errand: Errand): Promise<void> {
    const room = await slot?.room.catch(() => undefined)
    if (errand.kind === 'flush') await room?.writer.committed()
    if (errand.kind === 'end-spells') await room?.activity.endSpells()
    if (errand.kind !== 'evict') return
    room?.close(errand.reason)
    await room?.idle()
  }

  private beat(): void {
    for (const room of this.loaded) if (!room.closed) room.rosterRelay?.beat()
    void this.lookAtHeads()
  }

  /** One query for all rooms. It finds what no message told of, and so needs no Redis. */
  private async lookAtHeads(): Promise<void> {
    const rooms = this.loaded.map((room) => ({ room, reached: room.follower.sequence }))
    if (rooms.length === 0 || this.looking) return
    this.looking = true
    const where = { id: { in: rooms.map(({ room }) => room.draft.id) }, damage: null }
    // A database that is down is reported by whatever writes.
    const drafts = await this.services.db.draft.findMany({ where }).catch(() => undefined)
    this.looking = false
    if (!drafts) return
    const heads = new Map(drafts.map((draft) => [keyOf(draft), draft.head]))
    for (const { room, reached } of rooms) {
      const head = heads.get(keyOf(room.draft))
      if (head === undefined) room.close(REPLACED)
      // The database has gone back, as after a failover to a replica that lagged.
      else if (head < reached) room.close(RELOADING)
      else room.follower.expect(head)
    }
  }
}

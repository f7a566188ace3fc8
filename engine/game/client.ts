import type { Point } from '../world/coordinates'
import { Signal } from '../world/signal'
import { decodeServerMessage, encodeClientMessage, type SeenEntity } from './protocol'

/** What one player knows of a game: only what the server has said. */
export class GameClient {
  readonly changed = new Signal()
  readonly entities = new Map<number, SeenEntity>()
  release?: { version: number; clientPart: string }
  private selfId?: number
  private requests = 0
  private walk?: { goal: Point; finish(arrived: boolean): void }

  constructor(private readonly send: (bytes: Uint8Array<ArrayBuffer>) => void) {}

  get self(): SeenEntity | undefined {
    return this.selfId === undefined ? undefined : this.entities.get(this.selfId)
  }

  get destination(): Point | undefined {
    return this.walk?.goal
  }

  /** Resolves when the player stops: true on that tile, false if it is out of reach or another walk took over. */
  walkTo(x: number, y: number): Promise<boolean> {
    this.endWalk(false)
    const goal = { x: Math.floor(x), y: Math.floor(y) }
    return new Promise((finish) => {
      this.walk = { goal, finish }
      this.send(encodeClientMessage({ type: 'walk', request: ++this.requests, ...goal }))
    })
  }

  receive(bytes: Uint8Array): void {
    const message = decodeServerMessage(bytes)
    switch (message?.type) {
      case 'welcome':
        this.selfId = message.self
        this.entities.clear()
        this.endWalk(false)
        break
      case 'release':
        this.release = { version: message.version, clientPart: message.clientPart }
        break
      case 'stopped':
        if (message.request === this.requests) this.endWalk(message.arrived)
        break
      case 'tick':
        for (const entity of message.entered) this.entities.set(entity.id, entity)
        for (const { id, x, y } of message.moved) Object.assign(this.entities.get(id)!, { x, y })
        for (const id of message.left) this.entities.delete(id)
    }
    this.changed.emit()
  }

  /** The transport has closed. */
  disconnected(): void {
    this.endWalk(false)
    this.changed.emit()
  }

  private endWalk(arrived: boolean): void {
    this.walk?.finish(arrived)
    this.walk = undefined
  }
}

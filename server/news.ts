import type { WebSocket } from 'ws'
import { CLOSE } from '../engine/draft/sync-protocol'
import { Signal } from '../engine/world/signal'
import type { NewsTopic } from './api/types'
import { keepAlive, sendBounded } from './sockets'

const MAX_SEND_BACKLOG = 2 ** 16

/** Tells open pages which of a world's lists have changed, and nothing more: they ask the API for the rest. */
export class News {
  /** On this node. */
  readonly announced = new Signal<{ line: string; topic: NewsTopic }>()
  private readonly listeners = new Map<string, Set<WebSocket>>()

  listen(worldId: string, socket: WebSocket): void {
    keepAlive(socket)
    socket.once('message', () => socket.close(1008, 'The news socket takes no messages.'))
    const sockets = this.listeners.get(worldId) ?? new Set()
    this.listeners.set(worldId, sockets.add(socket))
    socket.on('close', () => sockets.delete(socket) && sockets.size === 0 && this.listeners.delete(worldId))
  }

  /** After the change has committed. */
  announce(worldId: string, topic: NewsTopic): void {
    this.deliver(worldId, topic)
    this.announced.emit({ line: worldId, topic })
  }

  /** To this node's pages alone. An empty topic stands for all. */
  deliver(line: string, topic: NewsTopic | ''): void {
    for (const socket of this.listeners.get(line) ?? []) sendBounded(socket, topic, MAX_SEND_BACKLOG)
  }

  deliverAnything(): void {
    for (const line of this.listeners.keys()) this.deliver(line, '')
  }

  closeAll(): void {
    for (const sockets of this.listeners.values())
      for (const socket of sockets) socket.close(CLOSE.restart, 'The studio is restarting.')
  }
}

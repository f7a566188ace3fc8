import type { WebSocket } from 'ws'
import type { NewsTopic } from './api/types'
import { keepAlive, sendBounded } from './sockets'

const MAX_SEND_BACKLOG = 2 ** 16

/** Tells open pages which of a world's lists have changed, and nothing more: they ask the API for the rest. */
export class News {
  private readonly listeners = new Map<string, Set<WebSocket>>()

  listen(worldId: string, socket: WebSocket): void {
    keepAlive(socket)
    const sockets = this.listeners.get(worldId) ?? new Set()
    this.listeners.set(worldId, sockets.add(socket))
    socket.on('close', () => sockets.delete(socket) && sockets.size === 0 && this.listeners.delete(worldId))
  }

  /** After the change has committed. */
  announce(worldId: string, topic: NewsTopic): void {
    for (const socket of this.listeners.get(worldId) ?? []) sendBounded(socket, topic, MAX_SEND_BACKLOG)
  }
}

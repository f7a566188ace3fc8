import { useEffect } from 'react'
import { Backoff } from '@/engine/client/backoff'
import { Signal } from '@/engine/world/signal'
import type { NewsTopic } from '@/server/api/types'
import { useQuery, type Query } from './use-query'

/** One socket for each world, for as long as anything on the page listens to it. */
class NewsLine {
  /** With no topic if anything may have changed: on connecting, or when the studio has missed another node's news. */
  readonly heard = new Signal<string | undefined>()
  listeners = 0
  private readonly backoff = new Backoff()
  private socket!: WebSocket

  constructor(private readonly worldId: string) {
    this.connect()
  }

  close(): void {
    this.backoff.cancel()
    this.socket.onclose = null
    // Closing one that is still connecting logs an error.
    if (this.socket.readyState === WebSocket.CONNECTING) this.socket.onopen = () => this.socket.close()
    else this.socket.close()
  }

  private connect(): void {
    this.socket = new WebSocket(`/news/${encodeURIComponent(this.worldId)}`)
    this.socket.onopen = () => (this.backoff.succeeded(), this.heard.emit(undefined))
    this.socket.onmessage = ({ data }: MessageEvent<string>) => this.heard.emit(data)
    this.socket.onclose = () => this.backoff.schedule(() => this.connect())
  }
}

const lines = new Map<string, NewsLine>()

/** Returns the function that stops listening. */
export function onNews(worldId: string, topic: NewsTopic, listener: () => void): () => void {
  const line = lines.get(worldId) ?? new NewsLine(worldId)
  lines.set(worldId, line)
  line.listeners++
  const stop = line.heard.listen((heard) => (heard || topic) === topic && listener())
  return () => {
    stop()
    if (--line.listeners > 0) return
    lines.delete(worldId)
    line.close()
  }
}

/** A query under a world's path that is asked again whenever there is news of its topic. */
export function useLiveQuery<T>(worldId: string, path: string, topic: NewsTopic): Query<T> {
  const query = useQuery<T>(`/worlds/${worldId}${path}`)
  useEffect(() => onNews(worldId, topic, query.refresh), [worldId, topic, query.refresh])
  return query
}

import type { Anchor } from '@/engine/comments/anchor'
import type { Person } from '@/engine/comments/mentions'
import type { Orbit } from '@/engine/world/orbit'
import { Signal } from '@/engine/world/signal'
import type { ThreadInfo, ThreadPage } from '@/server/api/types'
import { onNews } from '../data/news'
import { studio } from '../data/studio'
import { guide } from '../guide/guide'

export interface ThreadFilter {
  /** A ref. */
  in?: string
  checkpoint?: string
  status?: 'open' | 'resolved' | 'all'
  whose?: 'anyone' | 'mine' | 'mentioning-me'
  search?: string
  limit?: number
}

export interface NewThread {
  id: string
  on: string
  text: string
  anchor: Anchor
  camera: Orbit
  tick?: number
  screenshot?: Blob
  recording?: Blob
}

/** One person's way to a world's threads. */
export class ThreadApi {
  /** By this page, which does not wait for the news to hear of it. */
  private readonly changed = new Signal()

  constructor(
    readonly worldId: string,
    readonly user: Person,
    /** A guest has no inbox and no list of the team. A moderator may delete what others wrote. */
    readonly rights: { guest?: boolean; moderates?: boolean } = {},
  ) {}

  /** Returns the function that stops listening. */
  readonly listen = (listener: () => void): (() => void) => {
    const stops = [this.changed.listen(listener), onNews(this.worldId, 'comments', listener)]
    return () => stops.forEach((stop) => stop())
  }

  path(threadId?: string): string {
    return `/worlds/${this.worldId}/threads${threadId ? `/${encodeURIComponent(threadId)}` : ''}`
  }

  listPath(filter: ThreadFilter): string {
    const given = Object.entries(filter).filter(([, value]) => value)
    return `${this.path()}?${new URLSearchParams(given)}`
  }

  screenshotUrl(threadId: string): string {
    return `/api/v1${this.path(threadId)}/screenshot`
  }

  list(filter: ThreadFilter): Promise<ThreadPage> {
    return studio.json('GET', this.listPath(filter))
  }

  read(threadId: string): Promise<ThreadInfo> {
    return studio.json('GET', this.path(threadId))
  }

  async recording(threadId: string): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array(await (await studio.request('GET', `${this.path(threadId)}/recording`)).arrayBuffer())
  }

  async begin({ screenshot, recording, ...thread }: NewThread): Promise<ThreadInfo> {
    const form = new FormData()
    form.set('thread', JSON.stringify(thread))
    if (screenshot) form.set('screenshot', screenshot)
    if (recording) form.set('recording', recording)
    const begun = await this.change<ThreadInfo>('POST', this.path(), form)
    guide.tick('comment')
    return begun
  }

  update(threadId: string, change: { resolved?: boolean; anchor?: Anchor }): Promise<ThreadInfo> {
    return this.change('PATCH', this.path(threadId), change)
  }

  reply(threadId: string, comment: { id: string; text: string }): Promise<ThreadInfo> {
    return this.change('POST', `${this.path(threadId)}/comments`, comment)
  }

  edit(threadId: string, commentId: string, text: string): Promise<ThreadInfo> {
    return this.change('PATCH', `${this.path(threadId)}/comments/${commentId}`, { text })
  }

  remove(threadId: string, commentId: string): Promise<void> {
    return this.change('DELETE', `${this.path(threadId)}/comments/${commentId}`)
  }

  markRead(thread: string): Promise<void> {
    return this.change('PATCH', '/inbox', { thread })
  }

  private async change<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
    const answer = await studio.json<Answer>(method, path, body)
    this.changed.emit()
    return answer
  }
}

import { Signal } from '../../engine/world/signal'
import type { PublicationInfo, PublishStep } from '../api/types'
import type { Database } from '../database/database'
import type { Publication } from '../database/generated/client'
import { HttpError } from '../http-error'

/** How far each request to publish has got. */
export class Publications {
  /** `share` is memory that the worker writes to. */
  readonly running = new Map<string, { step: PublishStep; share?: Float32Array }>()
  readonly ended = new Signal<string>()
  private readonly turns = new Map<string, Promise<unknown>>()

  constructor(private readonly db: Database) {}

  /** After whatever this world has in hand. */
  inTurn(worldId: string, work: () => Promise<void>): Promise<void> {
    const { turns } = this
    const done = (turns.get(worldId) ?? Promise.resolve()).then(work)
    const turn = done.catch(() => undefined).then((): unknown => turns.get(worldId) === turn && turns.delete(worldId))
    turns.set(worldId, turn)
    return done
  }

  async describe({
    id,
    worldId,
    state,
    channel,
    authorName,
    version,
    status,
    error,
    members,
  }: Publication): Promise<PublicationInfo> {
    const about = { id, channel, author: authorName }
    if (state === 'failed') return { ...about, ...(members as object), state, status: status!, error: error! }
    if (state === 'done') {
      const where = { worldId, version: version! }
      const release = await this.db.release.findFirstOrThrow({ where, select: { version: true, hash: true } })
      return { ...about, state, ...release }
    }
    const { step = 'queued', share } = this.running.get(id) ?? {}
    return { ...about, state, step, progress: share?.[0] ?? 0 }
  }

  /** Answers as soon as it has ended, or else after `waitMs`. */
  async read(worldId: string, id: string, waitMs: number): Promise<PublicationInfo> {
    let wake!: () => void
    const woken = new Promise<void>((resolve) => (wake = resolve))
    const stopListening = this.ended.listen((ended) => ended === id && wake())
    const timer = setTimeout(wake, waitMs)
    try {
      let row = await this.db.publication.findFirst({ where: { worldId, id } })
      if (!row) throw new HttpError(404, 'There is no such publication.')
      if (row.state === 'waiting')
        row = await woken.then(() => this.db.publication.findUniqueOrThrow({ where: { id } }))
      return await this.describe(row!)
    } finally {
      stopListening()
      clearTimeout(timer)
    }
  }
}

import type { PublicationInfo, PublishStep } from '../api/types'
import type { Bus } from '../cluster/bus'
import { longPoll } from '../cluster/long-poll'
import { SharedProgress } from '../cluster/shared-progress'
import { SharedSignal } from '../cluster/shared-signal'
import type { Database } from '../database/database'
import type { Publication } from '../database/generated/client'
import { HttpError } from '../http-error'

export interface Progress {
  step: PublishStep
  progress: number
}

/** Which node has each request to publish, and how far it has got. */
export class Publications {
  readonly running: SharedProgress<Progress>
  readonly ended: SharedSignal<string>
  private readonly turns = new Map<string, Promise<unknown>>()

  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
  ) {
    this.running = new SharedProgress(bus, 'publishing')
    this.ended = new SharedSignal(bus, 'published')
  }

  /** Counts a try. Resolves with false if it has ended, or another node that is still alive has taken it. */
  async take({ id, tries }: Publication): Promise<boolean> {
    const { nodeId } = this.bus
    const taken = await this.db.$executeRaw`
      UPDATE "Publication" SET "nodeId" = ${nodeId}, tries = tries + 1
      WHERE id = ${id} AND state = 'waiting' AND tries = ${tries}
      AND NOT EXISTS (SELECT FROM "Node" WHERE "Node".id = "nodeId" AND "Node".id <> ${nodeId})`
    return taken > 0
  }

  /** For a node that is stopping. A build that it cuts short has not failed, so that try does not count. */
  async handOn(): Promise<void> {
    await this.db.publication.updateMany({
      where: { nodeId: this.bus.nodeId, state: 'waiting' },
      data: { nodeId: null, tries: { decrement: 1 } },
    })
  }

  /** After whatever this node has in hand for that world. */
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
    return { ...about, state, step: 'queued', progress: 0, ...this.running.of(id) }
  }

  /** Answers as soon as it has ended, or else after `waitMs`. */
  async read(worldId: string, id: string, waitMs: number): Promise<PublicationInfo> {
    const row = await longPoll({
      read: () => this.db.publication.findFirst({ where: { worldId, id } }),
      done: (found) => found?.state !== 'waiting',
      listen: (wake) => this.ended.listen((ended) => ended === id && wake()),
      waitMs,
    })
    if (!row) throw new HttpError(404, 'There is no such publication.')
    return this.describe(row)
  }
}

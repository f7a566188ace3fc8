import type { Database } from '../database/database'
import { log } from '../log'
import type { Services } from '../services'
import { recordCheckpoint, snapshotForCheckpoint } from './checkpoints'
import { thinCheckpoints } from './remove-checkpoints'
import { NEWEST_FIRST } from './timeline'

const CHECKPOINT_EVERY_MS = 10 * 60_000
const LOOK_EVERY_MS = 60_000
const LOOKS_BETWEEN_THINNINGS = 60
/** Long enough for a page to reload, and for the other nodes to say whether they have authors in the draft. */
const AFTER_LEAVING_MS = 5000

/** Those whose logs have grown since they were last looked at, and that have had no checkpoint for a while. */
export async function draftsDue(db: Database, now: number): Promise<string[]> {
  const due = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Draft" WHERE head > "checkedHead" AND damage IS NULL AND NOT EXISTS (
      SELECT FROM "Checkpoint" WHERE "draftId" = "Draft".id AND "createdAt" > ${new Date(now - CHECKPOINT_EVERY_MS)}
    )`
  return due.map(({ id }) => id)
}

/** With `unlessSince`, a checkpoint since then will do, such as one that another node has just made. */
async function checkpointIfChanged(services: Services, id: string, unlessSince?: Date): Promise<void> {
  const { db, news } = services
  const draft = await db.draft.findUnique({ where: { id } })
  if (!draft || draft.head <= draft.checkedHead) return
  if (unlessSince && (await db.checkpoint.count({ where: { draftId: id, createdAt: { gt: unlessSince } } })) > 0) return
  const { snapshot, at } = await snapshotForCheckpoint(services, draft)
  await db.$transaction(async (tx) => {
    // Of two nodes that look at once, one gets past this.
    const where = { id, checkedHead: draft.checkedHead }
    if ((await tx.draft.updateMany({ where, data: { checkedHead: draft.head } })).count === 0) return
    const last = await tx.checkpoint.findFirst({ where: { draftId: id }, orderBy: NEWEST_FIRST })
    if (last?.snapshot !== snapshot)
      await recordCheckpoint(tx, draft, snapshot, { name: 'Automatic', reason: 'timer', at })
  })
  news.announce(draft.worldId, 'history')
}

/** Makes and thins the automatic checkpoints. What is due is read from Postgres, so a restart forgets nothing. */
export class CheckpointClock {
  private readonly authors = new Map<string, number>()
  private readonly leavings = new Map<string, NodeJS.Timeout>()
  private readonly timer = setInterval(() => this.look(), LOOK_EVERY_MS).unref()
  private queue: Promise<unknown> = Promise.resolve()
  private looks = 0
  private stopped = false

  constructor(private readonly services: Services) {}

  /** Returns what to call when this author has left. */
  authorEnters(draftId: string): () => void {
    this.count(draftId, 1)
    const afterLeaving = (): void => {
      const elsewhere = this.services.nodes.others.some(({ notes }) => notes.drafts?.includes(draftId))
      this.leavings.delete(draftId)
      if (!this.authors.has(draftId) && !elsewhere) this.inTurn(() => checkpointIfChanged(this.services, draftId))
    }
    return () => {
      this.count(draftId, -1)
      clearTimeout(this.leavings.get(draftId))
      this.leavings.set(draftId, setTimeout(afterLeaving, AFTER_LEAVING_MS).unref())
    }
  }

  stop(): void {
    this.stopped = true
    clearInterval(this.timer)
  }

  private count(draftId: string, change: number): void {
    const authors = (this.authors.get(draftId) ?? 0) + change
    if (authors > 0) this.authors.set(draftId, authors)
    else this.authors.delete(draftId)
    this.services.nodes.notes.drafts = [...this.authors.keys()]
  }

  private look(): void {
    const { services } = this
    this.inTurn(async () => {
      const now = Date.now()
      for (const id of await draftsDue(services.db, now))
        this.inTurn(() => checkpointIfChanged(services, id, new Date(now - CHECKPOINT_EVERY_MS)))
    })
    if (this.looks++ % LOOKS_BETWEEN_THINNINGS === 0)
      this.inTurn(async () => {
        for (const worldId of await thinCheckpoints(services.db, Date.now())) services.news.announce(worldId, 'history')
      })
  }

  private inTurn(work: () => Promise<void>): void {
    this.queue = this.queue
      .then(() => (this.stopped ? undefined : work()))
      .catch(
        (error: unknown) =>
          this.stopped || log.warn({ err: error }, 'Automatic checkpoints failed, and will be tried again'),
      )
  }
}

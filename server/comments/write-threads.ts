import type { Anchor } from '../../engine/comments/anchor'
import { mentionedIn, type Person } from '../../engine/comments/mentions'
import { threadLink } from '../../engine/comments/thread-link'
import { randomId } from '../../engine/world/ids'
import type { ThreadInfo } from '../api/types'
import type { Queries } from '../database/database'
import type { Comment } from '../database/generated/client'
import { holdCheckpoint } from '../history/checkpoints'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { guestLine, noSuchThread, threadsSeenBy, type Commenter } from './commenter'
import { announceInboxes, fillInboxes } from './inbox'
import { readThread } from './read-threads'
import { homeOf } from './thread-scope'
import type { NewThread } from './thread-upload'

export const MAX_COMMENTS = 500

/** One thread, locked for as long as its transaction lasts. */
class LockedThread {
  /** Whose inboxes have changed. */
  readonly told: string[] = []

  constructor(
    private readonly tx: Queries,
    private readonly who: Commenter,
    private readonly id: string,
    private readonly comments: Comment[],
  ) {}

  async add(text: string, id = randomId()): Promise<void> {
    const { tx, who, comments } = this
    if (comments.some((comment) => comment.id === id)) return this.edit(id, text)
    if (comments.length >= MAX_COMMENTS)
      throw new HttpError(409, `A thread holds ${MAX_COMMENTS} comments at most. Begin another.`)
    const mentions = await this.mentionsIn(text)
    // Two in one millisecond must still keep their order.
    const createdAt = new Date(Math.max(Date.now(), Number(comments.at(-1)?.createdAt ?? 0) + 1))
    const { count } = await tx.comment.createMany({
      data: { id, threadId: this.id, authorId: who.id, authorName: who.name, text, mentions, createdAt },
      skipDuplicates: true,
    })
    if (count === 0) throw new HttpError(409, 'Another comment has that id.')
    await tx.thread.updateMany({ where: { id: this.id }, data: { activeAt: createdAt } })
    const mentioned = mentions.map((person) => person.id)
    await this.tell(mentioned, 'mentioned you', id)
    await this.tell(
      this.followers.filter((follower) => !mentioned.includes(follower)),
      'replied',
      id,
    )
  }

  async edit(id: string, text: string): Promise<void> {
    const comment = this.find(id)
    if (comment.authorId !== this.who.id) throw new HttpError(403, 'Only its author can change a comment.')
    if (comment.text === text) return
    const mentions = await this.mentionsIn(text)
    await this.tx.comment.update({ where: { id }, data: { text, mentions, editedAt: new Date() } })
    const added = mentions.map((person) => person.id).filter((person) => !mentionedBy(comment).includes(person))
    await this.tell(added, 'mentioned you', id)
    this.told.push(...this.followers)
  }

  /** Other people's replies stay. The thread goes with its last comment. */
  async remove(id: string): Promise<void> {
    if (this.find(id).authorId !== this.who.id && !this.who.moderates)
      throw new HttpError(403, 'Only its author, or an owner, can delete a comment.')
    if (this.comments.length === 1) await this.tx.thread.deleteMany({ where: { id: this.id } })
    else await this.tx.comment.delete({ where: { id } })
    this.told.push(...this.followers)
  }

  async resolve(resolved: boolean): Promise<void> {
    const { count } = await this.tx.thread.updateMany({
      where: { id: this.id, resolvedAt: resolved ? null : { not: null } },
      data: { resolvedAt: resolved ? new Date() : null, resolvedBy: resolved ? this.who.name : null },
    })
    if (count > 0)
      await this.tell(this.followers, `${resolved ? 'resolved' : 'reopened'} a thread`, this.comments[0].id)
  }

  async move(anchor: Anchor): Promise<void> {
    const { count } = await this.tx.thread.updateMany({
      where: { id: this.id, authorId: this.who.id },
      data: { anchor },
    })
    if (count === 0) throw new HttpError(403, 'Only whoever began a thread can move its pin.')
  }

  /** Everyone who has written in it, or been mentioned. */
  private get followers(): string[] {
    return this.comments.flatMap((comment) => [comment.authorId, ...mentionedBy(comment)])
  }

  private find(id: string): Comment {
    const comment = this.comments.find((each) => each.id === id)
    if (!comment) throw new HttpError(404, 'This comment has been deleted, or never existed.')
    return comment
  }

  private async mentionsIn(text: string): Promise<{ id: string; name: string }[]> {
    const { worldId, onlyCheckpoint } = this.who
    if (onlyCheckpoint !== undefined || !text.includes('@')) return []
    const select = { id: true, name: true }
    return mentionedIn(text, await this.tx.user.findMany({ where: { memberships: { some: { worldId } } }, select }))
  }

  private async tell(userIds: string[], text: string, commentId: string): Promise<void> {
    if (userIds.length === 0) return
    const { worldId } = this.who
    const link = threadLink(worldId, this.id)
    this.told.push(...(await fillInboxes(this.tx, { worldId, userIds, by: this.who, text, link, commentId })))
  }
}

const mentionedBy = ({ mentions }: Comment): string[] => (mentions as unknown as Person[]).map(({ id }) => id)

/** A change and the inbox items that it causes commit together. */
export async function changeThread(
  services: Services,
  who: Commenter,
  id: string,
  change: (thread: LockedThread) => Promise<void>,
  create?: (tx: Queries) => Promise<unknown>,
): Promise<void> {
  const { told, authorId } = await services.db.$transaction(async (tx) => {
    await create?.(tx)
    await tx.$executeRaw`SELECT 1 FROM "Thread" WHERE id = ${id} AND "worldId" = ${who.worldId} FOR UPDATE`
    const found = await tx.thread.findFirst({
      where: { ...threadsSeenBy(who), id },
      select: { authorId: true, comments: { orderBy: { createdAt: 'asc' } } },
    })
    if (!found) throw noSuchThread()
    const thread = new LockedThread(tx, who, id, found.comments)
    await change(thread)
    return { told: thread.told, authorId: found.authorId }
  })
  services.news.announce(who.worldId, 'comments')
  services.news.announce(guestLine(authorId), 'comments')
  announceInboxes(services, told)
}

/** Its first comment has the same id. */
export async function beginThread(services: Services, who: Commenter, thread: NewThread): Promise<ThreadInfo> {
  const { background, db } = services
  const { worldId, onlyCheckpoint } = who
  const { id = randomId(), text, anchor, recording } = thread
  const on = onlyCheckpoint === undefined ? (thread.on ?? `draft:${worldId}`) : `checkpoint:${onlyCheckpoint}`
  const home = await homeOf(services, worldId, on)
  const screenshot = thread.screenshot && (await background.run('screenshot', thread.screenshot))
  const ticks = recording && (await background.run('recordingTicks', recording))
  const data = {
    ...home,
    id,
    worldId,
    anchor,
    camera: thread.camera ?? { target: [anchor.x, anchor.y, 0], yaw: 0, pitch: 50, distance: 40 },
    screenshot,
    hasScreenshot: screenshot !== undefined,
    recording: recording as Uint8Array<ArrayBuffer> | undefined,
    tick: ticks && Math.min(ticks, thread.tick ?? ticks),
    authorId: who.id,
    authorName: who.name,
  }
  async function create(tx: Queries): Promise<void> {
    if (home.checkpointId) await holdCheckpoint(tx, worldId, home.checkpointId)
    await tx.thread.createMany({ data, skipDuplicates: true })
  }
  await changeThread(services, who, id, (locked) => locked.add(text, id), create)
  return readThread(db, who, id)
}

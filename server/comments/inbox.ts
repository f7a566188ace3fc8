import type { Person } from '../../engine/comments/mentions'
import { randomId } from '../../engine/world/ids'
import type { InboxInfo } from '../api/types'
import type { Queries } from '../database/database'
import type { Prisma } from '../database/generated/client'
import type { Services } from '../services'
import { NOT_BINNED } from '../worlds/in-the-bin'

const QUOTE_LENGTH = 200

export interface Notification {
  worldId: string
  /** Whoever did it is left out, and so is anyone with no account. */
  userIds: string[]
  by: Person
  /** What they did, to follow their name: `asked you to review “The harbour”`. */
  text: string
  /** A path in the studio. */
  link: string
  /** It is quoted, and the item goes if it does. */
  commentId?: string
}

/** What the news calls one person's inbox. No world's id has a slash. */
export const inboxLine = (userId: string): string => `inbox/${userId}`

export function announceInboxes({ news }: Pick<Services, 'news'>, userIds: string[]): void {
  for (const id of new Set(userIds)) news.announce(inboxLine(id), 'inbox')
}

/** Returns who was told, for `announceInboxes` once it has committed. */
export async function fillInboxes(tx: Queries, { userIds, by, ...item }: Notification): Promise<string[]> {
  const users = await tx.user.findMany({ where: { id: { in: userIds, not: by.id } }, select: { id: true } })
  await tx.inboxItem.createMany({
    data: users.map(({ id }) => ({ ...item, id: randomId(), userId: id, byId: by.id, byName: by.name })),
  })
  return users.map(({ id }) => id)
}

export async function notify(services: Pick<Services, 'db' | 'news'>, notification: Notification): Promise<void> {
  announceInboxes(services, await fillInboxes(services.db, notification))
}

/** Someone who has left a world's team no longer sees what was said there. */
const itemsOf = (userId: string): Prisma.InboxItemWhereInput => ({
  userId,
  world: NOT_BINNED,
  OR: [{ user: { administrator: true } }, { world: { members: { some: { userId } } } }],
})

export async function readInbox(
  db: Queries,
  userId: string,
  { unread: onlyUnread, limit, offset }: { unread: boolean; limit: number; offset: number },
): Promise<InboxInfo> {
  const waiting = { ...itemsOf(userId), readAt: null }
  const where = onlyUnread ? waiting : itemsOf(userId)
  const [rows, total, unread] = await Promise.all([
    db.inboxItem.findMany({
      where,
      include: { world: { select: { id: true, name: true } }, comment: { select: { text: true } } },
      orderBy: [{ createdAt: 'desc' }, { id: 'asc' }],
      take: limit,
      skip: offset,
    }),
    db.inboxItem.count({ where }),
    db.inboxItem.count({ where: waiting }),
  ])
  const items = rows.map(({ id, world, byId, byName, text, comment, link, createdAt, readAt }) => ({
    id,
    world,
    by: { id: byId, name: byName },
    text,
    quote: comment?.text.slice(0, QUOTE_LENGTH) ?? null,
    link,
    createdAt: createdAt.toISOString(),
    read: readAt !== null,
  }))
  return { items, total, unread }
}

/** The items that are named, or those about a thread or a page, or else all. */
export async function markInbox(
  services: Services,
  userId: string,
  { read, ids, thread, link }: { read: boolean; ids?: string[]; thread?: string; link?: string },
): Promise<void> {
  const { count } = await services.db.inboxItem.updateMany({
    where: {
      userId,
      readAt: read ? null : { not: null },
      link,
      ...(ids && { id: { in: ids } }),
      ...(thread !== undefined && { comment: { threadId: thread } }),
    },
    data: { readAt: read ? new Date() : null },
  })
  if (count > 0) announceInboxes(services, [userId])
}

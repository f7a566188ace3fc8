import { z } from 'zod'
import type { Anchor } from '../../engine/comments/anchor'
import { MAX_THREADS_LISTED } from '../../engine/comments/limits'
import type { Person } from '../../engine/comments/mentions'
import type { Orbit } from '../../engine/world/orbit'
import { textField } from '../api/fields'
import type { CommentInfo, ThreadInfo, ThreadPage, ThreadSummary } from '../api/types'
import type { Queries } from '../database/database'
import type { Comment, Prisma } from '../database/generated/client'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { noSuchThread, threadsSeenBy, type Commenter } from './commenter'
import { threadsIn } from './thread-scope'

export const threadFilterSchema = z.object({
  /** A ref. */
  in: textField(100).optional(),
  /** Made on this very checkpoint. */
  checkpoint: textField(80).optional(),
  status: z.enum(['open', 'resolved', 'all']).default('all'),
  /** `mine` are those that the asker has written in. */
  whose: z.enum(['anyone', 'mine', 'mentioning-me']).default('anyone'),
  search: textField(200).optional(),
  limit: z.coerce.number().int().min(1).max(MAX_THREADS_LISTED).default(100),
  offset: z.coerce.number().int().min(0).max(1e9).default(0),
})

const OLDEST_FIRST: Prisma.CommentOrderByWithRelationInput[] = [{ createdAt: 'asc' }, { id: 'asc' }]

const commentInfo = ({ id, authorId, authorName, text, mentions, createdAt, editedAt }: Comment): CommentInfo => ({
  id,
  author: { id: authorId, name: authorName },
  text,
  mentions: mentions as unknown as Person[],
  createdAt: createdAt.toISOString(),
  editedAt: editedAt?.toISOString() ?? null,
})

async function summarise(
  db: Queries,
  who: Commenter,
  query: Pick<Prisma.ThreadFindManyArgs, 'where' | 'take' | 'skip'>,
): Promise<ThreadSummary[]> {
  const rows = await db.thread.findMany({
    ...query,
    omit: { screenshot: true, recording: true },
    orderBy: [{ activeAt: 'desc' }, { id: 'asc' }],
  })
  const ids = rows.map(({ id }) => id)
  const [firsts, drafts, unread] = await Promise.all([
    // Prisma would fetch every reply, and then drop them.
    db.$queryRaw<(Comment & { count: number })[]>`
      SELECT DISTINCT ON ("threadId") *, (count(*) OVER (PARTITION BY "threadId"))::int AS count
      FROM "Comment" WHERE "threadId" = ANY(${ids}) ORDER BY "threadId", "createdAt", id`,
    db.draft.findMany({ where: { worldId: who.worldId }, select: { id: true, name: true } }),
    db.inboxItem.findMany({
      where: { userId: who.id, worldId: who.worldId, readAt: null },
      select: { comment: { select: { threadId: true } } },
    }),
  ])
  const firstOf = new Map(firsts.map((comment) => [comment.threadId, comment]))
  const draftNames = new Map(drafts.map(({ id, name }) => [id, name]))
  const unreadThreads = new Set(unread.map(({ comment }) => comment?.threadId))
  return rows.flatMap((row) => {
    const { id, draftId, checkpointId, snapshot, hasScreenshot, tick, resolvedAt } = row
    const first = firstOf.get(id)
    // It was deleted between the two queries.
    if (!first) return []
    return {
      id,
      draftId,
      draftName: draftNames.get(draftId) ?? row.draftName,
      draftDeleted: !draftNames.has(draftId),
      checkpointId,
      snapshot,
      anchor: row.anchor as Anchor,
      camera: row.camera as unknown as Orbit,
      hasScreenshot,
      tick,
      author: { id: row.authorId, name: row.authorName },
      resolved: resolvedAt && { by: row.resolvedBy!, at: resolvedAt.toISOString() },
      createdAt: row.createdAt.toISOString(),
      activeAt: row.activeAt.toISOString(),
      first: commentInfo(first),
      replies: first.count - 1,
      unread: unreadThreads.has(id),
    }
  })
}

/** Every word must be in some comment or in the name of some comment's author. */
function matching(search: string): Prisma.ThreadWhereInput[] {
  return (search.match(/\S+/g) ?? []).slice(0, 10).map((word) => {
    const has = { contains: word.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' } as const
    return { comments: { some: { OR: [{ text: has }, { authorName: has }] } } }
  })
}

export async function listThreads(
  services: Services,
  who: Commenter,
  filter: z.infer<typeof threadFilterSchema>,
): Promise<ThreadPage> {
  const { db } = services
  const narrowed = filter.in !== undefined && who.onlyCheckpoint === undefined
  const where: Prisma.ThreadWhereInput = {
    AND: [
      threadsSeenBy(who),
      narrowed ? await threadsIn(services, who.worldId, filter.in!) : {},
      { checkpointId: filter.checkpoint },
      { all: {}, open: { resolvedAt: null }, resolved: { resolvedAt: { not: null } } }[filter.status],
      {
        anyone: {},
        mine: { comments: { some: { authorId: who.id } } },
        'mentioning-me': { comments: { some: { mentions: { array_contains: [{ id: who.id }] } } } },
      }[filter.whose],
      ...matching(filter.search ?? ''),
    ],
  }
  const [threads, total] = await Promise.all([
    summarise(db, who, { where, take: filter.limit, skip: filter.offset }),
    db.thread.count({ where }),
  ])
  return { threads, total }
}

export async function readThread(db: Queries, who: Commenter, id: string): Promise<ThreadInfo> {
  const [summary] = await summarise(db, who, { where: { ...threadsSeenBy(who), id } })
  if (!summary) throw noSuchThread()
  const comments = await db.comment.findMany({ where: { threadId: id }, orderBy: OLDEST_FIRST })
  return { ...summary, comments: comments.map(commentInfo) }
}

const FILE_HEADERS = {
  screenshot: { 'content-type': 'image/webp' },
  recording: {
    'content-type': 'application/octet-stream',
    'content-disposition': 'attachment; filename=playtest.wlrec',
  },
}

export async function threadFile(
  db: Queries,
  who: Commenter,
  id: string,
  kind: keyof typeof FILE_HEADERS,
): Promise<Response> {
  const thread = await db.thread.findFirst({
    where: { ...threadsSeenBy(who), id },
    select: { screenshot: kind === 'screenshot', recording: kind === 'recording' },
  })
  if (!thread) throw noSuchThread()
  if (!thread[kind]) throw new HttpError(404, `This thread has no ${kind}.`)
  return new Response(thread[kind], {
    headers: {
      ...FILE_HEADERS[kind],
      'cache-control': 'private, max-age=31536000, immutable',
    },
  })
}

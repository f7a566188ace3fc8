import { z } from 'zod'
import { anchorSchema } from '../../engine/comments/anchor'
import type { Role } from '../../engine/world/roles'
import type { Commenter } from '../comments/commenter'
import { listThreads, readThread, threadFile, threadFilterSchema } from '../comments/read-threads'
import { commentSchema, MAX_THREAD_UPLOAD, readThreadUpload } from '../comments/thread-upload'
import { changeThread } from '../comments/write-threads'
import { beginThreadAndTellReviews } from '../reviews/new-threads'
import { route, type Call } from './route'
import type { ThreadInfo } from './types'

type ThreadCall = Call<Role, unknown, unknown>

const commenterOf = ({ principal, role, params }: ThreadCall): Commenter => ({
  id: principal.id,
  name: principal.name,
  onlyCheckpoint: principal.kind === 'review-guest' ? principal.checkpointId : undefined,
  worldId: params.world,
  moderates: role === 'owner',
})

const read = (call: ThreadCall): Promise<ThreadInfo> =>
  readThread(call.services.db, commenterOf(call), call.params.thread)

const change = (call: ThreadCall, how: Parameters<typeof changeThread>[3]): Promise<void> =>
  changeThread(call.services, commenterOf(call), call.params.thread, how)

export const commentRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/threads',
    summary: 'List the threads',
    access: 'reviewer',
    reviewGuests: 'threads',
    query: threadFilterSchema,
    handle: (call) => listThreads(call.services, commenterOf(call), call.query),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/threads',
    access: 'reviewer',
    reviewGuests: 'threads',
    summary:
      'Start a thread, from JSON, or from form data with that under “thread” beside a “screenshot” and a “recording”',
    upload: MAX_THREAD_UPLOAD,
    status: 201,
    handle: async (call) =>
      beginThreadAndTellReviews(call.services, commenterOf(call), await readThreadUpload(call.http.req.raw)),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/threads/:thread',
    summary: 'Read a thread',
    access: 'reviewer',
    reviewGuests: 'threads',
    handle: read,
  }),
  route({
    method: 'PATCH',
    path: '/worlds/:world/threads/:thread',
    summary: 'Resolve or reopen a thread',
    access: 'reviewer',
    reviewGuests: 'threads',
    body: z.object({ resolved: z.boolean().optional(), anchor: anchorSchema.optional() }),
    async handle(call) {
      const { resolved, anchor } = call.body
      await change(call, async (thread) => {
        if (anchor) await thread.move(anchor)
        if (resolved !== undefined) await thread.resolve(resolved)
      })
      return read(call)
    },
  }),
  ...(['screenshot', 'recording'] as const).map((kind) =>
    route({
      method: 'GET',
      path: `/worlds/:world/threads/:thread/${kind}`,
      summary: `Fetch a thread’s ${kind}`,
      access: 'reviewer',
      reviewGuests: 'threads',
      handle: (call) => threadFile(call.services.db, commenterOf(call), call.params.thread, kind),
    }),
  ),
  route({
    method: 'POST',
    path: '/worlds/:world/threads/:thread/comments',
    summary: 'Reply in a thread',
    access: 'reviewer',
    reviewGuests: 'threads',
    body: commentSchema,
    status: 201,
    handle: (call) => change(call, (thread) => thread.add(call.body.text, call.body.id)).then(() => read(call)),
  }),
  route({
    method: 'PATCH',
    path: '/worlds/:world/threads/:thread/comments/:id',
    summary: 'Edit a comment',
    access: 'reviewer',
    reviewGuests: 'threads',
    body: commentSchema.pick({ text: true }),
    handle: (call) => change(call, (thread) => thread.edit(call.params.id, call.body.text)).then(() => read(call)),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/threads/:thread/comments/:id',
    summary: 'Delete a comment',
    access: 'reviewer',
    reviewGuests: 'threads',
    handle: (call) => change(call, (thread) => thread.remove(call.params.id)),
  }),
]

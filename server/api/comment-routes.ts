import { z } from 'zod'
import { anchorSchema } from '../../engine/comments/anchor'
import type { Role } from '../../engine/world/roles'
import type { Commenter } from '../comments/commenter'
import { listThreads, readThread, threadFile, threadFilterSchema } from '../comments/read-threads'
import { commentSchema, MAX_THREAD_UPLOAD, readThreadUpload } from '../comments/thread-upload'
import { beginThread, changeThread } from '../comments/write-threads'
import { route, type Call } from './route'
import type { ThreadInfo } from './types'

type ThreadCall = Call<Role, unknown, unknown>

const commenterOf = ({ principal: { id, name }, role, params }: ThreadCall): Commenter => ({
  id,
  name,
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
    access: 'reviewer',
    query: threadFilterSchema,
    handle: (call) => listThreads(call.services, commenterOf(call), call.query),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/threads',
    access: 'reviewer',
    upload: MAX_THREAD_UPLOAD,
    status: 201,
    handle: async (call) => beginThread(call.services, commenterOf(call), await readThreadUpload(call.http.req.raw)),
  }),
  route({ method: 'GET', path: '/worlds/:world/threads/:thread', access: 'reviewer', handle: read }),
  route({
    method: 'PATCH',
    path: '/worlds/:world/threads/:thread',
    access: 'reviewer',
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
      access: 'reviewer',
      handle: (call) => threadFile(call.services.db, commenterOf(call), call.params.thread, kind),
    }),
  ),
  route({
    method: 'POST',
    path: '/worlds/:world/threads/:thread/comments',
    access: 'reviewer',
    body: commentSchema,
    status: 201,
    handle: (call) => change(call, (thread) => thread.add(call.body.text, call.body.id)).then(() => read(call)),
  }),
  route({
    method: 'PATCH',
    path: '/worlds/:world/threads/:thread/comments/:id',
    access: 'reviewer',
    body: commentSchema.pick({ text: true }),
    handle: (call) => change(call, (thread) => thread.edit(call.params.id, call.body.text)).then(() => read(call)),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/threads/:thread/comments/:id',
    access: 'reviewer',
    handle: (call) => change(call, (thread) => thread.remove(call.params.id)),
  }),
]

import { z } from 'zod'
import type { Principal } from '../accounts/gate'
import { markInbox, readInbox } from '../comments/inbox'
import { HttpError } from '../http-error'
import { textField } from './fields'
import { route } from './route'

const MAX_LISTED = 500

function userIdOf({ kind, id }: Principal): string {
  if (kind !== 'user') throw new HttpError(403, 'Only someone with an account has an inbox.')
  return id
}

export const inboxRoutes = [
  route({
    method: 'GET',
    path: '/inbox',
    summary: 'List your inbox',
    access: 'known',
    query: z.object({
      unread: z.stringbool().default(false),
      limit: z.coerce.number().int().min(1).max(MAX_LISTED).default(50),
      offset: z.coerce.number().int().min(0).max(1e9).default(0),
    }),
    handle: ({ services, principal, query }) => readInbox(services.db, userIdOf(principal), query),
  }),
  route({
    method: 'PATCH',
    path: '/inbox',
    summary: 'Mark items of your inbox as read',
    access: 'known',
    body: z.object({
      read: z.boolean().default(true),
      ids: z.array(textField(80)).max(MAX_LISTED).optional(),
      thread: textField(80).optional(),
    }),
    handle: ({ services, principal, body }) => markInbox(services, userIdOf(principal), body),
  }),
]

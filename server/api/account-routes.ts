import { z } from 'zod'
import { HttpError } from '../http-error'
import { emailField, newPasswordField } from './fields'
import { route, sendCookies } from './route'
import type { SessionInfo } from './types'

export const accountRoutes = [
  route({
    method: 'GET',
    path: '/session',
    summary: 'Say who is signed in',
    access: 'anyone',
    async handle({ services: { db, sessions }, http }): Promise<SessionInfo> {
      const { value: user, cookies } = await sessions.current(http.req.raw.headers, true)
      sendCookies(http, cookies)
      return { user: user ?? null, setUp: user !== undefined || (await db.user.count()) > 0 }
    },
  }),
  route({
    method: 'POST',
    path: '/session',
    summary: 'Sign in',
    access: 'anyone',
    body: z.object({ email: emailField, password: z.string().max(128) }),
    async handle({ services, body, http }) {
      sendCookies(http, await services.sessions.signIn(body.email, body.password))
    },
  }),
  route({
    method: 'DELETE',
    path: '/session',
    summary: 'Sign out',
    access: 'known',
    async handle({ services, principal, http }) {
      sendCookies(http, await services.sessions.signOut(http.req.raw.headers))
      // The browser's cache holds the ground and the art of every world that was opened.
      http.header('clear-site-data', '"cache"')
      await services.sockets.accessChanged(principal.id)
    },
  }),
  route({
    method: 'PUT',
    path: '/account/password',
    summary: 'Change your password',
    access: 'known',
    body: z.object({ currentPassword: z.string().max(128), newPassword: newPasswordField }),
    async handle({ services, principal, body, http }) {
      if (principal.kind !== 'user') throw new HttpError(403, 'A token has no password.')
      sendCookies(
        http,
        await services.sessions.changePassword(http.req.raw.headers, body.currentPassword, body.newPassword),
      )
      await services.sockets.accessChanged(principal.id)
    },
  }),
]

import { z } from 'zod'
import type { Attempt } from '../accounts/sign-in-limit'
import { waysIn } from '../accounts/users'
import { clientAddress } from '../client-address'
import { HttpError } from '../http-error'
import { emailField, newPasswordField, passwordField } from './fields'
import { route, sendCookies, type Call } from './route'
import type { SessionInfo } from './types'

type KnownCall = Call<'known', unknown, unknown>

const attemptAt = (email: string, { services, http }: Pick<KnownCall, 'services' | 'http'>): Attempt => ({
  email,
  address: clientAddress(http, services.trustedProxies),
  headers: http.req.raw.headers,
})

export function userIn({ principal }: KnownCall): { id: string; email: string } {
  if (principal.kind !== 'user') throw new HttpError(403, 'A token has no account.')
  return principal
}

/** A stolen session must not be a way to guess the password either. */
export const ownAttempt = (call: KnownCall): Attempt => attemptAt(userIn(call).email, call)

export const accountRoutes = [
  route({
    method: 'GET',
    path: '/session',
    summary: 'Say who is signed in',
    access: 'anyone',
    async handle({ services: { db, sessions }, http }): Promise<SessionInfo> {
      const { value: user, cookies } = await sessions.current(http.req.raw.headers, true)
      sendCookies(http, cookies)
      const setUp = user !== undefined || (await db.user.count()) > 0
      return { user: user ?? null, setUp, oidc: sessions.oidc?.label ?? null }
    },
  }),
  route({
    method: 'POST',
    path: '/session',
    summary: 'Sign in',
    access: 'anyone',
    body: z.object({ email: emailField, password: passwordField }),
    async handle({ services, body, http }) {
      sendCookies(http, await services.sessions.signIn(attemptAt(body.email, { services, http }), body.password))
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
    method: 'GET',
    path: '/account',
    summary: 'Say how you can sign in',
    access: 'known',
    handle: async (call) => waysIn(await call.services.db.account.findMany({ where: { userId: userIn(call).id } })),
  }),
  route({
    method: 'PUT',
    path: '/account/password',
    summary: 'Change your password',
    access: 'known',
    body: z.object({ currentPassword: passwordField, newPassword: newPasswordField }),
    async handle(call) {
      const { services, principal, body, http } = call
      sendCookies(
        http,
        await services.sessions.changePassword(ownAttempt(call), body.currentPassword, body.newPassword),
      )
      await services.sockets.accessChanged(principal.id)
    },
  }),
]

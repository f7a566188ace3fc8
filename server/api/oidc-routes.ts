import type { Context } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import { z } from 'zod'
import { PASSWORD_PROVIDER } from '../accounts/auth-options'
import { acceptInvitation, findInvitation } from '../accounts/invitations'
import { OIDC_CALLBACK, OidcError, type Oidc } from '../accounts/oidc'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { ownAttempt, userIn } from './account-routes'
import { passwordField } from './fields'
import { route, sendCookies } from './route'
import type { OidcRefusal } from './types'

const VISIT_COOKIE = 'worldloom-oidc'
const VISIT_SCOPE = { path: `/api/v1${OIDC_CALLBACK}` }
const VISIT_SECONDS = 600

const pageField = z
  .string()
  .max(1000)
  .regex(/^\/(?![/\\])[!-~]*$/, 'must be a path on this studio')

/** What someone is at the provider for. It waits in a cookie, since they may come back to another node. */
const visitSchema = z.object({
  next: pageField.default('/'),
  invitation: z
    .string()
    .regex(/^[\w-]{1,100}$/, 'must be the end of an invitation’s link')
    .optional(),
  connecting: z.boolean().optional(),
})
type Visit = z.infer<typeof visitSchema>

function oidcOf({ sessions }: Services): Oidc {
  if (!sessions.oidc) throw new HttpError(404, 'This studio has no OpenID Connect provider.')
  return sessions.oidc
}

async function leave(services: Services, http: Context, visit: Visit): Promise<{ url: string }> {
  const { value: url, cookies } = await oidcOf(services).begin(visit.connecting ? http.req.raw.headers : undefined)
  sendCookies(http, cookies)
  const secure = services.publicUrl?.startsWith('https:')
  const options = { ...VISIT_SCOPE, httpOnly: true, sameSite: 'Lax', secure, maxAge: VISIT_SECONDS } as const
  setCookie(http, VISIT_COOKIE, JSON.stringify(visit), options)
  return { url }
}

function visitOf(http: Context): Visit {
  try {
    return visitSchema.parse(JSON.parse(getCookie(http, VISIT_COOKIE)!))
  } catch {
    return { next: '/' }
  }
}

/** An account is made only while an invitation is claimed for it. */
async function comeBack(services: Services, http: Context, { invitation }: Visit): Promise<void> {
  const finish = (invited: boolean): Promise<string[]> =>
    oidcOf(services).finish(http.req.raw.headers, http.req.query(), invited)
  if (invitation === undefined) return sendCookies(http, await finish(false))
  await acceptInvitation(services, await findInvitation(services.db, invitation), async () => {
    const cookies = await finish(true)
    sendCookies(http, cookies)
    const cookie = cookies.map((each) => each.split(';')[0]).join('; ')
    const { value: user } = await services.sessions.current(new Headers({ cookie }), false)
    if (!user) throw new OidcError('failed')
    return user
  })
}

function pageForRefusal({ next, invitation, connecting }: Visit, refusal: OidcRefusal): string {
  if (invitation) return `/join/${invitation}?refused=${refusal}`
  return connecting ? `/account?refused=${refusal}` : `/sign-in?refused=${refusal}&next=${encodeURIComponent(next)}`
}

export const oidcRoutes = [
  route({
    method: 'POST',
    path: '/session/oidc',
    summary: 'Begin signing in, or accepting an invitation, through the OpenID Connect provider',
    access: 'anyone',
    body: visitSchema.omit({ connecting: true }),
    handle: ({ services, body, http }) => leave(services, http, body),
  }),
  route({
    method: 'GET',
    path: OIDC_CALLBACK,
    summary: 'Come back from the OpenID Connect provider, and be sent on to a page',
    access: 'anyone',
    async handle({ services, http }) {
      const visit = visitOf(http)
      deleteCookie(http, VISIT_COOKIE, VISIT_SCOPE)
      try {
        await comeBack(services, http, visit)
        return http.redirect(visit.next) as Response
      } catch (error) {
        if (!(error instanceof OidcError || error instanceof HttpError)) throw error
        return http.redirect(pageForRefusal(visit, error instanceof OidcError ? error.refusal : 'failed')) as Response
      }
    },
  }),
  route({
    method: 'POST',
    path: '/account/oidc',
    summary: 'Begin connecting your account to the OpenID Connect provider',
    access: 'known',
    body: z.object({ currentPassword: passwordField }),
    async handle(call) {
      const { services, body, http } = call
      await services.sessions.requirePassword(ownAttempt(call), body.currentPassword)
      return leave(services, http, { next: '/account', connecting: true })
    },
  }),
  route({
    method: 'DELETE',
    path: '/account/oidc',
    summary: 'Disconnect your account from the OpenID Connect provider',
    access: 'known',
    async handle(call) {
      const [{ db }, { id: userId }] = [call.services, userIn(call)]
      if ((await db.account.count({ where: { userId, providerId: PASSWORD_PROVIDER } })) === 0)
        throw new HttpError(409, 'This account has no password, so that is your only way to sign in.')
      await db.account.deleteMany({ where: { userId, providerId: { not: PASSWORD_PROVIDER } } })
    },
  }),
]

import { isAPIError } from 'better-auth/api'
import { betterAuth } from 'better-auth/minimal'
import type { UserInfo } from '../api/types'
import type { Database } from '../database/database'
import { HttpError } from '../http-error'
import type { OidcSettings } from '../settings'
import { authOptions } from './auth-options'
import { Oidc } from './oidc'
import { SignInLimit, type Attempt } from './sign-in-limit'

/** A result, with the cookies that the browser is to be sent. */
export interface WithCookies<T> {
  value: T
  cookies: string[]
}

export interface Sessions {
  /** If the studio has a provider. */
  oidc?: Oidc
  /** With `renew`, a session that is in use has its life extended. */
  current(headers: Headers, renew: boolean): Promise<WithCookies<UserInfo | undefined> & { expiresAt?: Date }>
  /** Resolves with the new user's id. */
  signUp(account: { name: string; email: string; password: string }): Promise<WithCookies<string>>
  signIn(attempt: Attempt, password: string): Promise<string[]>
  /** For someone who has just chosen this password, and so is not guessing. */
  welcome(email: string, password: string): Promise<string[]>
  signOut(headers: Headers): Promise<string[]>
  /** Of someone who is signed in. */
  requirePassword(attempt: Attempt, password: string): Promise<unknown>
  /** Ends the user's other sessions. */
  changePassword(attempt: Attempt, currentPassword: string, newPassword: string): Promise<string[]>
}

const REFUSALS: Record<string, [status: number, message: string]> = {
  INVALID_EMAIL_OR_PASSWORD: [401, 'That email address and password do not match.'],
  INVALID_PASSWORD: [400, 'Your current password is not right.'],
  CREDENTIAL_ACCOUNT_NOT_FOUND: [409, 'This account has no password. An administrator can give you a link to set one.'],
  USER_ALREADY_EXISTS_USE_ANOTHER_EMAIL: [409, 'That email address has an account already. Sign in instead.'],
  DISABLED: [403, 'This account is disabled. Ask an administrator.'],
}

function explain(error: unknown): never {
  if (!isAPIError(error) || error.statusCode >= 500) throw error
  throw new HttpError(...(REFUSALS[error.body?.code ?? ''] ?? [error.statusCode, `${error.message}.`]))
}

/** better-auth's own routes are not mounted: nobody may sign up unasked, and errors have one shape. */
export async function openSessions(db: Database, baseURL: string, oidc?: OidcSettings): Promise<Sessions> {
  const options = await authOptions(db, baseURL)
  const { api } = betterAuth({ ...options, emailAndPassword: { enabled: true } })
  const limit = new SignInLimit(db, options)
  const returnHeaders = true
  const cookiesOf = ({ headers }: { headers: Headers }): string[] => headers.getSetCookie()
  const knownAs = async (email: string, result: { headers: Headers }): Promise<string[]> => [
    ...cookiesOf(result),
    await limit.knownBrowserCookie(email),
  ]
  const welcome: Sessions['welcome'] = async (email, password) =>
    knownAs(email, await api.signInEmail({ body: { email, password }, returnHeaders }).catch(explain))

  return {
    oidc: oidc && new Oidc(options, oidc),
    async current(headers, renew) {
      const result = await api.getSession({ headers, query: { disableRefresh: !renew }, returnHeaders })
      const cookies = cookiesOf(result)
      if (!result.response || result.response.user.disabled) return { value: undefined, cookies }
      const { id, name, email, administrator } = result.response.user
      return { value: { id, name, email, administrator }, expiresAt: result.response.session.expiresAt, cookies }
    },
    async signUp(body) {
      const result = await api.signUpEmail({ body, returnHeaders }).catch(explain)
      return { value: result.response.user.id, cookies: await knownAs(body.email, result) }
    },
    signIn: (attempt, password) => limit.attempt(attempt, () => welcome(attempt.email, password)),
    welcome,
    signOut: (headers) => api.signOut({ headers, returnHeaders }).then(cookiesOf, explain),
    requirePassword: (attempt, password) =>
      limit.attempt(attempt, () => api.verifyPassword({ headers: attempt.headers, body: { password } }).catch(explain)),
    changePassword: (attempt, currentPassword, newPassword) =>
      limit.attempt(attempt, async () => {
        const body = { currentPassword, newPassword, revokeOtherSessions: true }
        const result = await api.changePassword({ headers: attempt.headers, body, returnHeaders }).catch(explain)
        return knownAs(attempt.email, result)
      }),
  }
}

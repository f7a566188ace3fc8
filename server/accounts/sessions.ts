import { prismaAdapter } from 'better-auth/adapters/prisma'
import { isAPIError } from 'better-auth/api'
import { betterAuth } from 'better-auth/minimal'
import type { Database } from '../database/database'
import { HttpError } from '../http-error'
import { hashSecret, storedSecret } from './secrets'

export interface SignedInUser {
  id: string
  name: string
  email: string
  administrator: boolean
}

/** A result, with the cookies that the browser is to be sent. */
export interface WithCookies<T> {
  value: T
  cookies: string[]
}

export interface Sessions {
  /** With `renew`, a session that is in use has its life extended. */
  current(headers: Headers, renew: boolean): Promise<WithCookies<SignedInUser | undefined>>
  /** Resolves with the new user's id. */
  signUp(account: { name: string; email: string; password: string }): Promise<WithCookies<string>>
  signIn(email: string, password: string): Promise<string[]>
  signOut(headers: Headers): Promise<string[]>
  /** Ends the user's other sessions. */
  changePassword(headers: Headers, currentPassword: string, newPassword: string): Promise<string[]>
}

const REFUSALS: Record<string, [status: number, message: string]> = {
  INVALID_EMAIL_OR_PASSWORD: [401, 'That email address and password do not match.'],
  INVALID_PASSWORD: [400, 'Your current password is not right.'],
  USER_ALREADY_EXISTS_USE_ANOTHER_EMAIL: [409, 'That email address has an account already. Sign in instead.'],
}

function explain(error: unknown): never {
  if (!isAPIError(error) || error.statusCode >= 500) throw error
  throw new HttpError(...(REFUSALS[error.body?.code ?? ''] ?? [error.statusCode, `${error.message}.`]))
}

/** better-auth's own routes are not mounted: accounts come only from invitations, and errors have one shape. */
export async function openSessions(db: Database, baseURL: string): Promise<Sessions> {
  const secret = await storedSecret(db, 'cookies')
  const { api } = betterAuth({
    database: prismaAdapter(db, { provider: 'postgresql' }),
    secret,
    baseURL,
    emailAndPassword: { enabled: true },
    session: { expiresIn: 30 * 24 * 60 * 60 },
    user: { additionalFields: { administrator: { type: 'boolean', input: false, defaultValue: false } } },
    // Browsers share cookies between ports, so studios on one host need names of their own.
    advanced: {
      cookiePrefix: `worldloom-${hashSecret(secret).slice(0, 8)}`,
      useSecureCookies: baseURL.startsWith('https:'),
    },
    telemetry: { enabled: false },
    logger: { disabled: true },
  })
  const returnHeaders = true
  const cookiesOf = ({ headers }: { headers: Headers }): string[] => headers.getSetCookie()

  return {
    async current(headers, renew) {
      const result = await api.getSession({ headers, query: { disableRefresh: !renew }, returnHeaders })
      const user = result.response?.user
      const value = user && { id: user.id, name: user.name, email: user.email, administrator: user.administrator }
      return { value, cookies: cookiesOf(result) }
    },
    async signUp(body) {
      const result = await api.signUpEmail({ body, returnHeaders }).catch(explain)
      return { value: result.response.user.id, cookies: cookiesOf(result) }
    },
    signIn: (email, password) => api.signInEmail({ body: { email, password }, returnHeaders }).then(cookiesOf, explain),
    signOut: (headers) => api.signOut({ headers, returnHeaders }).then(cookiesOf, explain),
    changePassword: (headers, currentPassword, newPassword) =>
      api
        .changePassword({ headers, body: { currentPassword, newPassword, revokeOtherSessions: true }, returnHeaders })
        .then(cookiesOf, explain),
  }
}

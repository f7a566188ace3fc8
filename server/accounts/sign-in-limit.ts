import { parse, serialize } from 'hono/utils/cookie'
import type { Database } from '../database/database'
import { HttpError } from '../http-error'
import { PASSWORD_PROVIDER, type AuthOptions } from './auth-options'
import { hashSecret, sameSecret } from './secrets'

/** Wrong passwords in a quarter of an hour. */
export const MOST_WRONG = { accountAndAddress: 10, account: 50, address: 100, knownBrowsers: 10 }
const WINDOW_MS = 15 * 60_000
const KNOWN_FOR_SECONDS = 365 * 24 * 60 * 60
const [ANY, KNOWN_BROWSERS] = ['', 'known']

export interface Attempt {
  email: string
  address: string
  headers: Headers
}

type Counter = [email: string, source: string, most: number]

/**
 * Limits guesses at passwords, across all of a studio's nodes. A browser that has had an account's present password is
 * counted apart, so a stranger who uses up that account's tries does not lock its owner out.
 */
export class SignInLimit {
  private readonly cookieName: string

  constructor(
    private readonly db: Database,
    private readonly options: AuthOptions,
  ) {
    this.cookieName = `${options.advanced.cookiePrefix}.known`
  }

  /** An attempt is counted before it is made, so that many at once cannot all get in under the limit. */
  async attempt<T>(attempt: Attempt, tryPassword: () => Promise<T>): Promise<T> {
    const counters = await this.countersFor(attempt)
    await this.count(counters)
    const result = await tryPassword()
    for (const [email, source] of counters) {
      const count = email !== ANY && source !== ANY ? 0 : { decrement: 1 }
      await this.db.signInCount.updateMany({ where: { email, source, count: { gt: 0 } }, data: { count } })
    }
    return result
  }

  /** For a browser that has just given this account's password, or chosen it. */
  async knownBrowserCookie(email: string): Promise<string> {
    return serialize(this.cookieName, (await this.proofFor(email)) ?? '', {
      path: '/api/v1',
      httpOnly: true,
      sameSite: 'Strict',
      secure: this.options.advanced.useSecureCookies,
      maxAge: KNOWN_FOR_SECONDS,
    })
  }

  private async proofFor(email: string): Promise<string | undefined> {
    const where = { providerId: PASSWORD_PROVIDER, user: { email: email.toLowerCase() } }
    const account = await this.db.account.findFirst({ where, select: { password: true } })
    return account ? hashSecret(`known browser ${account.password} ${this.options.secret}`) : undefined
  }

  /** Always in the same order, since their rows are locked in it. */
  private async countersFor({ email: given, address, headers }: Attempt): Promise<Counter[]> {
    const email = given.toLowerCase()
    const proof = parse(headers.get('cookie') ?? '')[this.cookieName]
    if (proof && sameSecret(proof, await this.proofFor(email)))
      return [[email, KNOWN_BROWSERS, MOST_WRONG.knownBrowsers]]
    return [
      [ANY, address, MOST_WRONG.address],
      [email, ANY, MOST_WRONG.account],
      [email, address, MOST_WRONG.accountAndAddress],
    ]
  }

  /** A refusal counts towards nothing, so one address cannot use up an account's tries, or make a wait longer. */
  private count(counters: Counter[]): Promise<void> {
    const [now, endsAt] = [new Date(), new Date(Date.now() + WINDOW_MS)]
    return this.db.$transaction(async (tx) => {
      let waitMs = 0
      for (const [email, source, most] of counters) {
        const [counted] = await tx.$queryRaw<{ count: number; endsAt: Date }[]>`
          INSERT INTO "SignInCount" AS old VALUES (${email}, ${source}, 1, ${endsAt})
          ON CONFLICT (email, source) DO UPDATE SET
            count = CASE WHEN old."endsAt" > ${now} THEN old.count + 1 ELSE 1 END,
            "endsAt" = CASE WHEN old."endsAt" > ${now} THEN old."endsAt" ELSE excluded."endsAt" END
          RETURNING count, "endsAt"`
        if (counted.count > most) waitMs = Math.max(waitMs, Number(counted.endsAt) - Number(now))
      }
      if (waitMs > 0) throw tooMany(waitMs)
    })
  }
}

function tooMany(waitMs: number): HttpError {
  const minutes = Math.ceil(waitMs / 60_000)
  const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`
  const message = `Too many wrong passwords. Try again in ${wait}, or ask an administrator to reset yours.`
  return new HttpError(429, message, { retryAfter: Math.ceil(waitMs / 1000) })
}

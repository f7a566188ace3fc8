import { prismaAdapter } from 'better-auth/adapters/prisma'
import { APIError } from 'better-auth/api'
import type { BetterAuthOptions } from 'better-auth/minimal'
import type { Database } from '../database/database'
import { hashSecret, storedSecret } from './secrets'

/** What better-auth calls the account that holds a password. */
export const PASSWORD_PROVIDER = 'credential'

export type AuthOptions = Awaited<ReturnType<typeof authOptions>>

/** What signing in by password and by OpenID Connect share, so that both make the same sessions. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- better-auth takes its types from this one
export async function authOptions(db: Database, baseURL: string) {
  const secret = await storedSecret(db, 'cookies')
  async function refuseDisabled({ userId }: { userId: string }): Promise<void> {
    if ((await db.user.count({ where: { id: userId, disabled: true } })) > 0)
      throw new APIError('FORBIDDEN', { code: 'DISABLED', message: 'This account is disabled' })
  }
  const flag = { type: 'boolean', input: false, defaultValue: false } as const
  return {
    database: prismaAdapter(db, { provider: 'postgresql' }),
    secret,
    baseURL,
    session: { expiresIn: 30 * 24 * 60 * 60 },
    user: { additionalFields: { administrator: flag, disabled: flag } },
    databaseHooks: { session: { create: { before: refuseDisabled } } },
    // Browsers share cookies between ports, so studios on one host need names of their own.
    advanced: {
      cookiePrefix: `worldloom-${hashSecret(secret).slice(0, 8)}`,
      useSecureCookies: baseURL.startsWith('https:'),
    },
    telemetry: { enabled: false },
    logger: { disabled: true },
  } satisfies BetterAuthOptions
}

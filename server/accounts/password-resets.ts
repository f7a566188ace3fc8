import { hashPassword } from 'better-auth/crypto'
import { randomId } from '../../engine/world/ids'
import type { Database } from '../database/database'
import type { User } from '../database/generated/client'
import { HttpError } from '../http-error'
import { PASSWORD_PROVIDER } from './auth-options'
import { hashSecret, newSecret } from './secrets'
import { endSessions, noSuchAccount } from './users'
import type { ResetLink } from '../api/types'

const LIFETIME_MS = 3 * 24 * 60 * 60_000

const gone = (): HttpError =>
  new HttpError(404, 'This link has been used or replaced, or has expired. Ask an administrator for a new one.')

const openReset = (secret: string): { secretHash: string; expiresAt: { gt: Date } } => ({
  secretHash: hashSecret(secret),
  expiresAt: { gt: new Date() },
})

/** Closes every way into the account but the link, since someone else may have been using any of them. */
export function resetPassword(db: Database, userId: string, studioUrl: string): Promise<ResetLink> {
  return db.$transaction(async (tx) => {
    const user = await tx.user.findUnique({ where: { id: userId } })
    if (!user) throw noSuchAccount()
    if (user.disabled) throw new HttpError(409, 'This account is disabled. Enable it first.')
    const secret = newSecret()
    const link = { secretHash: hashSecret(secret), expiresAt: new Date(Date.now() + LIFETIME_MS) }
    await tx.passwordReset.upsert({ where: { userId }, create: { userId, ...link }, update: link })
    await tx.account.deleteMany({ where: { userId } })
    await endSessions(tx, userId)
    return { url: `${studioUrl}/reset/${secret}`, expiresAt: link.expiresAt.toISOString() }
  })
}

export async function userOfReset(db: Database, secret: string): Promise<User> {
  const reset = await db.passwordReset.findUnique({ where: openReset(secret), include: { user: true } })
  if (!reset) throw gone()
  return reset.user
}

export async function choosePassword(db: Database, secret: string, password: string): Promise<User> {
  const user = await userOfReset(db, secret)
  const { id: userId, email } = user
  const hash = await hashPassword(password)
  await db.$transaction(async (tx) => {
    if ((await tx.passwordReset.deleteMany({ where: openReset(secret) })).count === 0) throw gone()
    // Again, for a sign-in that was under way when the link was made.
    await tx.account.deleteMany({ where: { userId } })
    await endSessions(tx, userId)
    await tx.account.create({
      data: { id: randomId(), userId, accountId: userId, providerId: PASSWORD_PROVIDER, password: hash },
    })
    await tx.signInCount.deleteMany({ where: { email } })
  })
  return user
}

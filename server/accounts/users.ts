import { randomId } from '../../engine/world/ids'
import type { AccountInfo } from '../api/types'
import type { Database, Queries } from '../database/database'
import { HttpError } from '../http-error'
import { PASSWORD_PROVIDER } from './auth-options'

export const noSuchAccount = (): HttpError => new HttpError(404, 'There is no such account.')

export function waysIn(accounts: { providerId: string }[]): Pick<AccountInfo, 'password' | 'oidc'> {
  return {
    password: accounts.some(({ providerId }) => providerId === PASSWORD_PROVIDER),
    oidc: accounts.some(({ providerId }) => providerId !== PASSWORD_PROVIDER),
  }
}

export async function listUsers(db: Database): Promise<AccountInfo[]> {
  const [users, tokens] = await Promise.all([
    db.user.findMany({
      include: { accounts: { select: { providerId: true } }, _count: { select: { memberships: true } } },
      orderBy: [{ name: 'asc' }, { email: 'asc' }],
    }),
    db.token.groupBy({ by: ['makerId'], _count: true }),
  ])
  const tokensBy = new Map(tokens.map(({ makerId, _count }) => [makerId, _count]))
  return users.map(({ id, name, email, administrator, disabled, accounts, _count }) => ({
    ...{ id, name, email, administrator, disabled },
    ...waysIn(accounts),
    worlds: _count.memberships,
    tokens: tokensBy.get(id) ?? 0,
  }))
}

export interface NewUser {
  name: string
  email: string
  administrator: boolean
}

/** They have no password until they use a reset link. Resolves with their id. */
export async function addUser(db: Database, { name, email, administrator }: NewUser): Promise<string> {
  const data = { id: randomId(), name, email: email.toLowerCase(), administrator }
  const { count } = await db.user.createMany({ data, skipDuplicates: true })
  if (count === 0) throw new HttpError(409, 'That email address has an account already.')
  return data.id
}

export function changeUser(
  db: Database,
  id: string,
  data: { administrator?: boolean; disabled?: boolean },
): Promise<void> {
  return db.$transaction(async (tx) => {
    // Two administrators who step down at once must not both succeed.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('administrators', 0))`
    const administrators = (): Promise<number> => tx.user.count({ where: { administrator: true, disabled: false } })
    const before = await administrators()
    if ((await tx.user.count({ where: { id } })) === 0) throw noSuchAccount()
    await tx.user.update({ where: { id }, data })
    if (before > 0 && (await administrators()) === 0)
      throw new HttpError(409, 'A studio needs an administrator. Make someone else one first.')
    if (!data.disabled) return
    await endSessions(tx, id)
    await tx.passwordReset.deleteMany({ where: { userId: id } })
  })
}

/** They expire and are not deleted, so that the sweep tells every node even if a command with no studio ended them. */
export async function endSessions(tx: Queries, userId: string): Promise<void> {
  await tx.session.updateMany({ where: { userId }, data: { expiresAt: new Date(0) } })
}

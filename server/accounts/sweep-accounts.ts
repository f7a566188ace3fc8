import type { Services } from '../services'
import { RECHECK_EVERY_MS } from './watch-access'

/** Removes what has run out. That is also how a player on a server elsewhere is put out when their session ends. */
export function sweepAccounts({ db, sockets }: Services): () => void {
  async function sweep(): Promise<void> {
    const past = { lte: new Date() }
    const ended = await db.$queryRaw<{ userId: string }[]>`
      DELETE FROM "Session" WHERE "expiresAt" <= ${past.lte} RETURNING "userId"`
    for (const userId of new Set(ended.map(({ userId }) => userId))) await sockets.accessChanged(userId)
    await db.signInCount.deleteMany({ where: { endsAt: past } })
    await db.passwordReset.deleteMany({ where: { expiresAt: past } })
  }
  // A database that is down is reported by everything else.
  const timer = setInterval(() => void sweep().catch(() => undefined), RECHECK_EVERY_MS)
  return () => clearInterval(timer)
}

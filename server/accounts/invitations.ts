import { randomId } from '../../engine/world/ids'
import { hasRole, type Role } from '../../engine/world/roles'
import type { UserInfo } from '../api/types'
import type { Database, Queries } from '../database/database'
import type { Invitation } from '../database/generated/client'
import { HttpError } from '../http-error'
import { audit, inLedger, type Ledger } from '../releases/ledger'
import { orderFirstSample } from '../sample/samples'
import type { Services } from '../services'
import { NOT_BINNED } from '../worlds/in-the-bin'
import { hashSecret, newSecret } from './secrets'

const LIFETIME_MS = 7 * 24 * 60 * 60 * 1000
const GONE = 'This link has been used, withdrawn or has expired. Ask for a new one.'

export const stillOpen = (): { usedAt: null; expiresAt: { gt: Date } } => ({
  usedAt: null,
  expiresAt: { gt: new Date() },
})

const hasAdministrator = async (db: Database): Promise<boolean> =>
  (await db.user.count({ where: { administrator: true } })) > 0

export async function createInvitation(
  db: Queries,
  worldId: string | null,
  role: Role,
): Promise<Invitation & { path: string }> {
  const secret = newSecret()
  const data = {
    id: randomId(),
    secretHash: hashSecret(secret),
    worldId,
    role,
    expiresAt: new Date(Date.now() + LIFETIME_MS),
  }
  return { ...(await db.invitation.create({ data })), path: `/join/${secret}` }
}

/**
 * The path of a link that makes the first administrator, unless there is one. Such links from before the studio came up
 * stop working, and those that its other nodes have printed do not.
 */
export async function inviteFirstAdministrator(db: Database, upSince: number): Promise<string | undefined> {
  const made = await hasAdministrator(db)
  const earlier = { expiresAt: { lt: new Date(upSince + LIFETIME_MS) } }
  await db.invitation.deleteMany({ where: { worldId: null, ...(!made && earlier) } })
  return made ? undefined : (await createInvitation(db, null, 'owner')).path
}

export async function findInvitation(
  db: Database,
  secret: string,
): Promise<Invitation & { world: { name: string } | null }> {
  const where = { secretHash: hashSecret(secret), ...stillOpen(), OR: [{ worldId: null }, { world: NOT_BINNED }] }
  const invitation = await db.invitation.findFirst({ where, include: { world: { select: { name: true } } } })
  // The first administrator may have been made without the link, on the command line.
  if (!invitation || (invitation.worldId === null && (await hasAdministrator(db)))) throw new HttpError(404, GONE)
  return invitation
}

type Joiner = Pick<UserInfo, 'id' | 'name' | 'email'>

/** The link is claimed before `findUser` runs, so two people cannot both use it, and given back if that fails. */
export async function acceptInvitation(
  services: Services,
  { id, worldId, role }: Invitation,
  findUser: () => Promise<Joiner>,
): Promise<void> {
  const { db, sockets } = services
  // Each node prints a link for the first administrator, and they are used up together.
  const where = { ...(worldId === null ? { worldId } : { id }), ...stillOpen() }
  const claimed = (await db.invitation.updateManyAndReturn({ where, data: { usedAt: new Date() } })).map(
    (row) => row.id,
  )
  let user: Joiner
  try {
    if (!claimed.includes(id)) throw new HttpError(404, GONE)
    user = await findUser()
    if (worldId === null) await db.user.update({ where: { id: user.id }, data: { administrator: true } })
    else await inLedger(services, worldId, (ledger) => grantAtLeast(ledger, user, role))
    if (worldId === null) await orderFirstSample(services, user.id)
  } catch (error) {
    await db.invitation.updateMany({ where: { id: { in: claimed } }, data: { usedAt: null } })
    throw error
  }
  await sockets.accessChanged(user.id, worldId ?? undefined)
}

async function grantAtLeast(ledger: Ledger, by: Joiner, role: Role): Promise<void> {
  const { tx, worldId } = ledger
  const where = { worldId_userId: { worldId, userId: by.id } }
  const held = (await tx.member.findUnique({ where }))?.role
  if (held && hasRole(held, role)) return
  await tx.member.upsert({ where, create: { worldId, userId: by.id, role }, update: { role } })
  const text = `(${by.email}) accepted an invitation as ${role}`
  await audit(ledger, { action: held ? 'member.changed' : 'member.joined', by, text })
}

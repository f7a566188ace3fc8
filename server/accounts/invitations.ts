import { randomId } from '../../engine/world/ids'
import { hasRole, type Role } from '../../engine/world/roles'
import type { Database } from '../database/database'
import type { Invitation } from '../database/generated/client'
import { HttpError } from '../http-error'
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

export async function createInvitation(
  db: Database,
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
  const made = (await db.user.count({ where: { administrator: true } })) > 0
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
  if (!invitation) throw new HttpError(404, GONE)
  return invitation
}

/**
 * The link is claimed before `findUser` runs, so two people cannot both use it, and given back if that fails.
 * Resolves with the user's id.
 */
export async function acceptInvitation(
  services: Services,
  invitation: Invitation,
  findUser: () => Promise<string>,
): Promise<string> {
  const { db } = services
  const { id, worldId, role } = invitation
  // Each node prints a link for the first administrator, and they are used up together.
  const where = { ...(worldId === null ? { worldId } : { id }), ...stillOpen() }
  const claimed = (await db.invitation.updateManyAndReturn({ where, data: { usedAt: new Date() } })).map(
    (row) => row.id,
  )
  try {
    if (!claimed.includes(id)) throw new HttpError(404, GONE)
    const userId = await findUser()
    if (worldId === null) await db.user.update({ where: { id: userId }, data: { administrator: true } })
    else await grantAtLeast(db, worldId, userId, role)
    if (worldId === null) await orderFirstSample(services, userId)
    return userId
  } catch (error) {
    await db.invitation.updateMany({ where: { id: { in: claimed } }, data: { usedAt: null } })
    throw error
  }
}

async function grantAtLeast(db: Database, worldId: string, userId: string, role: Role): Promise<void> {
  const where = { worldId_userId: { worldId, userId } }
  const held = (await db.member.findUnique({ where }))?.role
  await db.member.upsert({
    where,
    create: { worldId, userId, role },
    update: held && hasRole(held, role) ? {} : { role },
  })
}

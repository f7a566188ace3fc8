import { z } from 'zod'
import type { Role } from '../../engine/world/roles'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { roleField } from './fields'
import { route } from './route'
import type { MemberInfo } from './types'

/** With no role, the member is removed. */
async function changeMember({ db, sockets }: Services, worldId: string, userId: string, role?: Role): Promise<void> {
  await db.$transaction(async (tx) => {
    // Two owners who step down at once must not both succeed.
    await tx.$executeRaw`SELECT 1 FROM "World" WHERE id = ${worldId} FOR NO KEY UPDATE`
    const where = { worldId_userId: { worldId, userId } }
    const member = await tx.member.findUnique({ where })
    if (!member) throw new HttpError(404, 'There is no such member.')
    if (
      member.role === 'owner' &&
      role !== 'owner' &&
      (await tx.member.count({ where: { worldId, role: 'owner' } })) === 1
    )
      throw new HttpError(409, 'A world needs an owner. Make someone else one first.')
    await (role ? tx.member.update({ where, data: { role } }) : tx.member.delete({ where }))
  })
  await sockets.accessChanged(userId, worldId)
}

export const memberRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/members',
    summary: 'List the members',
    access: 'reviewer',
    async handle({ services: { db }, params }): Promise<MemberInfo[]> {
      const members = await db.member.findMany({
        where: { worldId: params.world },
        include: { user: true },
        orderBy: { user: { name: 'asc' } },
      })
      return members.map(({ user: { id, name, email }, role }) => ({ id, name, email, role }))
    },
  }),
  route({
    method: 'PUT',
    path: '/worlds/:world/members/:id',
    summary: 'Change a member’s role',
    access: 'owner',
    body: z.object({ role: roleField }),
    handle: ({ services, params, body }) => changeMember(services, params.world, params.id, body.role),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/members/:id',
    summary: 'Remove a member',
    access: 'owner',
    handle: ({ services, params }) => changeMember(services, params.world, params.id),
  }),
]

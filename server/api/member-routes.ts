import { z } from 'zod'
import type { Role } from '../../engine/world/roles'
import { HttpError } from '../http-error'
import { audit, inLedger } from '../releases/ledger'
import { roleField } from './fields'
import { route, type Call } from './route'
import type { MemberInfo } from './types'

/** With no role, the member is removed. In a ledger, two owners who step down at once cannot both succeed. */
async function changeMember(
  { services, principal: by, params }: Call<Role, unknown, unknown>,
  role?: Role,
): Promise<void> {
  const { world: worldId, id: userId } = params
  await inLedger(services, worldId, async (ledger) => {
    const { tx } = ledger
    const where = { worldId_userId: { worldId, userId } }
    const member = await tx.member.findUnique({ where, include: { user: true } })
    if (!member) throw new HttpError(404, 'There is no such member.')
    if (member.role === role) return
    if (member.role === 'owner' && (await tx.member.count({ where: { worldId, role: 'owner' } })) === 1)
      throw new HttpError(409, 'A world needs an owner. Make someone else one first.')
    await (role ? tx.member.update({ where, data: { role } }) : tx.member.delete({ where }))
    const who = `${member.user.name} (${member.user.email})`
    const text = role ? `changed ${who} from ${member.role} to ${role}` : `removed ${who} from the team`
    await audit(ledger, { action: role ? 'member.changed' : 'member.removed', by, text })
  })
  await services.sockets.accessChanged(userId, worldId)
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
    handle: (call) => changeMember(call, call.body.role),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/members/:id',
    summary: 'Remove a member',
    access: 'owner',
    handle: (call) => changeMember(call),
  }),
]

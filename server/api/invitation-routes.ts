import { z } from 'zod'
import { acceptInvitation, createInvitation, findInvitation, stillOpen } from '../accounts/invitations'
import type { Invitation } from '../database/generated/client'
import { HttpError } from '../http-error'
import { audit, inLedger } from '../releases/ledger'
import { emailField, nameField, newPasswordField, roleField } from './fields'
import { route, sendCookies, studioUrl } from './route'
import type { InvitationInfo, InvitationOffer } from './types'

const describe = ({ id, role, expiresAt }: Invitation): InvitationInfo => ({
  id,
  role,
  expiresAt: expiresAt.toISOString(),
})

export const invitationRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/invitations',
    summary: 'List the open invitations',
    access: 'owner',
    async handle({ services: { db }, params }) {
      const where = { worldId: params.world, ...stillOpen() }
      return (await db.invitation.findMany({ where, orderBy: { expiresAt: 'asc' } })).map(describe)
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/invitations',
    summary: 'Make an invitation',
    access: 'owner',
    body: z.object({ role: roleField }),
    status: 201,
    handle: ({ services, principal: by, params, body: { role }, http }) =>
      inLedger(services, params.world, async (ledger) => {
        const invitation = await createInvitation(ledger.tx, params.world, role)
        await audit(ledger, { action: 'invitation.created', by, text: `made an invitation for a new ${role}` })
        return { ...describe(invitation), url: studioUrl({ services, http }) + invitation.path }
      }),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/invitations/:id',
    summary: 'Revoke an invitation',
    access: 'owner',
    handle: ({ services, principal: by, params: { world: worldId, id } }) =>
      inLedger(services, worldId, async (ledger) => {
        const { role } = (await ledger.tx.invitation.findFirst({ where: { id, worldId } })) ?? {}
        if (!role) throw new HttpError(404, 'There is no such invitation.')
        await ledger.tx.invitation.delete({ where: { id } })
        await audit(ledger, { action: 'invitation.withdrawn', by, text: `withdrew an invitation for a new ${role}` })
      }),
  }),
  route({
    method: 'GET',
    path: '/invitations/:secret',
    summary: 'Say what an invitation is to',
    access: 'anyone',
    async handle({ services: { db }, params }): Promise<InvitationOffer> {
      const { worldId, world, role } = await findInvitation(db, params.secret)
      return { world: world && { id: worldId!, name: world.name }, role }
    },
  }),
  route({
    method: 'POST',
    path: '/invitations/:secret/accept',
    summary: 'Accept an invitation',
    access: 'anyone',
    body: z.object({
      account: z.object({ name: nameField, email: emailField, password: newPasswordField }).optional(),
    }),
    async handle({ services, params, body: { account }, http }) {
      const { db, sessions } = services
      await acceptInvitation(services, await findInvitation(db, params.secret), async () => {
        if (account) {
          const { value: id, cookies } = await sessions.signUp(account)
          sendCookies(http, cookies)
          return { id, name: account.name, email: account.email.toLowerCase() }
        }
        const { value: user } = await sessions.current(http.req.raw.headers, false)
        if (!user) throw new HttpError(401, 'Sign in, or send the details of a new account.')
        return user
      })
    },
  }),
]

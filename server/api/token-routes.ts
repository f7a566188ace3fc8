import { z } from 'zod'
import { randomId } from '../../engine/world/ids'
import { personBehind } from '../accounts/gate'
import { hashSecret, newSecret } from '../accounts/secrets'
import type { Token } from '../database/generated/client'
import { HttpError } from '../http-error'
import { audit, inLedger } from '../releases/ledger'
import { nameField, roleField } from './fields'
import { route } from './route'
import type { TokenInfo } from './types'

const describe = ({ id, name, role, createdAt }: Token): TokenInfo => ({
  id,
  name,
  role,
  createdAt: createdAt.toISOString(),
})

const inWords = ({ name, role }: Pick<Token, 'name' | 'role'>): string => `the ${role} token “${name}”`

export const tokenRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/tokens',
    summary: 'List the tokens',
    access: 'owner',
    async handle({ services: { db }, params }) {
      return (await db.token.findMany({ where: { worldId: params.world }, orderBy: { createdAt: 'asc' } })).map(
        describe,
      )
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/tokens',
    summary: 'Make a token',
    access: 'owner',
    body: z.object({ name: nameField, role: roleField }),
    status: 201,
    handle: ({ services, principal: by, params: { world: worldId }, body }) =>
      inLedger(services, worldId, async (ledger) => {
        const token = `wl_${newSecret()}`
        const data = { ...body, id: randomId(), worldId, makerId: personBehind(by), secretHash: hashSecret(token) }
        await audit(ledger, { action: 'token.created', by, text: `made ${inWords(body)}` })
        return { ...describe(await ledger.tx.token.create({ data })), token }
      }),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/tokens/:id',
    summary: 'Revoke a token',
    access: 'owner',
    async handle({ services, principal: by, params: { world: worldId, id } }) {
      await inLedger(services, worldId, async (ledger) => {
        const token = await ledger.tx.token.findFirst({ where: { id, worldId } })
        if (!token) throw new HttpError(404, 'There is no such token.')
        await ledger.tx.token.delete({ where: { id } })
        await audit(ledger, { action: 'token.revoked', by, text: `revoked ${inWords(token)}` })
      })
      await services.sockets.accessChanged(id)
    },
  }),
]

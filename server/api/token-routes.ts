import { z } from 'zod'
import { randomId } from '../../engine/world/ids'
import { personBehind } from '../accounts/gate'
import { hashSecret, newSecret } from '../accounts/secrets'
import type { Token } from '../database/generated/client'
import { HttpError } from '../http-error'
import { nameField, roleField } from './fields'
import { route } from './route'
import type { TokenInfo } from './types'

const describe = ({ id, name, role, createdAt }: Token): TokenInfo => ({
  id,
  name,
  role,
  createdAt: createdAt.toISOString(),
})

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
    async handle({ services: { db }, principal, params, body }) {
      const token = `wl_${newSecret()}`
      const makerId = personBehind(principal)
      const data = { ...body, id: randomId(), worldId: params.world, makerId, secretHash: hashSecret(token) }
      return { ...describe(await db.token.create({ data })), token }
    },
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/tokens/:id',
    summary: 'Revoke a token',
    access: 'owner',
    async handle({ services: { db, sockets }, params }) {
      const { count } = await db.token.deleteMany({ where: { id: params.id, worldId: params.world } })
      if (count === 0) throw new HttpError(404, 'There is no such token.')
      await sockets.accessChanged(params.id)
    },
  }),
]

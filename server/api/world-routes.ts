import { z } from 'zod'
import { MAX_WORLD_SIZE } from '../../engine/world/coordinates'
import { randomId } from '../../engine/world/ids'
import { DEFAULT_STYLE, unknownGround } from '../../engine/world/landscape/recipe'
import type { Role } from '../../engine/world/roles'
import { isAdministrator } from '../accounts/gate'
import type { Prisma } from '../database/generated/client'
import { HttpError } from '../http-error'
import { checkMayCreate, createWorld } from '../worlds/create-world'
import { NOT_BINNED } from '../worlds/in-the-bin'
import { nameField } from './fields'
import { recipeFields, recipeFrom } from './recipe-fields'
import { route } from './route'
import type { WorldInfo } from './types'

const sideMessage = `must be a whole number from 1 to ${MAX_WORLD_SIZE}`
const side = z.int(sideMessage).min(1, sideMessage).max(MAX_WORLD_SIZE, sideMessage)

const include = {
  drafts: { select: { updatedAt: true }, orderBy: { updatedAt: 'desc' }, take: 1 },
  releases: { where: { channels: { some: {} } }, select: { channels: { select: { name: true, version: true } } } },
} satisfies Prisma.WorldInclude

function describe(world: Prisma.WorldGetPayload<{ include: typeof include }>, role: Role): WorldInfo {
  const { id, name, width, height } = world
  const channels = world.releases.flatMap((release) => release.channels).sort((a, b) => a.name.localeCompare(b.name))
  return { id, name, width, height, role, editedAt: world.drafts[0].updatedAt.toISOString(), channels }
}

export const worldRoutes = [
  route({
    method: 'GET',
    path: '/worlds',
    summary: 'List your worlds',
    access: 'known',
    async handle({ services: { db }, principal }) {
      const everything = isAdministrator(principal)
      const mine = { userId: principal.id }
      const token = principal.kind === 'world-token' ? principal : undefined
      const where = everything ? {} : token ? { id: token.worldId } : { members: { some: mine } }
      const worlds = await db.world.findMany({
        where: { ...where, ...NOT_BINNED, unfinished: false },
        include: { ...include, members: { where: mine } },
      })
      return worlds
        .map((world) => describe(world, everything ? 'owner' : (token ?? world.members[0]).role))
        .sort((a, b) => b.editedAt.localeCompare(a.editedAt))
    },
  }),
  route({
    method: 'POST',
    path: '/worlds',
    summary: 'Make a world',
    access: 'known',
    body: z.object({
      name: nameField,
      width: side,
      height: side,
      ...recipeFields.shape,
      template: recipeFields.shape.template.default('flat'),
    }),
    status: 201,
    async handle({ services, principal, body: { name, width, height, ...fields } }) {
      checkMayCreate(principal)
      const recipe = recipeFrom(fields)
      const refusal = unknownGround(recipe, DEFAULT_STYLE.catalog)
      if (refusal) throw new HttpError(400, refusal)
      const id = randomId()
      const first = await services.background.run('firstDraft', id, { recipe, bounds: { x: 0, y: 0, width, height } })
      await createWorld(services, principal, { id, name, reason: 'generation' }, first)
      return { id }
    },
  }),
  route({
    method: 'GET',
    path: '/worlds/:world',
    summary: 'Describe a world',
    access: 'reviewer',
    async handle({ services: { db }, params, role }) {
      return describe(await db.world.findUniqueOrThrow({ where: { id: params.world }, include }), role)
    },
  }),
  route({
    method: 'PATCH',
    path: '/worlds/:world',
    summary: 'Rename a world',
    access: 'owner',
    body: z.object({ name: nameField }),
    async handle({ services: { db }, params, body, role }) {
      return describe(await db.world.update({ where: { id: params.world }, data: body, include }), role)
    },
  }),
]

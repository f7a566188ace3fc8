import { z } from 'zod'
import { MAX_WORLD_SIZE } from '../../engine/world/coordinates'
import { DEFAULT_HEIGHT_RANGE } from '../../engine/world/landscape/heightmap'
import { DEFAULT_STYLE, defaultRecipe, unknownGround } from '../../engine/world/landscape/recipe'
import type { Role } from '../../engine/world/roles'
import { isAdministrator, type Principal } from '../accounts/gate'
import type { Prisma } from '../database/generated/client'
import { HttpError } from '../http-error'
import { createWorld } from '../worlds/create-world'
import { nameField } from './fields'
import { recipeFields, recipeFrom } from './recipe-fields'
import { route } from './route'
import type { WorldInfo } from './types'

const MAX_HEIGHTMAP_BYTES = 256 * 2 ** 20

const sideMessage = `must be a whole number from 1 to ${MAX_WORLD_SIZE}`
const side = z.int(sideMessage).min(1, sideMessage).max(MAX_WORLD_SIZE, sideMessage)
const metres = z.coerce.number('must be a number of metres').min(-20_000).max(20_000)

const include = {
  drafts: { select: { updatedAt: true }, orderBy: { updatedAt: 'desc' }, take: 1 },
  releases: { where: { channels: { some: {} } }, select: { channels: { select: { name: true, version: true } } } },
} satisfies Prisma.WorldInclude

function describe(world: Prisma.WorldGetPayload<{ include: typeof include }>, role: Role): WorldInfo {
  const { id, name, width, height } = world
  const channels = world.releases.flatMap((release) => release.channels).sort((a, b) => a.name.localeCompare(b.name))
  return { id, name, width, height, role, editedAt: world.drafts[0].updatedAt.toISOString(), channels }
}

function checkMayCreate(principal: Principal): void {
  if (principal.kind === 'world-token') throw new HttpError(403, 'A world’s token cannot make another world.')
}

export const worldRoutes = [
  route({
    method: 'GET',
    path: '/worlds',
    access: 'known',
    async handle({ services: { db }, principal }) {
      const everything = isAdministrator(principal)
      const mine = { userId: principal.id }
      const token = principal.kind === 'world-token' ? principal : undefined
      const where = everything ? {} : token ? { id: token.worldId } : { members: { some: mine } }
      const worlds = await db.world.findMany({ where, include: { ...include, members: { where: mine } } })
      return worlds
        .map((world) => describe(world, everything ? 'owner' : (token ?? world.members[0]).role))
        .sort((a, b) => b.editedAt.localeCompare(a.editedAt))
    },
  }),
  route({
    method: 'POST',
    path: '/worlds',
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
      return { id: await createWorld(services, principal, name, { recipe, width, height }) }
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/from-heightmap',
    access: 'known',
    upload: MAX_HEIGHTMAP_BYTES,
    query: z
      .object({
        name: nameField,
        min: metres.default(DEFAULT_HEIGHT_RANGE.min),
        max: metres.default(DEFAULT_HEIGHT_RANGE.max),
        nature: z.stringbool().default(false),
      })
      .refine(({ min, max }) => max > min, 'The highest height must be above the lowest'),
    status: 201,
    async handle({ services, principal, query: { name, min, max, nature }, http }) {
      checkMayCreate(principal)
      const png = new Uint8Array(await http.req.arrayBuffer())
      const recipe = { ...defaultRecipe('hills', 0), nature: Number(nature) }
      return { id: await createWorld(services, principal, name, { recipe, png, range: { min, max } }) }
    },
  }),
  route({
    method: 'GET',
    path: '/worlds/:world',
    access: 'reviewer',
    async handle({ services: { db }, params, role }) {
      return describe(await db.world.findUniqueOrThrow({ where: { id: params.world }, include }), role)
    },
  }),
  route({
    method: 'PATCH',
    path: '/worlds/:world',
    access: 'owner',
    body: z.object({ name: nameField }),
    async handle({ services: { db }, params, body, role }) {
      return describe(await db.world.update({ where: { id: params.world }, data: body, include }), role)
    },
  }),
]

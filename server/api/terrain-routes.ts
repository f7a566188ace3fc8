import { growthSchema } from '../../engine/world/landscape/growth'
import { reshapeWorld } from '../worlds/reshape-world'
import { recipeFields, recipeFrom } from './recipe-fields'
import { route } from './route'

export const terrainRoutes = [
  route({
    method: 'POST',
    path: '/worlds/:world/terrain/grow',
    access: 'author',
    body: growthSchema,
    handle: ({ services, principal, params, body }) =>
      reshapeWorld(services, principal, params.world, { kind: 'grow', growth: body }),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/terrain/generate',
    access: 'author',
    body: recipeFields,
    handle: ({ services, principal, params, body }) =>
      reshapeWorld(services, principal, params.world, { kind: 'generate', recipe: recipeFrom(body) }),
  }),
  ...(['undo', 'redo'] as const).map((kind) =>
    route({
      method: 'POST',
      path: `/worlds/:world/terrain/steps/:step/${kind}`,
      access: 'author',
      handle: ({ services, principal, params }) =>
        reshapeWorld(services, principal, params.world, { kind, step: params.step }),
    }),
  ),
  route({
    method: 'GET',
    path: '/worlds/:world/terrain/progress',
    access: 'author',
    async handle({ services: { gate, rooms }, principal, params }) {
      const { draft } = await gate.enterDraft(principal, params.world)
      return { share: await rooms.use(draft, ({ reshaping }) => reshaping?.[0] ?? null) }
    },
  }),
]

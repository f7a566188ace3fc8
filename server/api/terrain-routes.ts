import { z } from 'zod'
import { growthSchema } from '../../engine/world/landscape/growth'
import { findDraft } from '../history/snapshot-refs'
import { readProgress } from '../sync/terrain-lease'
import { reshapeWorld } from '../worlds/reshape-world'
import { textField } from './fields'
import { recipeFields, recipeFrom } from './recipe-fields'
import { route } from './route'

/** The main draft, unless it names a branch. */
const query = z.object({ draft: textField(80).optional() })

export const terrainRoutes = [
  route({
    method: 'POST',
    path: '/worlds/:world/terrain/grow',
    summary: 'Grow the world',
    access: 'author',
    query,
    body: growthSchema,
    handle: async ({ services, principal, params, query, body }) =>
      reshapeWorld(services, principal, await findDraft(services, params.world, query.draft), {
        kind: 'grow',
        growth: body,
      }),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/terrain/generate',
    summary: 'Generate the terrain again',
    access: 'author',
    query,
    body: recipeFields,
    handle: async ({ services, principal, params, query, body }) =>
      reshapeWorld(services, principal, await findDraft(services, params.world, query.draft), {
        kind: 'generate',
        recipe: recipeFrom(body),
      }),
  }),
  ...(['undo', 'redo'] as const).map((kind) =>
    route({
      method: 'POST',
      path: `/worlds/:world/terrain/steps/:step/${kind}`,
      summary: `${kind === 'undo' ? 'Undo' : 'Redo'} a growth or a generation`,
      access: 'author',
      query,
      handle: async ({ services, principal, params, query }) =>
        reshapeWorld(services, principal, await findDraft(services, params.world, query.draft), {
          kind,
          step: params.step,
        }),
    }),
  ),
  route({
    method: 'GET',
    path: '/worlds/:world/terrain/progress',
    summary: 'Ask how far a growth or a generation has come',
    access: 'author',
    query,
    async handle({ services, params, query }) {
      const draft = await findDraft(services, params.world, query.draft)
      return { share: await readProgress(services.db, draft.id) }
    },
  }),
]

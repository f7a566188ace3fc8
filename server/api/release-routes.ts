import { z } from 'zod'
import { describeIssues } from '../../engine/world/content'
import { canaryField } from '../fleet/begin-rollout'
import { HttpError } from '../http-error'
import { publish } from '../releases/publish'
import { channelField, textField, versionField } from './fields'
import { route } from './route'
import type { ReleaseInfo } from './types'

export const releaseRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/releases',
    access: 'reviewer',
    async handle({ services: { db }, params }): Promise<ReleaseInfo[]> {
      const releases = await db.release.findMany({
        where: { worldId: params.world },
        include: { channels: { orderBy: { name: 'asc' } } },
        orderBy: { version: 'desc' },
      })
      return releases.map(({ version, hash, notes, authorName, createdAt, channels }) => ({
        version,
        hash,
        notes,
        author: authorName,
        createdAt: createdAt.toISOString(),
        channels: channels.map(({ name }) => name),
      }))
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/releases',
    access: 'publisher',
    body: z.object({ notes: textField(10_000).default(''), channel: channelField.optional() }),
    status: 201,
    handle: ({ services, principal, params, body }) =>
      publish(services, { worldId: params.world, publisher: principal, ...body }),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/channels/:name',
    access: 'reviewer',
    gameServers: true,
    query: z.object({ after: z.coerce.number().int().optional() }),
    handle: ({ services: { channels }, params: { world, name }, query: { after }, http }) =>
      after === undefined ? channels.get(world, name) : channels.waitForChange(world, name, after, http.req.raw.signal),
  }),
  route({
    method: 'PUT',
    path: '/worlds/:world/channels/:name',
    access: 'publisher',
    body: z.object({ version: versionField, canary: canaryField.optional() }),
    async handle({ services: { channels }, params: { world: worldId, name }, body: { version, canary } }) {
      const { error } = channelField.safeParse(name)
      if (error) throw new HttpError(400, `A channel’s name ${describeIssues(error)}.`)
      await channels.point(
        worldId,
        name,
        async (tx) => {
          if ((await tx.release.count({ where: { worldId, version } })) === 0)
            throw new HttpError(404, `There is no release ${version}.`)
          return version
        },
        canary,
      )
      return channels.get(worldId, name)
    },
  }),
]

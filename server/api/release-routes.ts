import { z } from 'zod'
import { canaryField } from '../fleet/begin-rollout'
import { HttpError } from '../http-error'
import { approvedCheckpoints } from '../releases/approved-checkpoints'
import { auditActionField, auditInfo } from '../releases/audit'
import { describeRelease, listReleases, thumbnailOf } from '../releases/describe-releases'
import { publish, startPublishing } from '../releases/publish'
import { timeField } from '../releases/schedules'
import { channelField, textField, versionField } from './fields'
import { route } from './route'

/** Short enough for a progress bar to move. */
const PROGRESS_EVERY_MS = 250

const publishBody = z
  .object({
    notes: textField(10_000).default(''),
    channel: channelField.optional(),
    from: z
      .string()
      .regex(/^(draft|checkpoint):[\w-]{1,80}$/, 'must be draft:<id> or checkpoint:<id>')
      .optional(),
    canary: canaryField.optional(),
    at: timeField.optional(),
  })
  .refine(({ channel, canary, at }) => channel || !(canary || at), {
    path: ['channel'],
    error: 'is needed with “at” or “canary”',
  })

const countField = z.coerce.number().pipe(versionField)

function versionIn({ version }: Record<string, string>): number {
  if (!/^\d{1,9}$/.test(version)) throw new HttpError(404, `There is no release ${version}.`)
  return Number(version)
}

export const releaseRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/releases',
    summary: 'List the releases',
    access: 'reviewer',
    query: z.object({ before: countField.optional(), limit: countField.optional() }),
    handle: ({ services, params, query }) => listReleases(services.db, params.world, query.before, query.limit),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/releases',
    summary: 'Publish, and wait for the release',
    access: 'publisher',
    body: publishBody,
    status: 201,
    handle: ({ services, principal, params, body }) =>
      publish(services, { worldId: params.world, by: principal, ...body }),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/releases/:version',
    summary: 'Describe a release',
    access: 'reviewer',
    handle: ({ services, params }) => describeRelease(services, params.world, versionIn(params)),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/releases/:version/thumbnail.png',
    summary: 'Fetch a release’s thumbnail',
    access: 'reviewer',
    async handle({ services, params, http }) {
      const png = await thumbnailOf(services, params.world, versionIn(params))
      // Not for long: a studio that is restored from a backup gives this version to another release.
      return http.body(png, 200, { 'content-type': 'image/png', 'cache-control': 'private, max-age=600' })
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/publications',
    summary: 'Begin publishing',
    access: 'publisher',
    body: publishBody,
    status: 201,
    handle: async ({ services, principal, params, body }) =>
      services.publications.describe(
        await startPublishing(services, { worldId: params.world, by: principal, ...body }),
      ),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/publications',
    summary: 'List publications',
    access: 'reviewer',
    async handle({ services: { db, publications }, params }) {
      const where = { worldId: params.world, state: 'waiting' } as const
      const waiting = await db.publication.findMany({ where, orderBy: { createdAt: 'desc' } })
      return Promise.all(waiting.map((row) => publications.describe(row)))
    },
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/publications/:id',
    summary: 'Ask how far a publication has come',
    access: 'reviewer',
    handle: ({ services, params }) => services.publications.read(params.world, params.id, PROGRESS_EVERY_MS),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/approved-checkpoints',
    summary: 'List the checkpoints that have approvals',
    access: 'reviewer',
    handle: ({ services, params }) => approvedCheckpoints(services.db, params.world),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/audit',
    summary: 'Read the audit log',
    access: 'reviewer',
    query: z.object({
      before: countField.optional(),
      limit: countField.pipe(z.number().max(10_000)).default(100),
      action: auditActionField.optional(),
      channel: channelField.optional(),
    }),
    async handle({ services: { db }, params, query: { before, limit, action, channel } }) {
      const where = { worldId: params.world, number: { lt: before }, action, channel }
      return (await db.auditEntry.findMany({ where, orderBy: { number: 'desc' }, take: limit })).map(auditInfo)
    },
  }),
]

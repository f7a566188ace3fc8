import { z } from 'zod'
import { describeIssues } from '../../engine/world/content'
import { canaryField } from '../fleet/begin-rollout'
import { guestsOf } from '../guests/public-games'
import { HttpError } from '../http-error'
import type { Actor } from '../releases/audit'
import { nothingOn } from '../releases/channels'
import { describeChannels } from '../releases/describe-channels'
import { audit, inLedger, type Ledger } from '../releases/ledger'
import { moveChannel, rollBack } from '../releases/move-channel'
import { MOST_APPROVALS, protect } from '../releases/protection'
import { cancelSchedule, schedule, scheduleInfo, timeField } from '../releases/schedules'
import { channelField, versionField } from './fields'
import { route } from './route'

const moveBody = z.object({ version: versionField, canary: canaryField.optional() })

function channelIn({ name }: Record<string, string>): string {
  const { error } = channelField.safeParse(name)
  if (error) throw new HttpError(400, `A channel’s name ${describeIssues(error)}.`)
  return name
}

async function setPublic(ledger: Ledger, channel: string, open: boolean, by: Actor): Promise<void> {
  const { tx, worldId } = ledger
  const where = { worldId, name: channel }
  if (open && (await tx.channel.count({ where })) === 0) throw nothingOn(channel)
  const { count } = await tx.channel.updateMany({ where: { ...where, public: !open }, data: { public: open } })
  const text = `${open ? 'opened' : 'closed'} ${channel} to the public`
  if (count > 0) await audit(ledger, { action: open ? 'channel.opened' : 'channel.closed', by, channel, text })
}

export const channelRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/channels',
    summary: 'List the channels',
    access: 'reviewer',
    handle: ({ services, params }) => describeChannels(services.db, params.world),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/channels/:name',
    summary: 'Say which release a channel has',
    access: 'reviewer',
    gameServers: true,
    waits: true,
    query: z.object({ after: z.coerce.number().int().optional() }),
    handle: ({ services: { channels, nodes }, params: { world, name }, query: { after }, http }) =>
      after === undefined
        ? channels.get(world, name)
        : channels.waitForChange(world, name, after, () => http.req.raw.signal.aborted || nodes.stopping),
  }),
  route({
    method: 'PUT',
    path: '/worlds/:world/channels/:name',
    summary: 'Put a release on a channel',
    access: 'publisher',
    body: moveBody,
    async handle({ services, principal: by, params, body }) {
      const channel = channelIn(params)
      await inLedger(services, params.world, (ledger) => moveChannel(ledger, { channel, by, ...body }))
      return services.channels.get(params.world, channel)
    },
  }),
  route({
    method: 'PATCH',
    path: '/worlds/:world/channels/:name',
    summary: 'Protect a channel, or open it to the public',
    access: 'owner',
    body: z.strictObject({ approvals: z.int().min(0).max(MOST_APPROVALS), public: z.boolean() }).partial(),
    async handle({ services, principal: by, params, body }) {
      const channel = channelIn(params)
      await inLedger(services, params.world, async (ledger) => {
        if (body.approvals !== undefined) await protect(ledger, channel, body.approvals, by)
        if (body.public !== undefined) await setPublic(ledger, channel, body.public, by)
      })
      if (body.public === false)
        await services.sockets.accessChanged(guestsOf({ worldId: params.world, channel }), params.world)
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/channels/:name/rollback',
    summary: 'Put a channel back on its earlier release',
    access: 'publisher',
    body: z.object({ from: versionField.optional(), canary: canaryField.optional() }),
    async handle({ services, principal: by, params: { world, name: channel }, body }) {
      await inLedger(services, world, (ledger) => rollBack(ledger, { channel, by, ...body }))
      return services.channels.get(world, channel)
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/schedules',
    summary: 'Schedule a release for a channel',
    access: 'publisher',
    body: moveBody.extend({ channel: channelField, at: timeField }),
    status: 201,
    handle: async ({ services, principal: by, params, body: { at, ...move } }) =>
      scheduleInfo(await inLedger(services, params.world, (ledger) => schedule(ledger, { ...move, by }, at))),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/schedules/:id',
    summary: 'Cancel a scheduled release',
    access: 'publisher',
    handle: ({ services, principal, params }) =>
      inLedger(services, params.world, (ledger) => cancelSchedule(ledger, params.id, principal)),
  }),
]

import { z } from 'zod'
import { randomId } from '../../engine/world/ids'
import type { Delivery, Webhook } from '../database/generated/client'
import { HttpError } from '../http-error'
import { auditActionField } from '../releases/audit'
import { audit, inLedger, type Ledger } from '../releases/ledger'
import { faultOfUrl } from '../webhooks/addresses'
import { bodyOf, queueDelivery } from '../webhooks/deliveries'
import { newWebhookSecret } from '../webhooks/send'
import { textField } from './fields'
import { route } from './route'
import type { AuditAction, WebhookInfo } from './types'

export const MOST_WEBHOOKS = 20
const DELIVERIES_SHOWN = 20

const describe = ({ id, url, actions }: Webhook, deliveries: Delivery[]): WebhookInfo => ({
  id,
  url,
  actions: actions as AuditAction[],
  deliveries: deliveries.map(({ id, action, state, tries, outcome, createdAt }) => ({
    id,
    action,
    state,
    tries,
    outcome,
    createdAt: createdAt.toISOString(),
  })),
})

/** The rest of an address is often a secret, and the whole team reads the audit log. */
const inWords = ({ url }: Webhook): string => `a webhook to ${new URL(url).host}`

async function findWebhook({ tx, worldId }: Ledger, id: string): Promise<Webhook> {
  const webhook = await tx.webhook.findFirst({ where: { worldId, id } })
  if (!webhook) throw new HttpError(404, 'There is no such webhook.')
  return webhook
}

export const webhookRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/webhooks',
    summary: 'List the webhooks and their deliveries',
    access: 'owner',
    async handle({ services: { db }, params }) {
      const webhooks = await db.webhook.findMany({ where: { worldId: params.world }, orderBy: { createdAt: 'asc' } })
      const latest = ({ id }: Webhook): Promise<Delivery[]> =>
        db.delivery.findMany({ where: { webhookId: id }, orderBy: { createdAt: 'desc' }, take: DELIVERIES_SHOWN })
      return Promise.all(webhooks.map(async (webhook) => describe(webhook, await latest(webhook))))
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/webhooks',
    summary: 'Add a webhook',
    access: 'owner',
    body: z.object({
      url: textField(2000).pipe(z.url({ protocol: /^https?$/, error: 'must start with https:// or http://' })),
      actions: z.array(auditActionField).max(100).default([]),
    }),
    status: 201,
    handle: ({ services, principal: by, params: { world: worldId }, body }) =>
      inLedger(services, worldId, async (ledger) => {
        const fault = faultOfUrl(new URL(body.url), services.webhookNetworks)
        if (fault) throw new HttpError(400, fault)
        if ((await ledger.tx.webhook.count({ where: { worldId } })) >= MOST_WEBHOOKS)
          throw new HttpError(409, `A world may have ${MOST_WEBHOOKS} webhooks.`)
        const data = { ...body, id: randomId(), worldId, secret: newWebhookSecret(), createdAt: new Date() }
        // First, since its own receiver cannot have the secret yet.
        await audit(ledger, { action: 'webhook.created', by, text: `added ${inWords(data)}` })
        return { ...describe(await ledger.tx.webhook.create({ data }), []), secret: data.secret }
      }),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/webhooks/:id',
    summary: 'Remove a webhook',
    access: 'owner',
    handle: ({ services, principal: by, params: { world, id } }) =>
      inLedger(services, world, async (ledger) => {
        const webhook = await findWebhook(ledger, id)
        await ledger.tx.webhook.delete({ where: { id } })
        await audit(ledger, { action: 'webhook.deleted', by, text: `removed ${inWords(webhook)}` })
      }),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/webhooks/:id/ping',
    summary: 'Send a webhook a test call',
    access: 'owner',
    handle: ({ services, principal: { id, name }, params }) =>
      inLedger(services, params.world, async (ledger) => {
        const webhook = await findWebhook(ledger, params.id)
        const ping = { action: 'ping', actor: { id, name }, text: 'sent a test', at: new Date().toISOString() } as const
        await queueDelivery(ledger, webhook.id, ping.action, await bodyOf(ledger, ping))
      }),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/webhooks/:id/deliveries/:delivery/retry',
    summary: 'Try a delivery again',
    access: 'owner',
    handle: ({ services, params }) =>
      inLedger(services, params.world, async (ledger) => {
        const { id: webhookId } = await findWebhook(ledger, params.id)
        const delivery = await ledger.tx.delivery.findFirst({ where: { webhookId, id: params.delivery } })
        if (!delivery) throw new HttpError(404, 'There is no such delivery.')
        await queueDelivery(ledger, webhookId, delivery.action, delivery.body)
      }),
  }),
]

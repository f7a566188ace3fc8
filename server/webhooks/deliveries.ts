import { randomId } from '../../engine/world/ids'
import type { AuditInfo } from '../api/types'
import { TryLater, type Queue } from '../background/jobs'
import type { Ledger } from '../releases/ledger'
import type { Services } from '../services'
import { NOT_BINNED } from '../worlds/in-the-bin'
import { send } from './send'

/** The waits double from a second or two, which makes five to nine hours in all. */
const MOST_TRIES = 15
const KEPT_MS = 30 * 24 * 60 * 60_000

/** pg-boss allows a few more tries, for those that a crash cuts short. */
export const DELIVERIES: Queue = {
  name: 'webhook',
  slots: 16,
  retry: { retryLimit: 2 * MOST_TRIES, retryDelay: 1, retryBackoff: true },
}

type Event = Partial<Omit<AuditInfo, 'action'>> & { action: AuditInfo['action'] | 'ping' }

export async function queueDelivery(
  { tx, services }: Ledger,
  webhookId: string,
  action: string,
  body: string,
): Promise<void> {
  const id = randomId(20)
  await tx.delivery.deleteMany({ where: { webhookId, createdAt: { lt: new Date(Date.now() - KEPT_MS) } } })
  await tx.delivery.create({ data: { id, webhookId, action, body } })
  await services.jobs.add(tx, DELIVERIES, id)
}

export async function bodyOf({ tx, worldId }: Ledger, event: Event): Promise<string> {
  const world = await tx.world.findUnique({ where: { id: worldId }, select: { id: true, name: true } })
  const release = event.version
    ? await tx.release.findFirst({ where: { worldId, version: event.version }, select: { hash: true, notes: true } })
    : null
  return JSON.stringify({ format: 1, ...event, world, release })
}

export async function callWebhooks(ledger: Ledger, entry: AuditInfo): Promise<void> {
  const webhooks = await ledger.tx.webhook.findMany({ where: { worldId: ledger.worldId } })
  for (const { id, actions } of webhooks as { id: string; actions: string[] }[])
    if (actions.length === 0 || actions.includes(entry.action))
      await queueDelivery(ledger, id, entry.action, await bodyOf(ledger, entry))
}

export async function deliver({ db, news, webhookNetworks }: Services, id: string): Promise<void> {
  // A world in the bin says that it has gone there, and holds back the rest until it is restored.
  const due = [{ action: 'world.deleted' }, { webhook: { world: NOT_BINNED } }]
  const delivery = await db.delivery.findFirst({ where: { id, state: 'waiting', OR: due }, include: { webhook: true } })
  if (!delivery) return
  const { url, secret, worldId } = delivery.webhook
  const { result, text } = await send({ id, url, secret, body: delivery.body }, webhookNetworks)
  const tries = delivery.tries + 1
  const again = result === 'failed' && tries < MOST_TRIES
  const state = again ? 'waiting' : result === 'delivered' ? result : 'failed'
  await db.delivery.updateMany({ where: { id }, data: { state, tries, outcome: text } })
  news.announce(worldId, 'webhooks')
  if (again) throw new TryLater(text)
}

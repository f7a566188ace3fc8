import { hashSecret } from '../accounts/secrets'
import type { Queries } from '../database/database'
import type { GameServer } from '../database/generated/client'
import type { ReleaseRef } from '../game/sources'
import type { Services } from '../services'
import type { ChannelRef, ServerRef } from './fleet'
import { REPORT_EVERY_MS, type Orders } from './protocol'

/** The channel's release, except that during a trial all but the first server stay on the one before. */
export async function releaseFor(db: Queries, { worldId, channel, name }: ServerRef): Promise<ReleaseRef | null> {
  // In one statement, so that a channel's move is never seen without its rollout.
  const [release] = await db.$queryRaw<ReleaseRef[]>`
    SELECT r.version, r.hash FROM "Channel" c
    LEFT JOIN "Rollout" o
      ON o."worldId" = c."worldId" AND o.channel = c.name AND o.state = 'trying' AND o.server IS DISTINCT FROM ${name}
    JOIN "Release" r ON r."worldId" = c."worldId" AND r.version = coalesce(o."fromVersion", c.version)
    WHERE c."worldId" = ${worldId} AND c.name = ${channel}`
  return release ?? null
}

/** The build of that release, if any server of the channel should be running it. */
export async function buildOn(
  db: Queries,
  { worldId, channel }: ChannelRef,
  version: number,
): Promise<string | undefined> {
  const [release] = await db.$queryRaw<{ hash: string }[]>`
    SELECT r.hash FROM "Channel" c
    LEFT JOIN "Rollout" o ON o."worldId" = c."worldId" AND o.channel = c.name AND o.state = 'trying'
    JOIN "Release" r ON r."worldId" = c."worldId" AND r.version IN (o."fromVersion", c.version)
    WHERE c."worldId" = ${worldId} AND c.name = ${channel} AND r.version = ${version}`
  return release?.hash
}

/** Answers as soon as they are not those tagged `after`, or else when the next report is due. */
export async function awaitOrders(
  { db, fleet }: Services,
  server: GameServer,
  after: string | undefined,
  abort: AbortSignal,
): Promise<Orders> {
  let wake!: (stirred: boolean) => void
  const woken = new Promise<boolean>((resolve) => (wake = resolve))
  const stopListening = fleet.stirred.listen(
    ({ worldId, channel }) => worldId === server.worldId && channel === server.channel && wake(true),
  )
  const timer = setTimeout(() => wake(false), REPORT_EVERY_MS)
  try {
    let orders = await ordersFor(db, server)
    if (orders.tag === after && (await woken) && !abort.aborted) orders = await ordersFor(db, server)
    return { ...orders, now: Date.now() }
  } finally {
    stopListening()
    clearTimeout(timer)
  }
}

async function ordersFor(db: Queries, server: GameServer): Promise<Omit<Orders, 'now'>> {
  const [release, leases] = await Promise.all([
    releaseFor(db, server),
    db.playerLease.findMany({ where: { serverId: server.id, recall: { not: null } }, orderBy: { playerId: 'asc' } }),
  ])
  const recalls = leases.map(({ playerId, recall }) => ({ id: playerId, why: recall! }))
  return { release, recalls, tag: hashSecret(JSON.stringify([release, recalls])) }
}

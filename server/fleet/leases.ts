import type { SavedPlayer } from '../../engine/game/play/players'
import type { Queries } from '../database/database'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { LEASE_MS, type ChannelRef, type ServerRef } from './fleet'
import { accountOf, type Exchange, type ExchangeAnswer } from './protocol'
import { fence, leasesLost } from './roster'

export async function writePlayers(
  db: Queries,
  { worldId, channel }: ChannelRef,
  players: { id: string; player?: SavedPlayer }[],
): Promise<void> {
  if (players.length === 0) return
  const rows = JSON.stringify([...new Map(players.map((row) => [row.id, row])).values()])
  await db.$executeRaw`
    INSERT INTO "SavedPlayer" ("worldId", "channel", "playerId", "state")
    SELECT ${worldId}, ${channel}, id, player FROM jsonb_to_recordset(${rows}::jsonb) AS saved (id text, player jsonb)
    ON CONFLICT ("worldId", "channel", "playerId") DO UPDATE SET "state" = excluded."state", "savedAt" = now()`
}

/** In one transaction: saves a server's players, ends the leases of those that it has let go, and grants what is free. */
export async function exchangePlayers(
  services: Services,
  server: ServerRef,
  exchange: Exchange,
): Promise<ExchangeAnswer> {
  const { db } = services
  const { worldId, channel } = server
  const { run, sequence, revision, held, claims } = exchange
  const claimed = [...new Set(claims.map(({ id }) => id))].sort()

  const granted = await db.$transaction(async (tx) => {
    // This also locks the row, so the run cannot be fenced until all of this has committed.
    const [row] = await tx.gameServer.updateManyAndReturn({
      where: { ...server, run, sequence: { lt: sequence } },
      data: { sequence, revision, heardAt: new Date() },
    })
    if (!row && (await tx.gameServer.count({ where: { ...server, run } })) > 0)
      throw new HttpError(409, 'A later save of this server’s has overtaken this one.')
    if (!row) return undefined

    // Before any lease is deleted, and in order, so that two servers that swap players cannot deadlock.
    await tx.$executeRaw`
      INSERT INTO "PlayerLease" ("worldId", "channel", "playerId", "serverId")
      SELECT ${worldId}, ${channel}, id, ${row.id} FROM unnest(${claimed}::text[]) AS id ON CONFLICT DO NOTHING`
    const leases = await tx.playerLease.findMany({ where: { serverId: row.id } })
    const own = new Set(leases.map(({ playerId }) => playerId))
    if (held.some(({ id }) => !own.has(id))) return void (await fence(tx, row))

    await writePlayers(tx, server, held.filter(({ player }) => player)) // prettier-ignore
    const won = claimed.filter((id) => own.has(id))
    const kept = new Set([...held.map(({ id }) => id), ...won])
    const ended = [...own].filter((id) => !kept.has(id))
    if (ended.length > 0) await tx.playerLease.deleteMany({ where: { serverId: row.id, playerId: { in: ended } } })
    if (won.length === 0) return []
    if (leases.some(({ recall }) => recall))
      await tx.playerLease.updateMany({ where: { serverId: row.id, playerId: { in: won } }, data: { recall: null } })
    const saved = await tx.savedPlayer.findMany({ where: { worldId, channel, playerId: { in: won } } })
    const states = new Map(saved.map(({ playerId, state }) => [playerId, state as SavedPlayer]))
    return won.map((id) => ({ id, player: states.get(id) ?? null }))
  })
  if (!granted) throw leasesLost()

  // Only now, since a change of access recalls just the leases that it finds.
  const denied = await changedSinceAdmitted(db, claims)
  const settled = new Set([...granted.map(({ id }) => id), ...denied])
  const refused = claims.filter(({ id }) => !settled.has(id))
  return {
    granted: granted.filter(({ id }) => !denied.includes(id)),
    elsewhere: refused.length > 0 ? await contest(services, server, refused) : [],
    denied,
  }
}

async function changedSinceAdmitted(db: Queries, claims: Exchange['claims']): Promise<string[]> {
  const ticketed = claims.filter(({ admittedAt }) => admittedAt !== undefined)
  if (ticketed.length === 0) return []
  const accounts = [...new Set(ticketed.map(({ id }) => accountOf(id)))]
  const changes = await db.accessChange.findMany({ where: { principalId: { in: accounts } }, orderBy: { at: 'asc' } })
  const latest = new Map(changes.map(({ principalId, at }) => [principalId, at.getTime()]))
  return ticketed
    .filter(({ id, admittedAt }) => (latest.get(accountOf(id)) ?? -Infinity) >= admittedAt!)
    .map(({ id }) => id)
}

/** Makes way for a later claim: a live holder is told to hand the player over, and a dead one is fenced. */
async function contest({ db, fleet }: Services, server: ServerRef, claims: Exchange['claims']): Promise<string[]> {
  const { worldId, channel, name } = server
  const ids = (...ways: string[]): string[] => claims.filter(({ ifHeld }) => ways.includes(ifHeld)).map(({ id }) => id)
  const holders = await db.gameServer.findMany({
    where: { worldId, channel, leases: { some: { playerId: { in: ids('recall', 'wait') } } } },
  })
  for (const holder of holders)
    if (fleet.silenceOf(holder) >= LEASE_MS) await db.$transaction((tx) => fence(tx, holder))

  const others = { worldId, channel, server: { name: { not: name } } }
  const { count } = await db.playerLease.updateMany({
    where: { ...others, playerId: { in: ids('recall') }, recall: null },
    data: { recall: 'elsewhere' },
  })
  if (count > 0) fleet.stir(server)

  const accounts = [...new Set(claims.map(({ id }) => accountOf(id)))]
  const leases = await db.playerLease.findMany({ where: { ...others, OR: accounts.flatMap(playersOf) } })
  return leases.map(({ playerId }) => playerId)
}

const playersOf = (account: string): object[] => [{ playerId: account }, { playerId: { startsWith: `${account}#` } }]

/**
 * The studio has no hold on a socket that goes straight to a server, so that server is told to send the player back here.
 * Each change is acted on once, by whichever node comes to it first.
 */
export async function recallForAccess({ db, fleet }: Services): Promise<void> {
  const where = { recalled: false }
  if ((await db.accessChange.count({ where })) === 0) return
  const leases = await db.$transaction(async (tx) => {
    const changes = await tx.accessChange.updateManyAndReturn({ where, data: { recalled: true } })
    const players = changes.map(({ principalId, worldId }) => ({
      worldId: worldId ?? undefined,
      OR: playersOf(principalId),
    }))
    return tx.playerLease.updateManyAndReturn({
      where: { server: { keyId: { not: null } }, OR: players },
      data: { recall: 'access' },
    })
  })
  for (const lease of new Map(leases.map((each) => [each.serverId, each])).values()) fleet.stir(lease)
}

import { randomId } from '../../engine/world/ids'
import type { Queries } from '../database/database'
import type { GameServer } from '../database/generated/client'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { LEASE_MS, type ChannelRef, type ServerRef } from './fleet'
import { LEASES_LOST, type Enrolment, type Report, type Vitals } from './protocol'

export const leasesLost = (): HttpError =>
  new HttpError(LEASES_LOST, 'This server was out of touch, and its players have been given to others.')

/** Held to the end of the transaction. */
export async function lockServers(tx: Queries, { worldId, channel }: ChannelRef): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`servers ${worldId} ${channel}`}, 0))`
}

/**
 * Ends a run, with all its leases together: its players have passed things to one another since its last save, so a
 * later one can only be taken whole or not at all. Returns false if the server has been heard from since it was read.
 */
export async function fence(tx: Queries, { id, run, heardAt }: GameServer): Promise<boolean> {
  const { count } = await tx.gameServer.updateMany({ where: { id, run, heardAt }, data: { run: null, players: 0 } })
  if (count > 0) await tx.playerLease.deleteMany({ where: { serverId: id } })
  return count > 0
}

/** Makes this run the one that speaks for its name. It keeps the leases of a run whose players it has on disk. */
export async function enrol(
  { db, fleet }: Services,
  server: ServerRef,
  keyId: string | null,
  { run, resumes, revision, url, capacity }: Enrolment,
): Promise<void> {
  const accepted = await db.$transaction(async (tx) => {
    await lockServers(tx, server)
    const { worldId, channel, name } = server
    await tx.$executeRaw`
      SELECT FROM "GameServer" WHERE "worldId" = ${worldId} AND channel = ${channel} AND name = ${name} FOR UPDATE`
    const known = await tx.gameServer.findUnique({ where: { worldId_channel_name: server } })
    if (known?.run === run) return true

    const ownEarlierRun = resumes.includes(known?.run ?? '')
    const resumed = ownEarlierRun && revision >= known!.revision
    if (known?.run && !resumed) {
      if (keyId && !ownEarlierRun && fleet.silenceOf(known) < LEASE_MS)
        throw new HttpError(409, `Another server called “${name}” is running. Give this one a --name of its own.`)
      await fence(tx, known)
    }
    if (!resumed && resumes.length > 0) return false

    const now = new Date()
    const data = {
      ...{ run, keyId, revision, url: keyId && url, capacity: keyId ? capacity : null },
      ...{ state: 'starting' as const, version: null, sequence: 0, players: 0, expected: 0 },
      ...{ vitals: { ticks: [] } satisfies Vitals, startedAt: now, heardAt: now },
    }
    await tx.gameServer.upsert({
      where: { worldId_channel_name: server },
      create: { id: randomId(), ...server, ...data },
      update: data,
    })
    return true
  })
  if (!accepted) throw leasesLost()
}

export async function recordReport(
  { db }: Services,
  server: ServerRef,
  { run, state, version, players, vitals }: Report,
): Promise<GameServer> {
  const [row] = await db.gameServer.updateManyAndReturn({
    where: { ...server, run },
    data: {
      state,
      version: version ?? null,
      players,
      expected: 0,
      vitals,
      heardAt: new Date(),
      run: state === 'stopped' ? null : run,
    },
  })
  if (!row) throw leasesLost()
  if (state === 'stopped') await db.playerLease.deleteMany({ where: { server: { id: row.id, run: null } } })
  return row
}

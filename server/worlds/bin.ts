import { BIN_DAYS } from '../../engine/world/bin-days'
import { ADMIN_TOKEN_ID, isAdministrator, type Principal } from '../accounts/gate'
import type { BinnedWorldInfo } from '../api/types'
import type { Queue } from '../background/jobs'
import { announceInboxes } from '../comments/inbox'
import type { Prisma } from '../database/generated/client'
import { guestsOf } from '../guests/public-games'
import { HttpError } from '../http-error'
import { audit, inLedger } from '../releases/ledger'
import type { Services } from '../services'
import { IN_THE_BIN, NOT_BINNED } from './in-the-bin'

const NOT_IN_THE_BIN = 'The bin has no such world of yours.'

/** A job names a world. */
export const BIN: Queue = { name: 'bin', slots: 1, retry: { retryLimit: 1000, retryDelay: 60 } }

export const emptiedAt = (deletedAt: Date): Date => new Date(deletedAt.getTime() + BIN_DAYS * 24 * 60 * 60_000)

const binOf = (principal: Principal): Prisma.WorldWhereInput => ({
  deletedAt: { not: null },
  ...(!isAdministrator(principal) && { members: { some: { userId: principal.id, role: 'owner' } } }),
})

export async function listBin({ db }: Services, principal: Principal): Promise<BinnedWorldInfo[]> {
  const worlds = await db.world.findMany({ where: binOf(principal), orderBy: { deletedAt: 'desc' } })
  return worlds.map(({ id, name, width, height, deletedAt, deletedBy }) => ({
    ...{ id, name, width, height },
    deletedBy: deletedBy!,
    deletedAt: deletedAt!.toISOString(),
    emptiedAt: emptiedAt(deletedAt!).toISOString(),
  }))
}

export async function moveToBin(services: Services, by: Principal, id: string): Promise<void> {
  await inLedger(services, id, async (ledger) => {
    const data = { deletedAt: new Date(), deletedBy: by.name }
    if ((await ledger.tx.world.updateMany({ where: { id, ...NOT_BINNED }, data })).count === 0)
      throw new HttpError(404, IN_THE_BIN)
    await services.jobs.add(ledger.tx, BIN, id, emptiedAt(data.deletedAt))
    await audit(ledger, { action: 'world.deleted', by, text: 'moved the world to the bin' })
  })
  const { db, sockets, rooms } = services
  await Promise.all((await everyoneIn(services, id)).map((principalId) => sockets.accessChanged(principalId, id)))
  const drafts = await db.draft.findMany({ where: { worldId: id } })
  await Promise.all(drafts.map((draft) => rooms.evict(draft, IN_THE_BIN)))
  await refreshInboxes(services, id)
}

/** Its held jobs are the caller's to take up again. */
export async function takeFromBin(services: Services, by: Principal, id: string): Promise<void> {
  await inLedger(services, id, async (ledger) => {
    const data = { deletedAt: null, deletedBy: null }
    if ((await ledger.tx.world.updateMany({ where: { id, ...binOf(by) }, data })).count === 0)
      throw new HttpError(404, NOT_IN_THE_BIN)
    await audit(ledger, { action: 'world.restored', by, text: 'restored the world from the bin' })
  })
  await refreshInboxes(services, id)
}

export async function deleteForGood(services: Services, by: Principal, id: string, name: string): Promise<void> {
  const world = await services.db.world.findFirst({ where: { id, ...binOf(by) } })
  if (!world) throw new HttpError(404, NOT_IN_THE_BIN)
  if (world.name !== name) throw new HttpError(400, `That is not the world’s name, which is “${world.name}”.`)
  if (!(await eraseWorld(services, id, binOf(by)))) throw new HttpError(404, NOT_IN_THE_BIN)
}

/** The world may have been restored since its job was made, or restored and deleted again. */
export async function emptyFromBin(services: Services, id: string): Promise<void> {
  // By the clock that started the job.
  const [{ deletedAt }] = await services.db.$queryRaw<{ deletedAt: Date }[]>`
    SELECT (now() AT TIME ZONE 'UTC') - make_interval(days => ${BIN_DAYS}::int) AS "deletedAt"`
  await eraseWorld(services, id, { deletedAt: { lte: deletedAt } })
}

export function eraseWorld({ db }: Services, id: string, where: Prisma.WorldWhereInput): Promise<boolean> {
  return db.$transaction(async (tx) => {
    const { count } = await tx.world.deleteMany({ where: { ...where, id } })
    // The only rows of a world that do not go with it.
    if (count > 0) await tx.blob.deleteMany({ where: { worldId: id } })
    return count > 0
  })
}

/** Whoever may have a socket open in it. */
async function everyoneIn({ db }: Services, worldId: string): Promise<string[]> {
  const select = { id: true }
  const [channels, ...holders] = await Promise.all([
    db.channel.findMany({ where: { worldId, public: true } }),
    db.user.findMany({ where: { OR: [{ administrator: true }, { memberships: { some: { worldId } } }] }, select }),
    db.token.findMany({ where: { worldId }, select }),
    db.reviewGuest.findMany({ where: { link: { review: { worldId }, expiresAt: { gt: new Date() } } }, select }),
  ])
  const guests = channels.map(({ name }) => guestsOf({ worldId, channel: name }))
  return [ADMIN_TOKEN_ID, ...guests, ...holders.flat().map(({ id }) => id)]
}

async function refreshInboxes(services: Services, worldId: string): Promise<void> {
  const readers = await services.db.inboxItem.groupBy({ by: ['userId'], where: { worldId } })
  announceInboxes(services, readers.map(({ userId }) => userId)) // prettier-ignore
}

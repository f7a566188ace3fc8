import { z } from 'zod'
import { randomId } from '../../engine/world/ids'
import { hasRole } from '../../engine/world/roles'
import { ADMIN_TOKEN_ID } from '../accounts/gate'
import type { ScheduleInfo } from '../api/types'
import type { Queue } from '../background/jobs'
import type { Schedule } from '../database/generated/client'
import { trialSeconds } from '../fleet/begin-rollout'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { NOT_BINNED } from '../worlds/in-the-bin'
import type { Actor } from './audit'
import { audit, inLedger, type Ledger } from './ledger'
import { findRelease, moveChannel, type Move } from './move-channel'
import { requireApprovals } from './protection'

export const MOST_SCHEDULES = 100
const YEAR_MS = 366 * 24 * 60 * 60_000

export const SCHEDULES: Queue = { name: 'schedule', slots: 4, retry: { retryLimit: 1000, retryDelay: 2 } }

export const timeField = z.iso
  .datetime({ offset: true, error: 'must be a time with its zone, such as 2030-01-31T09:00:00Z' })
  .transform((text) => new Date(text))
  .refine((time) => time.getTime() > Date.now(), 'has passed already')
  .refine((time) => time.getTime() < Date.now() + YEAR_MS, 'may be a year ahead at most')

export function scheduleInfo({ id, channel, version, at, canary, authorName, error }: Schedule): ScheduleInfo {
  return { id, channel, version, at: at.toISOString(), canary, author: authorName, error }
}

const inWords = ({ version, channel, at }: Schedule): string =>
  `release ${version} for ${channel} at ${at.toISOString().slice(0, 16).replace('T', ' ')} UTC`

export async function schedule(ledger: Ledger, { channel, version, canary, by }: Move, at: Date): Promise<Schedule> {
  const { tx, worldId, services } = ledger
  await requireApprovals(ledger, channel, await findRelease(ledger, version), by)
  if ((await tx.schedule.count({ where: { worldId } })) >= MOST_SCHEDULES)
    throw new HttpError(409, `A world may have ${MOST_SCHEDULES} releases scheduled at once.`)
  const author = { authorId: by.id, authorName: by.name }
  const made = await tx.schedule.create({
    data: { id: randomId(), worldId, channel, version, at, canary: trialSeconds(canary), ...author },
  })
  await services.jobs.add(tx, SCHEDULES, made.id, at)
  await audit(ledger, { action: 'schedule.created', by, channel, version, text: `scheduled ${inWords(made)}` })
  return made
}

/** Also dismisses one that has failed. */
export async function cancelSchedule(ledger: Ledger, id: string, by: Actor): Promise<void> {
  const { tx, worldId } = ledger
  const found = await tx.schedule.findFirst({ where: { worldId, id } })
  if (!found) throw new HttpError(404, 'There is no such schedule. Its time may have come already.')
  await tx.schedule.delete({ where: { id } })
  const { channel, version, error } = found
  if (!error)
    await audit(ledger, { action: 'schedule.cancelled', by, channel, version, text: `cancelled ${inWords(found)}` })
}

/** Any that were due before it go first, so that a studio that was down ends on the latest. */
export async function keepSchedule(services: Services, id: string): Promise<void> {
  const { db } = services
  const own = await db.schedule.findUnique({ where: { id } })
  if (!own) return
  const { worldId } = own
  const where = { worldId, error: null, at: { lte: own.at } }
  for (const due of await db.schedule.findMany({ where, orderBy: [{ at: 'asc' }, { version: 'asc' }] }))
    await inLedger(services, worldId, (ledger) => carryOut(ledger, due))
}

async function carryOut(ledger: Ledger, due: Schedule): Promise<void> {
  const { tx } = ledger
  const { id, channel, version, canary: seconds, authorId, authorName } = due
  if ((await tx.schedule.count({ where: { id, error: null } })) === 0) return
  try {
    if ((await tx.world.count({ where: { id: ledger.worldId, ...NOT_BINNED } })) === 0)
      throw new HttpError(409, 'The world was in the bin.')
    if (!(await mayPublish(ledger, authorId))) throw new HttpError(403, `${authorName} may no longer publish.`)
    const by = { id: authorId, name: authorName }
    await moveChannel(ledger, { channel, version, canary: !!seconds && { seconds }, by, scheduled: true })
    await tx.schedule.delete({ where: { id } })
  } catch (error) {
    if (!(error instanceof HttpError)) throw error
    await tx.schedule.update({ where: { id }, data: { error: error.message } })
    const text = `did not put release ${version} on ${channel} as scheduled. ${error.message}`
    await audit(ledger, { action: 'schedule.failed', channel, version, text })
  }
}

/** The id is a person's or a token's. */
async function mayPublish({ tx, worldId }: Ledger, id: string): Promise<boolean> {
  const user = await tx.user.findUnique({ where: { id } })
  if (user?.disabled) return false
  if (id === ADMIN_TOKEN_ID || user?.administrator) return true
  const holder =
    (await tx.member.findFirst({ where: { worldId, userId: id } })) ??
    (await tx.token.findFirst({ where: { worldId, id } }))
  return !!holder && hasRole(holder.role, 'publisher')
}

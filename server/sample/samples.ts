import { randomId } from '../../engine/world/ids'
import type { Principal } from '../accounts/gate'
import type { SampleInfo } from '../api/types'
import type { Queue } from '../background/jobs'
import { HttpError } from '../http-error'
import type { Services } from '../services'

/** A job names a row of `Sample`. */
export const SAMPLES: Queue = { name: 'sample', slots: 1, retry: { retryLimit: 1000, retryDelay: 1 } }

/** For a query's `where`: a sample that has not been built, given up or cancelled. */
export const STILL_WANTED = { ended: false, error: null } as const

/** The row of a new install's own is kept for good, so a database can only ever have one. */
const FIRST = 'first'
const MOST_WAITING = 3

async function order({ db, jobs }: Services, sample: { id: string; name: string; ownerId: string }): Promise<void> {
  await db.$transaction(async (tx) => {
    const { count } = await tx.sample.createMany({ data: sample, skipDuplicates: true })
    if (count > 0) await jobs.add(tx, SAMPLES, sample.id)
  })
  jobs.wake()
}

export async function orderFirstSample(services: Services, ownerId: string): Promise<void> {
  if (services.startsWithSample) await order(services, { id: FIRST, name: 'Sample island', ownerId })
}

export async function orderSample(services: Services, { id: ownerId }: Principal, name: string): Promise<string> {
  if ((await services.db.sample.count({ where: { ownerId, ...STILL_WANTED } })) >= MOST_WAITING)
    throw new HttpError(429, `${MOST_WAITING} copies of the sample are being built for you. Wait for one to finish.`)
  const id = randomId()
  await order(services, { id, name, ownerId })
  return id
}

export function listSamples({ db }: Services, { id: ownerId }: Principal): Promise<SampleInfo[]> {
  const select = { id: true, name: true, step: true, error: true }
  return db.sample.findMany({ where: { ownerId, ended: false }, select, orderBy: { createdAt: 'desc' } })
}

/** Its job clears away whatever has been built. */
export async function cancelSample({ db }: Services, { id: ownerId }: Principal, id: string): Promise<void> {
  const { count } = await db.sample.updateMany({ where: { id, ownerId, ended: false }, data: { ended: true } })
  if (count === 0) throw new HttpError(404, 'No such copy of the sample is being built for you.')
}

import { COMPILER_VERSION } from '../../engine/build/compile'
import type { Hash } from '../../engine/world/blobs'
import type { PublishStep } from '../api/types'
import { TryLater, type Queue } from '../background/jobs'
import { refuseErrors } from '../checks/problems-of'
import type { Prisma, Publication } from '../database/generated/client'
import { recordCheckpoint } from '../history/checkpoints'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { NOT_BINNED } from '../worlds/in-the-bin'
import { audit, inLedger, type Ledger } from './ledger'
import { moveChannel } from './move-channel'
import type { Progress } from './publications'
import { schedule } from './schedules'

const MOST_TRIES = 3

interface Stage {
  step: PublishStep
  /** Memory that the worker writes to. */
  share: Float32Array
}

/** A job names a world. Tries are counted on each publication, so that one that brings the studio down is given up. */
export const PUBLICATIONS: Queue = { name: 'publish', slots: 8, retry: { retryLimit: 1000, retryDelay: 1 } }

/** In the order asked for, so that older content never lands on newer. */
export function makeReleases(services: Services, worldId: string): Promise<void> {
  const { db, publications } = services
  const next = (): Promise<Publication | null> =>
    db.publication.findFirst({ where: { worldId, state: 'waiting', world: NOT_BINNED }, orderBy: { createdAt: 'asc' } })
  return publications.inTurn(worldId, async () => {
    for (let publication; (publication = await next());) await attempt(services, publication)
  })
}

async function attempt(services: Services, publication: Publication): Promise<void> {
  const { publications, news } = services
  const { id, worldId, tries } = publication
  if (!(await publications.take(publication))) throw new TryLater('Another node is building this world.')
  const at: Stage = { step: 'checking', share: new Float32Array(new SharedArrayBuffer(Float32Array.BYTES_PER_ELEMENT)) }
  try {
    if (tries >= MOST_TRIES)
      throw new HttpError(500, `The build was given up after ${tries} tries. The studio’s log has the details.`)
    const read = (): Progress => ({ step: at.step, progress: at.share[0] })
    await publications.running.during(id, read, async () => {
      const hash = await build(services, publication, at)
      await inLedger(services, worldId, (ledger) => record(ledger, publication, hash))
    })
    news.announce(worldId, 'history')
    news.announce(worldId, 'reviews')
  } catch (error) {
    if (!(error instanceof HttpError)) throw error
    await inLedger(services, worldId, (ledger) => recordFailure(ledger, publication, error))
  }
  publications.ended.emit(id)
}

async function build(services: Services, { worldId, snapshot }: Publication, at: Stage): Promise<Hash> {
  const { db, background } = services
  const [earlier] = await Promise.all([
    db.release.findFirst({
      where: { worldId, compiler: COMPILER_VERSION },
      orderBy: { version: 'desc' },
      select: { snapshot: true, hash: true },
    }),
    refuseErrors(services, worldId, snapshot),
  ])
  at.step = 'building'
  return background.run('buildRelease', worldId, snapshot, earlier ?? undefined, at.share)
}

/** Whoever gets to end it records the outcome, so a job that runs twice makes one release. */
async function end(
  { tx }: Ledger,
  { id }: Publication,
  data: Prisma.PublicationUpdateManyMutationInput,
): Promise<boolean> {
  return (await tx.publication.updateMany({ where: { id, state: 'waiting' }, data })).count > 0
}

async function record(ledger: Ledger, publication: Publication, hash: Hash): Promise<void> {
  const { tx, worldId } = ledger
  const { snapshot, draftId, takenAt, notes, channel, at, canary: seconds, authorId, authorName } = publication
  const version = (await tx.world.findUniqueOrThrow({ where: { id: worldId } })).lastVersion + 1
  if (!(await end(ledger, publication, { state: 'done', version }))) return
  await tx.world.update({ where: { id: worldId }, data: { lastVersion: version } })
  await tx.release.create({
    data: { worldId, version, hash, snapshot, notes, authorId, authorName, compiler: COMPILER_VERSION },
  })
  const by = { id: authorId, name: authorName }
  const note = { name: `Release ${version}`, reason: 'release', at: takenAt, by } as const
  if (draftId) await recordCheckpoint(tx, { id: draftId, worldId }, snapshot, note)
  await audit(ledger, { action: 'release.published', by, version, text: `published release ${version}` })
  if (!channel) return
  const move = { channel, version, canary: !!seconds && { seconds }, by }
  await (at ? schedule(ledger, move, at) : moveChannel(ledger, move))
}

async function recordFailure(
  ledger: Ledger,
  publication: Publication,
  { status, message, members }: HttpError,
): Promise<void> {
  const { authorId: id, authorName: name, channel } = publication
  const text = `could not publish. ${message}`
  if (
    await end(ledger, publication, { state: 'failed', status, error: message, members: members as Prisma.JsonObject })
  )
    await audit(ledger, { action: 'release.failed', by: { id, name }, channel, text })
}

import type { Hash } from '../../engine/world/blobs'
import { randomId } from '../../engine/world/ids'
import type { Publication } from '../database/generated/client'
import { trialSeconds, type Canary } from '../fleet/begin-rollout'
import { findCheckpoint, snapshotForCheckpoint } from '../history/checkpoints'
import { findDraft } from '../history/snapshot-refs'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { Actor } from './audit'
import { inLedger } from './ledger'
import { PUBLICATIONS } from './make-release'
import { requireApprovals } from './protection'

const MOST_WAITING = 100
const LOOK_AGAIN_MS = 5000

export interface PublishRequest {
  worldId: string
  by: Actor
  /** `draft:<id>` or `checkpoint:<id>`. With none, the main draft. */
  from?: string
  notes: string
  channel?: string
  canary?: Canary
  at?: Date
}

async function contentOf(
  services: Services,
  { worldId, from = `draft:${worldId}` }: PublishRequest,
): Promise<{ snapshot: Hash; takenAt: Date; draftId?: string }> {
  const [kind, id] = from.split(':')
  if (kind === 'checkpoint') {
    const { snapshot, createdAt } = await findCheckpoint(services.db, worldId, id)
    return { snapshot, takenAt: createdAt }
  }
  const { snapshot, at } = await snapshotForCheckpoint(services, await findDraft(services, worldId, id))
  return { snapshot, takenAt: at, draftId: id }
}

/** Fixes what is to be published, and queues the job. From then on it goes ahead, even if the studio crashes. */
export async function startPublishing(services: Services, request: PublishRequest): Promise<Publication> {
  const { worldId, by, notes, channel, canary, at } = request
  const content = await contentOf(services, request)
  return inLedger(services, worldId, async (ledger) => {
    const { tx } = ledger
    // It is checked again at the end. This spares the wait for a build that cannot go where it is meant to.
    if (channel) await requireApprovals(ledger, channel, content, by)
    if ((await tx.publication.count({ where: { worldId, state: 'waiting' } })) >= MOST_WAITING)
      throw new HttpError(429, `${MOST_WAITING} releases of this world are waiting to be built already.`)
    await services.jobs.add(tx, PUBLICATIONS, worldId)
    const author = { authorId: by.id, authorName: by.name }
    const last = await tx.publication.findFirst({ where: { worldId }, orderBy: { createdAt: 'desc' } })
    // This is their order, whatever the nodes' clocks say.
    const createdAt = new Date(Math.max(Date.now(), Number(last?.createdAt ?? 0) + 1))
    return tx.publication.create({
      data: {
        id: randomId(),
        worldId,
        ...content,
        notes,
        channel,
        at,
        canary: trialSeconds(canary),
        ...author,
        createdAt,
      },
    })
  })
}

/** Resolves once the release is built. */
export async function publish(services: Services, request: PublishRequest): Promise<{ version: number; hash: Hash }> {
  const { worldId, id } = await startPublishing(services, request)
  for (;;) {
    const now = await services.publications.read(worldId, id, LOOK_AGAIN_MS)
    if (now.state === 'failed') throw new HttpError(now.status, now.error, { problems: now.problems })
    if (now.state === 'done') return { version: now.version, hash: now.hash }
  }
}

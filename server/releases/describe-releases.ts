import type { ReleaseInfo } from '../api/types'
import type { Queries } from '../database/database'
import { changesBetween } from '../history/changes'
import { standingsOf } from '../reviews/approvals'
import type { Services } from '../services'
import { findRelease } from './move-channel'

/** Newest first. */
export async function listReleases(
  db: Queries,
  worldId: string,
  before?: number,
  take?: number,
): Promise<ReleaseInfo[]> {
  const releases = await db.release.findMany({
    where: { worldId, version: { lt: before } },
    omit: { thumbnail: true },
    include: { channels: { orderBy: { name: 'asc' } } },
    orderBy: { version: 'desc' },
    take,
  })
  const snapshots = [...new Set(releases.map(({ snapshot }) => snapshot))]
  const [standings, checkpoints] = await Promise.all([
    standingsOf(db, worldId, snapshots),
    db.checkpoint.findMany({
      where: { worldId, snapshot: { in: snapshots } },
      select: { id: true, snapshot: true, reason: true },
      orderBy: { createdAt: 'desc' },
    }),
  ])
  function checkpointOf(snapshot: string): string | null {
    const same = checkpoints.filter((checkpoint) => checkpoint.snapshot === snapshot)
    const best = same.find(({ reason }) => reason === 'release' || reason === 'review') ?? same.at(-1)
    return best ? `checkpoint:${best.id}` : null
  }
  return releases.map(({ version, hash, snapshot, notes, authorName, createdAt, channels, size, changes }) => ({
    version,
    hash,
    notes,
    author: authorName,
    createdAt: createdAt.toISOString(),
    channels: channels.map(({ name }) => name),
    approvals: standings
      .get(snapshot)!
      .verdicts.flatMap(({ kind, ...person }) => (kind === 'approval' ? [person] : [])),
    checkpoint: checkpointOf(snapshot),
    size: size === null ? null : Number(size),
    changes,
  }))
}

/** Its size and its changes are worked out here and kept, so that going live waits for neither. */
export async function describeRelease(services: Services, worldId: string, version: number): Promise<ReleaseInfo> {
  const { db, background } = services
  const { hash, snapshot, size: known } = await findRelease({ tx: db, worldId }, version)
  if (known === null) {
    const size = await background.run('sizeOfBuild', worldId, hash)
    const before = version > 1 && (await findRelease({ tx: db, worldId }, version - 1))
    const changes = before
      ? (await changesBetween(services, worldId, before.snapshot, snapshot)).description
      : 'The first release.'
    await db.release.updateMany({ where: { worldId, version }, data: { size, changes } })
  }
  return (await listReleases(db, worldId, version + 1, 1))[0]
}

export async function thumbnailOf(
  { db, background }: Services,
  worldId: string,
  version: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const { snapshot } = await findRelease({ tx: db, worldId }, version)
  const where = { worldId, snapshot }
  const drawn = await db.release.findFirst({
    where: { ...where, thumbnail: { not: null } },
    select: { thumbnail: true },
  })
  if (drawn) return drawn.thumbnail!
  const thumbnail = (await background.run('thumbnail', worldId, snapshot)) as Uint8Array<ArrayBuffer>
  await db.release.updateMany({ where, data: { thumbnail } })
  return thumbnail
}

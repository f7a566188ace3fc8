import type { Hash } from '../../engine/world/blobs'
import type { Principal } from '../accounts/gate'
import type { Queries } from '../database/database'
import { snapshotDraft } from '../history/checkpoints'
import type { Services } from '../services'

export interface PublishRequest {
  worldId: string
  publisher: Principal
  notes: string
  channel?: string
}

/** Builds the main draft as it stands, and numbers the build. */
export async function publish(services: Services, request: PublishRequest): Promise<{ version: number; hash: Hash }> {
  const { db, gate, background, channels } = services
  const { worldId, publisher, notes, channel } = request
  const { draft } = await gate.enterDraft(publisher, worldId)
  const snapshot = await snapshotDraft(services, draft)
  const hash = await background.run('build', worldId, snapshot)

  const record = async (tx: Queries): Promise<number> => {
    const { lastVersion: version } = await tx.world.update({
      where: { id: worldId },
      data: { lastVersion: { increment: 1 } },
    })
    await tx.release.create({
      data: { worldId, version, hash, snapshot, notes, authorId: publisher.id, authorName: publisher.name },
    })
    return version
  }
  return { version: await (channel ? channels.point(worldId, channel, record) : db.$transaction(record)), hash }
}

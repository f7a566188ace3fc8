import { studio } from '@/app/data/studio'
import { StoredSnapshot } from '@/engine/build/stored-snapshot'
import { DraftSession } from '@/engine/client/draft-session'
import type { SnapshotInfo } from '@/server/api/types'

/** A checkpoint or a release, as a draft that nobody can change. */
export async function openFrozen(
  world: string,
  { hash }: SnapshotInfo,
  you: { id: string; name: string },
): Promise<DraftSession> {
  const snapshot = await (await StoredSnapshot.open(hash, studio.blobsOf(world))).load()
  return DraftSession.frozen({ studio, WebSocket, world, you }, snapshot)
}

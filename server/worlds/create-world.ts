import { randomId } from '../../engine/world/ids'
import type { Principal } from '../accounts/gate'
import type { WorldSource } from '../background/tasks'
import type { Services } from '../services'

/** The world appears whole or not at all. A person who makes one owns it. */
export async function createWorld(
  { db, background }: Services,
  creator: Principal,
  name: string,
  source: WorldSource,
): Promise<string> {
  const id = randomId()
  const { width, height, state } = await background.run('firstDraft', id, source)
  const updates = { create: { sequence: 1n, bytes: state as Uint8Array<ArrayBuffer> } }
  const snapshot = await background.run('snapshotOfState', id, state)
  const first = {
    id: randomId(),
    draftId: id,
    snapshot,
    name: 'The new world',
    authorId: creator.id,
    authorName: creator.name,
  }
  await db.world.create({
    data: {
      id,
      name,
      width,
      height,
      drafts: { create: { id, epoch: randomId(), head: 1n, updates } },
      checkpoints: { create: { ...first, reason: 'generation' } },
      members: { create: creator.kind === 'user' ? [{ userId: creator.id, role: 'owner' }] : [] },
    },
  })
  return id
}

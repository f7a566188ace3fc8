import { randomId } from '../../engine/world/ids'
import type { Principal } from '../accounts/gate'
import { HttpError } from '../http-error'
import type { Services } from '../services'

export interface FirstDraft {
  width: number
  height: number
  state: Uint8Array
}

export function checkMayCreate(principal: Principal): void {
  if (principal.kind === 'world-token') throw new HttpError(403, 'A world’s token cannot make another world.')
}

/** The world appears whole or not at all. A person who makes one owns it. */
export async function createWorld(
  { db, background }: Services,
  creator: Principal,
  { id, name, reason, unfinished }: { id: string; name: string; reason: 'generation' | 'import'; unfinished?: boolean },
  { width, height, state }: FirstDraft,
): Promise<void> {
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
      unfinished,
      drafts: { create: { id, epoch: randomId(), head: 1n, updates } },
      checkpoints: { create: { ...first, reason } },
      members: { create: creator.kind === 'user' ? [{ userId: creator.id, role: 'owner' }] : [] },
    },
  })
}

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
  await db.world.create({
    data: {
      id,
      name,
      width,
      height,
      drafts: { create: { id, epoch: randomId(), head: 1n, updates } },
      members: { create: creator.kind === 'user' ? [{ userId: creator.id, role: 'owner' }] : [] },
    },
  })
  return id
}

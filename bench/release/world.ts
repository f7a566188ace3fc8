import assert from 'node:assert/strict'
import { terrainOf } from '../../engine/build/restore/restore-ground'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import type { Studio } from '../../engine/client/studio'
import { chunksIn } from '../../engine/world/coordinates'
import { seededRandom } from '../../engine/world/random'
import type { Problem, SnapshotInfo } from '../../server/api/types'
import type { ScriptDraft } from '../../server/script-client'

export const SIDE = 2048
export const SCENERY = 100_000
export const CREATURES = 1000

/** Adds to the generated woods until there is that much, and leaves nothing that would stop a release. */
export async function populate(api: Studio, world: string, draft: ScriptDraft): Promise<void> {
  const random = seededRandom(1)
  const anywhere = () => ({ x: Math.floor(random() * (SIDE - 3)), y: Math.floor(random() * (SIDE - 3)) })
  for (let count = draft.scenery.list().length; count < SCENERY; count++) {
    await draft.scenery.place({ kind: ['oak', 'pine', 'bush', 'rock'][count % 4], ...anywhere() })
    if (count % 1000 === 0) await draft.saved()
  }
  for (let count = 0; count < CREATURES; count++)
    await draft.spawns.place({ kind: ['sheep', 'deer', 'bird', 'villager'][count % 4], ...anywhere() })
  for (;;) {
    await draft.saved()
    const problems = await api.json<Problem[]>('GET', `/worlds/${world}/problems`)
    const errors = problems.filter(({ severity }) => severity === 'error')
    if (errors.length === 0) return
    for (const { object, message } of errors) await draft.spawns.update(object?.id ?? assert.fail(message), anywhere())
  }
}

/** Throws if any two are alike, or any is empty. */
export async function countDistinctChunks(api: Studio, world: string): Promise<number> {
  const { hash } = await api.json<SnapshotInfo>('GET', `/worlds/${world}/snapshots/draft:${world}`)
  const terrain = await terrainOf(await StoredSnapshot.open(hash, api.blobsOf(world)))
  const hashes = await Promise.all(chunksIn(terrain.bounds).map((key) => terrain.hashOf(key)))
  assert.equal(new Set(hashes.filter(Boolean)).size, hashes.length, 'Two chunks are alike.')
  return hashes.length
}

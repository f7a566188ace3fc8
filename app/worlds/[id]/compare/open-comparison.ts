import { studio } from '@/app/data/studio'
import { KeptWorld } from '@/engine/build/diff/kept-world'
import { WorldDiff } from '@/engine/build/diff/world-diff'
import { STORED_COLLECTIONS, StoredSnapshot } from '@/engine/build/stored-snapshot'
import { StreamedTerrain } from '@/engine/world/streamed-terrain'
import type { ComparisonInfo, UserInfo, WorldInfo } from '@/server/api/types'
import { placeOf } from '../editor/address'
import { Editor } from '../editor/editor'
import { changesPath } from './links'

/** A frozen editor on `after`, which shows how that differs from `before`. */
export async function openComparison(
  world: string,
  user: UserInfo,
  refs: { before: string; after: string },
  draft: string | null,
): Promise<Editor> {
  const [changes, { role }] = await Promise.all([
    studio.json<Required<ComparisonInfo>>('GET', changesPath(world, refs.before, refs.after)),
    studio.json<WorldInfo>('GET', `/worlds/${world}`),
  ])
  const read = studio.blobsOf(world)
  const [before, after] = await Promise.all(
    [changes.before, changes.after].map(({ hash }) => StoredSnapshot.open(hash, read)),
  )
  const old = new KeptWorld()
  const [terrain] = await Promise.all([
    StreamedTerrain.open(before.root.terrain, read),
    old.moveTo(before, STORED_COLLECTIONS),
  ])
  const hasCamera = placeOf(location.hash).orbit !== undefined
  const editor = await Editor.openFrozen(world, { ...changes.after, draft: draft ?? changes.after.draft, role }, user)
  try {
    const sides = { before: { terrain, content: old.content, scenery: old.scenery }, after: editor.workbench.draft }
    editor.beginComparison(changes, await WorldDiff.open({ before, after }, sides)).arrive(hasCamera)
    return editor
  } catch (error) {
    editor.close()
    throw error
  }
}

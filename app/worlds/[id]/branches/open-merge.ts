import type { UserInfo } from '@/server/api/types'
import { Editor } from '../editor/editor'
import { askForPreview } from './merging'

/** An editor that shows what merging a source into a draft would give. */
export async function openMerge(world: string, user: UserInfo, source: string, target: string): Promise<Editor> {
  const preview = await askForPreview(world, { source, target })
  const takenAt = new Date().toISOString()
  const shown = { ref: `draft:${target}`, label: preview.ours.name, hash: preview.result, takenAt }
  const editor = await Editor.openFrozen(world, shown, user)
  editor.beginMerge(source, preview)
  return editor
}

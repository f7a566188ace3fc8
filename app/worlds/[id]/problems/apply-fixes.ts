import type { Fix } from '@/engine/build/checks/problem'
import { EditError } from '@/engine/draft/draft'
import type { ObjectChange } from '@/engine/draft/edit'
import { removeObjects } from '@/engine/draft/objects'
import type { Workbench } from '@/engine/tools/workbench'
import { isPlaced } from '@/engine/world/content'
import { randomId } from '@/engine/world/ids'

function changesFor({ draft, layers }: Workbench, { label, ...fix }: Fix): ObjectChange[] {
  if (fix.op === 'add') return [{ ...fix, op: 'put', id: randomId() }]
  const { collection, id } = fix
  // A malformed object has no value, but can be removed.
  if (!draft.valueOf(fix)) return fix.op === 'remove' ? [fix] : []
  if (!isPlaced(collection)) return [fix]
  if (layers.isLocked({ collection, id })) throw new EditError('That would change something on a locked layer.')
  return fix.op === 'remove' ? removeObjects(draft, [{ collection, id }]) : [fix]
}

/** As one step of undo. Returns whether anything was changed. */
export function applyFixes(workbench: Workbench, label: string, fixes: readonly Fix[]): boolean {
  try {
    const changes = fixes.flatMap((fix) => changesFor(workbench, fix))
    if (changes.length > 0) workbench.change(label, changes)
    return changes.length > 0
  } catch (error) {
    if (!(error instanceof EditError)) throw error
    workbench.tell(error.message)
    return false
  }
}

import { removeObjects } from '../../draft/objects'
import { PLACED_COLLECTIONS, type ObjectRef } from '../../world/content'
import type { EditAction } from '../action'
import type { Workbench } from '../workbench'
import { ARRANGE_ACTIONS } from './arrange-actions'
import { CLIPBOARD_ACTIONS, unlockedWithFollowers } from './clipboard-actions'
import { PREFAB_ACTIONS } from './prefab-actions'

function touchable({ draft, layers }: Workbench): ObjectRef[] {
  return PLACED_COLLECTIONS.flatMap((collection) =>
    [...draft.content[collection].keys()].map((id) => ({ collection, id })).filter((ref) => layers.canTouch(ref)),
  )
}

function selectSameKind(workbench: Workbench): void {
  const { draft, selection } = workbench
  // Areas have no kind, and so are all of one. So are routes.
  const kindOf = (ref: ObjectRef): string => `${ref.collection}/${draft.valueOf(ref)!.kind ?? ''}`
  const kinds = new Set(selection.objects.map(kindOf))
  workbench.inspect(touchable(workbench).filter((ref) => kinds.has(kindOf(ref))))
}

export const OBJECT_ACTIONS = {
  ...CLIPBOARD_ACTIONS,
  delete: {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    available: ({ workbench }) => workbench.hasEditableSelection,
    run: ({ workbench }) =>
      workbench.change(
        'Delete',
        removeObjects(workbench.draft, unlockedWithFollowers(workbench, workbench.selection.objects)),
      ),
  },
  selectAll: {
    label: 'Select all',
    keys: ['Ctrl+A'],
    forReviewers: true,
    available: ({ workbench }) => !workbench.busy,
    run: ({ workbench }) => workbench.inspect(touchable(workbench)),
  },
  selectSameKind: {
    label: 'Select all of the same kind',
    forReviewers: true,
    available: ({ workbench }) => !workbench.busy && workbench.selection.objects.length > 0,
    run: ({ workbench }) => selectSameKind(workbench),
  },
  ...ARRANGE_ACTIONS,
  ...PREFAB_ACTIONS,
} satisfies Record<string, EditAction>

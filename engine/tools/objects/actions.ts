import { removeObjects } from '../../draft/objects'
import type { EditAction } from '../action'

export const OBJECT_ACTIONS = {
  delete: {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    available: ({ workbench }) => workbench.hasEditableSelection,
    run: ({ workbench }) => workbench.change('Delete', removeObjects(workbench.draft, workbench.selection.unlocked)),
  },
} satisfies Record<string, EditAction>

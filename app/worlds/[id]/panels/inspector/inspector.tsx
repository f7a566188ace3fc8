import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import type { Editor } from '../../editor/editor'
import { ActionTextButton } from '../action-controls'
import { SelectionFields } from './selection-fields'
import { ToolOptions, ToolPanel } from './tool-options'

/** Whatever the tool in hand needs: its options, or the selection's fields. */
export function Inspector({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  useSignals(workbench.changed)
  return (
    <div className="flex flex-col gap-2 *:min-w-0">
      {!workbench.tool ? (
        <>
          <h2 className="font-semibold">Playtest</h2>
          <p className="text-muted">
            {editor.frozen
              ? `This is the real game, running on “${editor.frozen.label}”.`
              : 'This is the real game, running on the draft. What anyone changes reaches it at once.'}
          </p>
          {workbench.canEdit && (
            <p className="text-muted">
              Pick up a tool to edit without leaving the game, and press Escape to walk again.
            </p>
          )}
          <div className="mt-1 flex">
            <ActionTextButton editor={editor} name="restartPlaytest" />
          </div>
        </>
      ) : workbench.tool.picksObjects ? (
        <>
          {workbench.canEdit && (
            <div className="-mx-3 mb-1 grid gap-2 border-b border-line px-3 pb-3 *:min-w-0">
              <ToolOptions editor={editor} />
            </div>
          )}
          <SelectionFields editor={editor} />
        </>
      ) : (
        <ToolPanel editor={editor} />
      )}
    </div>
  )
}

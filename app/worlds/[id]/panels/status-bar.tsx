import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Keys } from '@/app/ui/keys'
import { nearestKnownHeight } from '@/engine/world/terrain'
import { ACTIONS } from '../editor/actions'
import type { Editor } from '../editor/editor'

const CAMERA_HINT = 'Scroll to zoom · middle-drag or Space pans · Alt-drag orbits'

export function StatusBar({ editor }: { editor: Editor }): ReactNode {
  const { workbench, viewport, shown } = editor
  const { tool, pointer, draft, canEdit } = workbench
  useSignals(workbench.changed, viewport.pointed, draft.changed)
  const { ground } = pointer
  const height = ground && nearestKnownHeight(draft.terrain, ground.x, ground.y)
  const hint = !tool
    ? 'You are playing the draft. Edits reach you as they are made.'
    : canEdit
      ? tool.hint
      : 'Click an object to inspect it. Tab plays the draft.'
  return (
    <footer className="flex h-7 shrink-0 items-center gap-5 border-t border-line bg-panel px-3 text-xs whitespace-nowrap text-muted">
      <span className="min-w-0 flex-1 truncate">{hint}</span>
      {!shown.playing && <span className="max-xl:hidden">{CAMERA_HINT}</span>}
      <span role="note" aria-label="Under the pointer" className="w-36 max-sm:hidden text-right text-ink tabular-nums">
        {ground && `${Math.floor(ground.x)}, ${Math.floor(ground.y)} · ${height?.toFixed(2)} m`}
      </span>
      <button
        type="button"
        className="flex items-center gap-1.5 hover:text-ink max-sm:hidden"
        onClick={() => ACTIONS.shortcuts.run(editor)}
      >
        Shortcuts <Keys keys="?" />
      </button>
    </footer>
  )
}

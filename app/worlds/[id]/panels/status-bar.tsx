import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Keys } from '@/app/ui/keys'
import { nearestKnownHeight } from '@/engine/world/terrain'
import { ACTIONS } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { describePermission } from '../editor/tile-permissions'

const CAMERA_HINT = 'Scroll zooms · Space or middle-drag pans · Alt-drag orbits · right-drag flies'

export function StatusBar({ editor }: { editor: Editor }): ReactNode {
  const { workbench, viewport } = editor
  const { tool, pointer, draft, canEdit, sketch } = workbench
  useSignals(workbench.changed, viewport.pointed, draft.changed)
  const ground = pointer.handle ? undefined : pointer.ground
  const height = ground && nearestKnownHeight(draft.terrain, ground.x, ground.y)
  const hint = !tool
    ? editor.playtest?.mode === 'replay'
      ? `You are watching a recording.${editor.frozen ? '' : ' The ground and the scenery are drawn as the draft has them now.'}`
      : editor.frozen
        ? `You are playing “${editor.frozen.label}”.`
        : 'You are playing the draft. Edits reach you as they are made.'
    : sketch
      ? 'Enter or a double click finishes · Backspace takes a point back · Escape cancels'
      : canEdit
        ? CAMERA_HINT
        : `Click an object to inspect it · Tab plays · ${CAMERA_HINT}`
  return (
    <footer className="flex h-7 shrink-0 items-center gap-4 border-t border-line bg-panel px-3 text-xs whitespace-nowrap text-muted">
      <span className="min-w-0 flex-1 truncate">{hint}</span>
      <span role="note" aria-label="Permission under the pointer" className="max-w-2/5 truncate max-md:hidden">
        {ground && describePermission(draft, ground)}
      </span>
      <span
        role="note"
        aria-label="Under the pointer"
        className="min-w-32 text-right text-ink tabular-nums max-sm:hidden"
      >
        {ground && `${Math.floor(ground.x)}, ${Math.floor(ground.y)} · ${height?.toFixed(2)} m`}
      </span>
      <button
        type="button"
        className="flex h-full items-center gap-1.5 -outline-offset-2 hover:text-ink max-sm:hidden"
        onClick={() => ACTIONS.shortcuts.run(editor)}
      >
        Shortcuts <Keys keys="?" />
      </button>
    </footer>
  )
}

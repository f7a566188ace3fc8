import { Eye, EyeOff, Lock, LockOpen, Trash2 } from 'lucide-react'
import type { MouseEvent, ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { IconButton } from '@/app/ui/button'
import type { Workbench } from '@/engine/tools/workbench'
import type { Editor } from '../../editor/editor'

/** A standard layer takes each object back to the standard one for its sort. */
export function moveToLayer(workbench: Workbench, id: string | undefined): void {
  const { selection, layers } = workbench
  const layer = id === undefined || layers.isStandard(id) ? null : id
  workbench.change(
    'Move to a layer',
    selection.unlocked.map((ref) => ({ op: 'set', ...ref, fields: { layer } })),
  )
}

/** Its objects stay, and fall back to their standard layers. */
export function removeLayer({ workbench, outline }: Editor, id: string): void {
  const count = outline.membersOf(id).length
  workbench.change('Remove a layer', [{ op: 'remove', collection: 'layers', id }])
  if (count > 0) workbench.tell(`The layer is gone. Its ${counted(count, 'object')} went back to the standard layers.`)
}

/** Alt and a click on the eye shows that layer alone. */
export function LayerControls({
  editor,
  layer,
  current,
}: {
  editor: Editor
  layer: string
  current: boolean
}): ReactNode {
  const { workbench } = editor
  const { layers, canEdit } = workbench
  const { name, locked = false } = layers.get(layer) ?? {}
  const hidden = layers.hidden.has(layer)
  function toggleHidden({ altKey }: MouseEvent): void {
    const others = layers.all.map(([id]) => id).filter((id) => id !== layer)
    if (altKey) layers.hide(!hidden && others.every((id) => layers.hidden.has(id)) ? [] : others)
    else layers.hide(hidden ? [...layers.hidden].filter((id) => id !== layer) : [...layers.hidden, layer])
  }
  const tabIndex = current ? 0 : -1
  const stop = (event: MouseEvent): void => event.stopPropagation()
  return (
    <span className="ml-auto flex shrink-0 *:size-6" onClick={stop} onDoubleClick={stop}>
      {canEdit && !layers.isStandard(layer) && (
        <IconButton
          icon={Trash2}
          label={`Remove the layer ${name}`}
          tabIndex={-1}
          className="hidden! group-hover/row:grid!"
          onClick={() => removeLayer(editor, layer)}
        />
      )}
      {(canEdit || locked) && (
        <IconButton
          icon={locked ? Lock : LockOpen}
          label={`Lock ${name}`}
          aria-pressed={locked}
          tabIndex={tabIndex}
          disabled={!canEdit}
          className={
            locked
              ? 'text-accent! opacity-100!'
              : 'opacity-0 group-hover/row:opacity-100 focus-visible:opacity-100 pointer-coarse:opacity-100'
          }
          onClick={() =>
            workbench.change(locked ? 'Unlock a layer' : 'Lock a layer', [layers.edit(layer, { locked: !locked })])
          }
        />
      )}
      <IconButton
        icon={hidden ? EyeOff : Eye}
        label={`Hide ${name}`}
        aria-pressed={hidden}
        tabIndex={tabIndex}
        className={hidden ? 'text-accent!' : ''}
        onClick={toggleHidden}
      />
    </span>
  )
}

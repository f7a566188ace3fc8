import { Box, ChevronRight, Layers, Package, PawPrint, Pentagon, Waypoints, type LucideIcon } from 'lucide-react'
import { useMemo, useRef, useState, type DragEvent, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { modifiersOf } from '@/app/stage/pane-input'
import { poseOf } from '@/engine/draft/objects'
import { attachTo } from '@/engine/tools/objects/arrange-actions'
import { attempt } from '@/engine/tools/objects/attempt'
import type { OutlineRow } from '@/engine/tools/outline'
import { keyOf } from '@/engine/tools/selection'
import type { Modifiers } from '@/engine/view/input'
import type { ObjectRef, PlacedCollection } from '@/engine/world/content'
import type { Editor } from '../../editor/editor'
import { useCollections } from '../use-collections'
import { LayerControls, moveToLayer } from './layer-controls'

export const ROW_HEIGHT = 26
const ROW_DRAG = 'application/x-worldloom-selection'
const ICONS: Record<PlacedCollection, LucideIcon> = {
  scenery: Box,
  spawns: PawPrint,
  areas: Pentagon,
  routes: Waypoints,
}

interface RowProps {
  editor: Editor
  row: OutlineRow
  top: number
  /** Only the tree's current row has one. */
  id: string | undefined
  onPick(modifiers: Modifiers): void
  onFrame(): void
  onRenamed(): void
}

export function OutlinerRow({ editor, row, top, id, onPick, onFrame, onRenamed }: RowProps): ReactNode {
  const { outline, workbench, renaming } = editor
  const { selection, layers, draft, canEdit } = workbench
  const [dropping, setDropping] = useState(false)
  const name = outline.nameOf(row)
  const layer = row.type === 'layer' ? row.layer : undefined
  const [ref] = row.type === 'object' ? [row.ref] : row.type === 'kind' ? row.members : []
  const { objects } = selection
  const selected = useMemo(
    () =>
      row.type === 'object'
        ? selection.has(row.ref)
        : row.type === 'kind' && objects.length >= row.count && [...row.members].every((each) => selection.has(each)),
    [row, selection, objects],
  )
  const hidden = ref ? layers.isHidden(ref) : layers.hidden.has(layer!)
  const isPrefab =
    ref?.collection === 'scenery' && draft.content.prefabs.has(draft.content.scenery.get(ref.id)?.kind ?? '')
  const Icon = !ref ? Layers : isPrefab ? Package : ICONS[ref.collection]
  const active = layer !== undefined && layer === layers.active
  const beingRenamed = renaming && ('layer' in renaming ? renaming.layer === layer : keyOf(renaming.object) === row.key)

  function dragOver(event: DragEvent): void {
    if (!event.dataTransfer.types.includes(ROW_DRAG)) return
    const isScenery = ({ collection }: ObjectRef): boolean => collection === 'scenery'
    const leads = row.type === 'object' && !selected && isScenery(row.ref) && selection.unlocked.some(isScenery)
    if (layer === undefined && !leads) return
    event.preventDefault()
    setDropping(event.type === 'dragover')
    if (event.type !== 'drop') return
    attempt(() => (leads ? attachTo(workbench, row.ref) : moveToLayer(workbench, layer)))(editor)
    if (leads && !row.open) outline.toggle(row.key)
  }
  function rename(text: string | undefined): void {
    editor.rename(undefined)
    onRenamed()
    const mustHaveOne = !ref || ref.collection === 'areas' || ref.collection === 'routes'
    if (text === undefined || text === name || (text === '' && mustHaveOne)) return
    workbench.change('Rename', [
      ref
        ? { op: 'set', collection: ref.collection, id: ref.id, fields: { name: text || null } }
        : layers.edit(layer!, { name: text }),
    ])
  }
  return (
    <div
      id={id}
      role="treeitem"
      aria-label={name}
      aria-level={row.level}
      aria-expanded={row.open}
      aria-selected={selected}
      aria-current={active || undefined}
      title={active ? 'New objects go into this layer' : undefined}
      draggable={canEdit && layer === undefined && !beingRenamed}
      onDragStart={(event) => (
        event.dataTransfer.setData(ROW_DRAG, row.key),
        selected || onPick(modifiersOf(event.nativeEvent))
      )}
      onContextMenu={(event) => {
        event.preventDefault()
        if (!ref) return
        if (!selected) onPick(modifiersOf(event.nativeEvent))
        editor.openMenu({ x: event.clientX, y: event.clientY })
      }}
      onDragOver={dragOver}
      onDragLeave={dragOver}
      onDrop={dragOver}
      onClick={(event) => onPick(modifiersOf(event.nativeEvent))}
      onDoubleClick={() =>
        layer !== undefined && canEdit && !layers.isStandard(layer) ? editor.rename({ layer }) : onFrame()
      }
      style={{ top, height: ROW_HEIGHT, paddingLeft: (row.level - 1) * 12 }}
      className={`group/row absolute inset-x-0 flex items-center gap-1 rounded pr-1 outline-accent -outline-offset-1 hover:bg-raised aria-selected:bg-accent/20 ${id ? 'group-focus-visible/tree:outline' : ''} ${dropping ? 'outline' : ''} ${hidden ? 'text-muted' : ''}`}
    >
      <span
        aria-hidden
        className={`grid h-full w-4.5 shrink-0 place-items-center text-muted hover:text-ink ${row.open === undefined ? 'invisible' : ''}`}
        onClick={(event) => (event.stopPropagation(), outline.toggle(row.key))}
        onDoubleClick={(event) => event.stopPropagation()}
      >
        <ChevronRight size={13} className={row.open ? 'rotate-90' : ''} />
      </span>
      <Icon size={13} className={`mr-0.5 shrink-0 ${active || selected ? 'text-accent' : 'text-muted'}`} />
      {beingRenamed ? (
        <NameInput name={name} onDone={rename} />
      ) : (
        <span className={`truncate ${ref ? '' : 'font-medium'} ${active ? 'text-accent' : ''}`}>{name}</span>
      )}
      {row.type !== 'object' && !beingRenamed && (
        <span className="ml-0.5 text-[11px] text-muted tabular-nums">{formatNumber(row.count)}</span>
      )}
      {row.type === 'object' && row.level > 2 && !beingRenamed && <Place editor={editor} row={row} />}
      {layer !== undefined && !beingRenamed && (
        <LayerControls editor={editor} layer={layer} current={id !== undefined} />
      )}
    </div>
  )
}

/** Tells one oak from the next. */
function Place({
  editor: {
    workbench: { draft },
  },
  row,
}: {
  editor: Editor
  row: Extract<OutlineRow, { type: 'object' }>
}): ReactNode {
  useCollections(draft, row.ref.collection)
  const pose = poseOf(draft, row.ref)
  return (
    pose && (
      <span className="ml-auto pl-1 text-[11px] whitespace-nowrap text-muted tabular-nums">
        {Math.round(pose.x)}, {Math.round(pose.y)}
      </span>
    )
  )
}

function NameInput({ name, onDone }: { name: string; onDone(text: string | undefined): void }): ReactNode {
  const done = useRef(false)
  function finish(text: string | undefined): void {
    if (done.current) return
    done.current = true
    onDone(text?.trim())
  }
  return (
    <input
      aria-label="New name"
      autoFocus
      defaultValue={name}
      maxLength={80}
      className="control h-6! px-1!"
      onFocus={({ target }) => target.select()}
      onClick={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
      onBlur={({ target }) => finish(target.value)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'Escape') return
        event.preventDefault()
        finish(event.key === 'Enter' ? event.currentTarget.value : undefined)
      }}
    />
  )
}

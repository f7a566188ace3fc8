import { useVirtualizer } from '@tanstack/react-virtual'
import { ListPlus } from 'lucide-react'
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { modifiersOf } from '@/app/stage/pane-input'
import { IconButton } from '@/app/ui/button'
import { SearchField } from '@/app/ui/search-field'
import type { OutlineRow } from '@/engine/tools/outline'
import { keyOf } from '@/engine/tools/selection'
import type { Modifiers } from '@/engine/view/input'
import { clamp } from '@/engine/world/coordinates'
import { ACTIONS, runAction } from '../../editor/actions'
import type { Editor } from '../../editor/editor'
import { EmptyNote } from '../rows'
import { removeLayer } from './layer-controls'
import { OutlinerRow, ROW_HEIGHT } from './outliner-row'

const PAGE = 15

/** Only the rows in view exist, so the focus stays on the tree, which names its current row. */
export function Outliner({ editor }: { editor: Editor }): ReactNode {
  const { outline, workbench, renaming } = editor
  const { selection, layers, canEdit } = workbench
  useSignals(outline.changed, selection.changed, layers.changed, workbench.changed)
  const { rows } = outline
  const id = useId()
  const scroller = useRef<HTMLDivElement>(null)
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  })
  const [currentKey, setCurrentKey] = useState<string>()
  const anchor = useRef<string>(undefined)
  const selectingHere = useRef(false)
  const indexOf = (key: string | undefined): number => rows.findIndex((row) => row.key === key)

  // What is picked in the view is brought into sight here.
  useEffect(() => {
    function reveal(): void {
      const [ref, another] = selection.objects
      if (selectingHere.current || !ref || another) return
      const index = outline.reveal(ref)
      setCurrentKey((anchor.current = keyOf(ref)))
      if (index >= 0) requestAnimationFrame(() => list.scrollToIndex(index))
    }
    reveal()
    return selection.changed.listen(reveal)
  }, [selection, outline, list])
  useEffect(() => {
    if (!renaming) return
    const index =
      'object' in renaming
        ? outline.reveal(renaming.object)
        : outline.rows.findIndex((row) => row.type === 'layer' && row.layer === renaming.layer)
    requestAnimationFrame(() => list.scrollToIndex(index))
  }, [renaming, outline, list])

  function pick(row: OutlineRow, { shift, ctrl }: Modifiers): void {
    setCurrentKey(row.key)
    if (row.type === 'layer') return layers.activate(row.layer)
    const ends = [indexOf(shift ? anchor.current : undefined), indexOf(row.key)]
    const range =
      ends[0] < 0
        ? [row]
        : rows
            .slice(Math.min(...ends), Math.max(...ends) + 1)
            .filter(({ type, open }) => type === 'object' || (type === 'kind' && !open))
    const objects = range.flatMap((each) => outline.objectsOf(each))
    if (ends[0] < 0) anchor.current = row.key
    selectingHere.current = true
    if (ctrl && row.type === 'object') selection.toggle(objects[0])
    else selection.set(ctrl ? [...selection.objects, ...objects] : objects)
    selectingHere.current = false
    if (!workbench.tool?.picksObjects) workbench.chooseTool('move')
  }

  function frame(row: OutlineRow): void {
    if (row.type === 'layer') selection.set(outline.objectsOf(row))
    if (selection.objects.length > 0) ACTIONS.frameSelection.run(editor)
  }

  function onKey(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return
    const at = indexOf(currentKey)
    const row: OutlineRow | undefined = rows[at]
    const go = (index: number): void => {
      const to = clamp(index, 0, rows.length - 1)
      if (rows[to].type === 'object') pick(rows[to], { ...modifiersOf(event.nativeEvent), ctrl: false })
      else setCurrentKey(rows[to].key)
      list.scrollToIndex(to)
    }
    const ownLayer = row?.type === 'layer' && canEdit && !layers.isStandard(row.layer) ? row.layer : undefined
    const keys: Record<string, (() => void) | false | undefined> = {
      ArrowDown: () => go(at + 1),
      ArrowUp: () => go(at - 1),
      PageDown: () => go(at + PAGE),
      PageUp: () => go(at - PAGE),
      Home: () => go(0),
      End: () => go(rows.length),
      ArrowRight: row && (() => (row.open === false ? outline.toggle(row.key) : row.open && go(at + 1))),
      ArrowLeft:
        row &&
        (() =>
          row.open
            ? outline.toggle(row.key)
            : row.level > 1 && go(rows.findLastIndex(({ level }, index) => index < at && level < row.level))),
      ' ': row && (() => pick(row, modifiersOf(event.nativeEvent))),
      Enter: row && (() => (pick(row, modifiersOf(event.nativeEvent)), frame(row))),
      F2: ownLayer !== undefined && (() => editor.rename({ layer: ownLayer })),
      Delete: ownLayer !== undefined && (() => removeLayer(editor, ownLayer)),
    }
    const act = rows.length > 0 && Object.hasOwn(keys, event.key) && keys[event.key]
    if (!act) return
    event.preventDefault()
    act()
  }

  const shown = list.getVirtualItems().filter(({ index }) => index < rows.length)
  return (
    <>
      <div className="flex items-center gap-0.5 p-2">
        <SearchField
          label="Search the objects"
          value={outline.searchText}
          onChange={(text) => (outline.find(text), list.scrollToOffset(0))}
          onKeyDown={({ key }) => key === 'ArrowDown' && scroller.current?.focus()}
        />
        {canEdit && (
          <IconButton
            icon={ListPlus}
            label={ACTIONS.newLayer.label}
            onClick={() => runAction(ACTIONS.newLayer, editor)}
          />
        )}
      </div>
      {rows.length === 0 && (
        <div className="px-2">
          <EmptyNote>No object has that in its name or its kind.</EmptyNote>
        </div>
      )}
      <div
        ref={scroller}
        role={rows.length > 0 ? 'tree' : 'group'}
        aria-label="Objects"
        aria-multiselectable={rows.length > 0 || undefined}
        aria-activedescendant={shown.some(({ index }) => rows[index].key === currentKey) ? id : undefined}
        tabIndex={0}
        onKeyDown={onKey}
        onFocus={() => currentKey ?? setCurrentKey(rows[0]?.key)}
        className="group/tree min-h-0 flex-1 overflow-y-auto px-1 outline-none"
      >
        <div role="none" className="relative" style={{ height: list.getTotalSize() }}>
          {shown.map(({ index, start }) => {
            const row = rows[index]
            const current = row.key === currentKey
            return (
              <OutlinerRow
                key={row.key}
                editor={editor}
                row={row}
                top={start}
                id={current ? id : undefined}
                onPick={(modifiers) => pick(row, modifiers)}
                onFrame={() => frame(row)}
                onRenamed={() => scroller.current?.focus()}
              />
            )
          })}
        </div>
      </div>
    </>
  )
}

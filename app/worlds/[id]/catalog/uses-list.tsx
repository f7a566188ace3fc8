import { MapPin, type LucideIcon } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { capitalised, counted, formatNumber } from '@/app/data/format'
import { Button } from '@/app/ui/button'
import { ErrorNote } from '@/app/ui/form'
import { entryName } from '@/engine/draft/catalog-entries'
import type { Uses } from '@/engine/draft/catalog-uses'
import { nameOf, poseOf } from '@/engine/draft/objects'
import type { ObjectRef } from '@/engine/world/content'
import type { Point } from '@/engine/world/coordinates'
import { centreOf, extentOf } from '@/engine/world/polygon'
import type { Editor } from '../editor/editor'
import { placeInCatalog, SECTIONS, tally, type CatalogPlace } from './sections'
import type { PaintedTiles } from './use-painted-tiles'

const PAGE = 50
/** Metres that are shown around a place. */
const SURROUNDINGS = 8

interface UseRow {
  icon: LucideIcon
  name: string
  detail: string
  onClick(): void
}

const placeText = ({ x, y }: Point): string => `${Math.round(x)}, ${Math.round(y)}`

function goTo(editor: Editor, places: Point[], selected: ObjectRef[], reach = 0): void {
  const extent = extentOf(places)
  editor.openDialog(undefined)
  editor.workbench.inspect(selected)
  editor.lookAt(centreOf(extent), SURROUNDINGS + reach + Math.hypot(extent.width, extent.height) / 2)
}

function Rows({ count, rowAt }: { count: number; rowAt(index: number): UseRow }): ReactNode {
  const [limit, setLimit] = useState(PAGE)
  return (
    <ul className="-mx-1.5 min-h-0 overflow-y-auto empty:hidden">
      {Array.from({ length: Math.min(count, limit) }, (_, index) => {
        const { icon: Icon, name, detail, onClick } = rowAt(index)
        return (
          <li key={index}>
            <button
              type="button"
              className="flex h-7 w-full items-center gap-2 rounded px-1.5 text-left -outline-offset-2 hover:bg-raised"
              onClick={onClick}
            >
              <Icon size={14} className="shrink-0 text-muted" />
              <span className="flex-1 truncate">{name}</span>
              <span className="max-w-2/5 truncate text-xs text-muted tabular-nums">{detail}</span>
            </button>
          </li>
        )
      })}
      {count > limit && (
        <li>
          <Button look="quiet" className="w-full" onClick={() => setLimit(limit + PAGE)}>
            Show more ({formatNumber(count - limit)} left)
          </Button>
        </li>
      )}
    </ul>
  )
}

interface UsesListProps {
  editor: Editor
  uses: Uses
  painted: PaintedTiles | undefined
  open(place: CatalogPlace): void
}

/** A click on an entry opens it. A click on a place closes the catalog and goes there. */
export function UsesList({ editor, uses, painted, open }: UsesListProps): ReactNode {
  const { draft } = editor.workbench
  const { placed } = uses
  const entries = [...uses.entries, ...uses.lines]
  if (painted) return <PaintedPlaces editor={editor} painted={painted} />
  if (entries.length + placed.length === 0) return <p className="text-muted">Nothing uses it.</p>
  const show = (refs: ObjectRef[]): void =>
    goTo(
      editor,
      refs.flatMap((ref) => poseOf(draft, ref) ?? []),
      refs,
    )
  function rowAt(index: number): UseRow {
    const [key, ref] = [entries[index], placed[index - entries.length]]
    if (!key)
      return {
        icon: MapPin,
        name: nameOf(draft, ref),
        detail: placeText(poseOf(draft, ref)!),
        onClick: () => show([ref]),
      }
    const place = placeInCatalog(draft.content, key)
    const onClick = (): void => place && open(place)
    if (key.collection === 'lines' || !place) {
      const detail = place ? entryName(draft.content, place) : 'No dialogue'
      return { icon: SECTIONS.dialogues.icon, name: draft.content.lines.get(key.id)!.text, detail, onClick }
    }
    const { icon, noun } = SECTIONS[place.collection]
    const detail = key.collection === 'renderables' ? 'Variant' : capitalised(noun)
    return { icon, name: entryName(draft.content, place), detail, onClick }
  }
  return (
    <>
      <p>
        {tally([...entries, ...placed])}.{' '}
        {placed.length > 1 && (
          <button
            type="button"
            className="rounded-xs font-medium text-accent underline underline-offset-2"
            onClick={() => show(placed)}
          >
            Select all
          </button>
        )}
      </p>
      <Rows count={entries.length + placed.length} rowAt={rowAt} />
    </>
  )
}

function PaintedPlaces({ editor, painted }: { editor: Editor; painted: PaintedTiles }): ReactNode {
  const { squares, progress, error, start } = painted
  if (progress !== undefined)
    return (
      <label className="grid gap-1.5 text-muted">
        Searching every tile…
        <progress
          value={progress}
          className="h-1.5 w-full appearance-none overflow-hidden rounded-full bg-hover [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-hover [&::-webkit-progress-value]:bg-accent"
        />
      </label>
    )
  if (!squares)
    return (
      <>
        {error ? (
          <ErrorNote>The search failed. {error}</ErrorNote>
        ) : (
          <p className="text-muted">This world is large, so its tiles have not been searched yet.</p>
        )}
        <Button onClick={start}>Search every tile</Button>
      </>
    )
  if (squares.length === 0) return <p className="text-muted">No tile has it.</p>
  function rowAt(index: number): UseRow {
    const { tiles, place } = squares![index]
    const onClick = (): void => goTo(editor, [place], [], Math.min(40, Math.sqrt(tiles)))
    return { icon: MapPin, name: counted(tiles, 'tile'), detail: `around ${placeText(place)}`, onClick }
  }
  return (
    <>
      <p>
        {counted(
          squares.reduce((sum, { tiles }) => sum + tiles, 0),
          'tile',
        )}
        .
      </p>
      <Rows count={squares.length} rowAt={rowAt} />
    </>
  )
}

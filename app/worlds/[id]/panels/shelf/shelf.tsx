import { Pencil, Plus } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { IconButton } from '@/app/ui/button'
import { Choice } from '@/app/ui/field'
import { SearchField } from '@/app/ui/search-field'
import type { Editor } from '../../editor/editor'
import { EmptyNote, Heading } from '../rows'
import { useCollections } from '../use-collections'
import {
  choose,
  isChosen,
  sectionFor,
  SHELF_DRAG,
  shelfItems,
  takeUp,
  type Section,
  type ShelfItem,
} from './shelf-items'
import { EntryPicture } from '../../catalog/entry-picture'

/** A world may have thousands of grounds. Past this many, the search finds the rest. */
const MOST_SHOWN = 200
const SECTIONS = [['scenery', 'Scenery'], ['spawns', 'Spawns'], ['grounds', 'Ground']] as const // prettier-ignore
const COLLECTION_OF = { scenery: 'sceneryKinds', spawns: 'entityKinds', grounds: 'grounds' } as const

export function Shelf({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  const { draft, canEdit } = workbench
  useSignals(workbench.changed)
  useCollections(draft, 'grounds', 'sceneryKinds', 'entityKinds', 'items', 'prefabs')
  const wanted = sectionFor(workbench)
  const [section, setSection] = useState<Section>(wanted ?? 'scenery')
  const [search, setSearch] = useState('')
  useEffect(() => wanted && setSection(wanted), [wanted])
  useEffect(() => setSearch(''), [section])
  const grid = useRef<HTMLDivElement>(null)
  const { toolName, options } = workbench
  useEffect(
    () => void grid.current?.querySelector('[aria-pressed=true]')?.scrollIntoView({ block: 'nearest' }),
    [section, toolName, options.sceneryKind, options.entityKind, options.ground],
  )

  const items = shelfItems(draft.content, section)
  const found = items.filter(({ name, category }) =>
    `${name} ${category}`.toLowerCase().includes(search.trim().toLowerCase()),
  )
  const shown = found.slice(0, MOST_SHOWN)
  const edit = (item?: ShelfItem): void =>
    editor.openDialog({ name: 'catalog', collection: item?.collection ?? COLLECTION_OF[section], id: item?.id })
  return (
    <>
      <div className="grid gap-1.5 p-2 *:min-w-0">
        <Choice label="Section" value={section} options={SECTIONS} onChange={setSection} />
        <div className="flex items-center gap-0.5">
          <SearchField label="Search the catalog" value={search} onChange={setSearch} />
          {canEdit && (
            <IconButton
              icon={Plus}
              label={section === 'grounds' ? 'Add ground' : 'Import model'}
              onClick={() => editor.openDialog({ name: section === 'grounds' ? 'ground' : 'model' })}
            />
          )}
          <IconButton
            icon={Pencil}
            label={canEdit ? 'Edit the catalog' : 'Look through the catalog'}
            onClick={() => edit(items.find((item) => isChosen(workbench, item)))}
          />
        </div>
      </div>
      <div ref={grid} className="grid min-h-0 flex-1 scroll-py-8 content-start gap-3 overflow-y-auto px-2 pt-1 pb-3">
        {found.length === 0 && (
          <EmptyNote>Nothing here matches that. Try another section, or import a model.</EmptyNote>
        )}
        {[...new Set(shown.map(({ category }) => category))].map((category) => (
          <section key={category} className="grid gap-1.5">
            <Heading level={2}>{category}</Heading>
            <div className="grid grid-cols-[repeat(auto-fill,minmax(4rem,1fr))] gap-1">
              {shown
                .filter((item) => item.category === category)
                .map((item) => (
                  <button
                    key={item.id}
                    type="button"
                    title={item.name}
                    aria-pressed={isChosen(workbench, item)}
                    draggable={canEdit && section !== 'grounds'}
                    onDragStart={({ dataTransfer }) => {
                      dataTransfer.setData(SHELF_DRAG, item.id)
                      dataTransfer.effectAllowed = 'copy'
                      takeUp(workbench, item)
                    }}
                    onClick={() => (canEdit ? choose(workbench, item) : edit(item))}
                    onContextMenu={(event) => (event.preventDefault(), edit(item))}
                    className="grid min-w-0 content-start gap-0.5 rounded-lg border border-transparent bg-raised p-1 text-[11px] text-muted -outline-offset-1 hover:bg-hover hover:text-ink aria-pressed:border-accent aria-pressed:text-ink"
                  >
                    <EntryPicture editor={editor} {...item} />
                    <span className="line-clamp-2 self-start leading-tight wrap-anywhere">{item.name}</span>
                  </button>
                ))}
            </div>
          </section>
        ))}
        {found.length > shown.length && (
          <p className="text-center text-muted">
            Search to find the other {formatNumber(found.length - shown.length)}.
          </p>
        )}
      </div>
    </>
  )
}

import { Copy, MousePointerClick, Paintbrush, Trash2 } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { capitalised, relativeTime } from '@/app/data/format'
import { lazyPart, NotFetched } from '@/app/ui/lazy-part'
import { Button } from '@/app/ui/button'
import { toast } from '@/app/ui/toasts'
import { baseGroundOf, deleteEntry } from '@/engine/draft/catalog-deletion'
import { duplicateEntry, editEntry, entryName, type EntryKey } from '@/engine/draft/catalog-entries'
import type { PaintedSquare } from '@/engine/draft/catalog-ground-search'
import { usesOf } from '@/engine/draft/catalog-uses'
import type { Fields } from '@/engine/draft/edit'
import { canonicalJson } from '@/engine/world/binary'
import type { CatalogCollection } from '@/engine/world/catalog'
import type { ObjectOf } from '@/engine/world/content'
import type { Editor } from '../editor/editor'
import { Heading } from '../panels/rows'
import { takeUp } from '../panels/shelf/shelf-items'
import { useCollections } from '../panels/use-collections'
import { DeleteDialog } from './delete-dialog'
import { DialogueForm } from './dialogue/dialogue-form'
import { attempt, type FormProps } from './entry-form'
import { EntryPreview } from './entry-picture'
import { GroundForm } from './ground-form'
import { EntityKindForm, SceneryKindForm } from './kind-forms'
import { LookForm } from './look-form'
import { ItemForm, SkillForm } from './play-forms'
import { PrefabForm } from './prefab-form'
import { SECTIONS } from './sections'
import { usePaintedTiles } from './use-painted-tiles'
import { UsesList } from './uses-list'

// It brings the simulation with it.
const TryIt = lazyPart(async () => (await import('./dialogue/try-it')).TryIt, {
  failed: () => (
    <div className="flex-[3] p-4">
      <NotFetched what="The rehearsal" />
    </div>
  ),
  loading: <div className="flex-[3]" />,
})

const FORMS: { [Name in CatalogCollection]: (props: FormProps<ObjectOf<Name>>) => ReactNode } = {
  grounds: GroundForm,
  renderables: LookForm,
  sceneryKinds: SceneryKindForm,
  entityKinds: EntityKindForm,
  prefabs: PrefabForm,
  items: ItemForm,
  skills: SkillForm,
  dialogues: DialogueForm,
}

interface EntryEditorProps extends EntryKey, Pick<FormProps<Fields>, 'open' | 'sought'> {
  editor: Editor
  /** It has just been made, so its name is ready to be typed over. */
  fresh: boolean
  onDeleted(): void
}

/** An entry that exists: its form, its preview and its uses. */
export function EntryEditor({ editor, collection, id, fresh, sought, open, onDeleted }: EntryEditorProps): ReactNode {
  const { workbench } = editor
  const { draft, history, layers, canEdit } = workbench
  const key = { collection, id }
  useCollections(draft, 'scenery', 'spawns', 'areas')
  const painted = usePaintedTiles(editor, key)
  const [deleting, setDeleting] = useState(false)
  const form = useRef<HTMLDivElement>(null)
  useEffect(() => void (fresh && form.current?.querySelector('input')?.focus()), [fresh])
  const entry = draft.valueOf(key)
  if (!entry) return null

  const name = entryName(draft.content, key)
  const uses = usesOf(draft.content, key)
  const signed = draft.lastChangeOf(key)
  const isBase = collection === 'grounds' && id === baseGroundOf(draft.content)
  const Form = FORMS[collection] as (props: FormProps<Fields>) => ReactNode

  function set(fields: Fields): void {
    const change = editEntry(draft, key, fields)
    const differs = ([field, value]: [string, unknown]): boolean =>
      canonicalJson(value) !== canonicalJson(draft.valueOf(key)![field] ?? null)
    if (Object.entries(fields).some(differs)) workbench.change(`Edit ${name}`, [change])
  }
  function duplicate(): void {
    const changes = duplicateEntry(draft, key)
    workbench.change(`Duplicate ${name}`, changes)
    open({ collection, id: changes.at(-1)!.id }, true)
  }
  function remove(replacement?: string, squares?: PaintedSquare[]): void {
    if (!workbench.canEdit) return
    deleteEntry(draft, history, { ...key, replacement, painted: squares, isLocked: (ref) => layers.isLocked(ref) })
    toast(`${name} was deleted. Undo brings it back.`)
    onDeleted()
  }
  function askToDelete(): void {
    if (!painted && Object.values(uses).every(({ length }) => length === 0)) return attempt(remove)
    if (painted && painted.progress === undefined && !painted.squares) painted.start()
    setDeleting(true)
  }

  const usesList = <UsesList {...{ editor, uses, painted, open }} />
  return (
    <>
      <div
        ref={form}
        className="@container grid min-w-0 flex-1 content-start gap-4 overflow-y-auto px-5 py-3.5 *:min-w-0"
      >
        <div className="flex items-center gap-1">
          <div className="mr-auto min-w-0">
            <h3 className="truncate text-[15px] font-semibold">{name}</h3>
            <p className="truncate text-xs text-muted">
              {isBase ? 'The ground of every tile that is not painted' : capitalised(SECTIONS[collection].noun)}
              {' · '}
              <span className="select-text">{id}</span>
              {signed &&
                ` · changed by ${signed.by}, ${relativeTime(new Date((signed.at + 0.99) * 60_000).toISOString())}`}
            </p>
          </div>
          {canEdit && (
            <Button look="quiet" icon={Copy} onClick={() => attempt(duplicate)}>
              Duplicate
            </Button>
          )}
          {canEdit && !isBase && (
            <Button look="quiet" icon={Trash2} onClick={askToDelete}>
              Delete
            </Button>
          )}
        </div>
        <Form {...{ editor, id, entry, set, open, sought }} />
      </div>
      <div className="flex w-60 shrink-0 flex-col gap-2 border-l border-line p-3.5 xl:w-76">
        {collection === 'dialogues' ? (
          <TryIt {...{ editor, id, open }} />
        ) : (
          collection !== 'skills' && <EntryPreview editor={editor} {...key} />
        )}
        {canEdit && collection !== 'renderables' && collection !== 'dialogues' && collection !== 'skills' && (
          <Button
            icon={collection === 'grounds' ? Paintbrush : MousePointerClick}
            onClick={() => (takeUp(workbench, { collection, id }), editor.openDialog(undefined))}
          >
            {collection === 'grounds' ? 'Paint with it' : 'Place it'}
          </Button>
        )}
        <div
          className={`flex min-h-0 flex-col gap-2 not-first:mt-2 ${collection === 'dialogues' ? 'max-h-[22%] shrink-0' : ''}`}
        >
          <Heading>Where it is used</Heading>
          {usesList}
        </div>
      </div>
      {deleting && canEdit && (
        <DeleteDialog {...{ editor, painted }} entry={key} onDelete={remove} onClose={() => setDeleting(false)}>
          {usesList}
        </DeleteDialog>
      )}
    </>
  )
}

import { Plus } from 'lucide-react'
import { Tabs } from 'radix-ui'
import { useMemo, useState, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { Button } from '@/app/ui/button'
import { newEntry } from '@/engine/draft/catalog-entries'
import type { CatalogCollection } from '@/engine/world/catalog'
import type { Editor } from '../editor/editor'
import { useCollections } from '../panels/use-collections'
import { CatalogFrame } from './catalog-frame'
import { OrphanedLines } from './dialogue/line-text'
import { EntryEditor } from './entry-editor'
import { attempt } from './entry-form'
import { EntryPicture } from './entry-picture'
import { SearchList } from './search-list'
import { itemsOf, SECTION_NAMES, SECTIONS, type CatalogPlace } from './sections'

interface CatalogDialogProps {
  editor: Editor
  /** Where it opens. */
  collection?: CatalogCollection
  id?: string
  line?: string
}

export function CatalogDialog({
  editor,
  collection: first = 'sceneryKinds',
  id: firstId,
  line,
}: CatalogDialogProps): ReactNode {
  const { workbench } = editor
  const { draft, canEdit } = workbench
  useSignals(workbench.changed)
  useCollections(draft, ...SECTION_NAMES, 'models', 'lines')
  const [collection, setCollection] = useState(first)
  /** Each section keeps its own place. */
  const [chosen, setChosen] = useState<Partial<Record<CatalogCollection, string>>>({ [first]: firstId })
  const { title, noun, about } = SECTIONS[collection]
  // A look may go by the name of a kind.
  const revision = SECTION_NAMES.reduce((sum, name) => sum + draft.revisions[name], draft.revisions.lines)
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the content is changed in place
  const items = useMemo(() => itemsOf(draft.content, collection), [draft, collection, revision])
  const id = chosen[collection]
  const [fresh, setFresh] = useState(false)
  const [sought, setSought] = useState(line === undefined ? undefined : { line, fresh: false })
  function choose(next: string | undefined): void {
    setChosen({ ...chosen, [collection]: next })
    setFresh(false)
    setSought(undefined)
  }
  // Fixed at once, or another author's new entry could take the first place from under me.
  if (id === undefined && items.length > 0) choose(items[0].id)

  function open(key: CatalogPlace, justMade = false): void {
    setFresh(justMade && key.line === undefined)
    setSought(key.line === undefined ? undefined : { line: key.line, fresh: justMade })
    setCollection(key.collection)
    setChosen({ ...chosen, [key.collection]: key.id })
  }
  function add(): void {
    const changes = newEntry(draft, collection)
    workbench.change(`New ${noun}`, changes)
    open({ collection, id: changes.at(-1)!.id }, true)
  }
  function chooseNeighbour(): void {
    const index = items.findIndex((item) => item.id === id)
    const after = [...items.slice(index), ...items.slice(0, index).reverse()]
    choose(after.find((item) => draft.content[collection].has(item.id))?.id)
  }

  const tabs = (
    <Tabs.List aria-label="Sections" className="-my-1 flex min-w-0 gap-0.5 overflow-x-auto p-1">
      {SECTION_NAMES.map((name) => (
        <Tabs.Trigger key={name} value={name} asChild>
          <Button
            look="quiet"
            icon={SECTIONS[name].icon}
            className="px-2.5! aria-selected:bg-hover aria-selected:text-ink max-lg:[&_svg]:hidden"
          >
            {SECTIONS[name].title}
            <span className="text-xs font-normal text-muted tabular-nums max-xl:hidden">
              {formatNumber(draft.content[name].size)}
            </span>
          </Button>
        </Tabs.Trigger>
      ))}
    </Tabs.List>
  )
  return (
    <Tabs.Root
      value={collection}
      onValueChange={(name) => (setCollection(name as CatalogCollection), setFresh(false), setSought(undefined))}
      className="contents"
    >
      <CatalogFrame editor={editor} tabs={tabs}>
        <Tabs.Content key={collection} value={collection} tabIndex={-1} className="flex min-h-0 flex-1 outline-none">
          <div className="flex w-56 shrink-0 flex-col border-r border-line xl:w-66">
            <SearchList
              label={title}
              items={items}
              current={id}
              picture={(each) => <EntryPicture editor={editor} collection={collection} id={each} />}
              action={
                canEdit && (
                  <Button icon={Plus} aria-label={`New ${noun}`} className="pl-2!" onClick={() => attempt(add)}>
                    New
                  </Button>
                )
              }
              onMove={choose}
              onChoose={choose}
            />
          </div>
          {id !== undefined && draft.content[collection].has(id) ? (
            <EntryEditor key={id} {...{ editor, collection, id, fresh, sought, open }} onDeleted={chooseNeighbour} />
          ) : (
            <div role="status" className="m-auto grid max-w-sm gap-1 text-center">
              <p className="text-[15px] font-semibold">{id ? `This ${noun} has been deleted` : `No ${noun}s yet`}</p>
              <p className="text-muted">
                {id ? 'It shows again here if that is undone. Choose another from the list.' : about}
              </p>
              {collection === 'dialogues' && <OrphanedLines editor={editor} />}
            </div>
          )}
        </Tabs.Content>
      </CatalogFrame>
    </Tabs.Root>
  )
}

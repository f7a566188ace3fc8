import { Pencil, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '@/app/ui/button'
import { spawnEntry } from '@/engine/world/spawn'
import type { Editor } from '../../editor/editor'
import { EmptyNote } from '../rows'
import type { ShelfItem } from '../shelf/shelf-items'
import { EntryPicture } from '../../catalog/entry-picture'
import { useCollections } from '../use-collections'

const MAX_WEIGHT = 10

export function sceneryEntry({ workbench }: Editor, id: string): Pick<ShelfItem, 'collection' | 'id'> {
  return { collection: workbench.draft.content.prefabs.has(id) ? 'prefabs' : 'sceneryKinds', id }
}

export function ChosenKind({
  editor,
  option,
}: {
  editor: Editor
  option: 'sceneryKind' | 'fenceKind' | 'entityKind'
}): ReactNode {
  const { draft, options } = editor.workbench
  useCollections(draft, 'sceneryKinds', 'entityKinds', 'items', 'prefabs')
  const item =
    option === 'entityKind' ? spawnEntry(draft.content, options.entityKind) : sceneryEntry(editor, options[option])
  const name = draft.content[item.collection].get(item.id)?.name
  if (!name) return <EmptyNote>Choose something from the catalog.</EmptyNote>
  return (
    <div className="flex items-center gap-1 rounded-lg bg-raised pr-1.5">
      <button
        type="button"
        className="flex min-w-0 flex-1 items-center gap-2.5 rounded-lg p-1 text-left"
        onClick={() => editor.show({ leftPanel: true, leftTab: 'catalog' })}
      >
        <span className="w-11 shrink-0">
          <EntryPicture editor={editor} {...item} />
        </span>
        <span className="min-w-0">
          <span className="block truncate font-medium">{name}</span>
          <span className="block text-xs text-muted">Change it in the catalog</span>
        </span>
      </button>
      <IconButton
        icon={Pencil}
        label={`Edit ${name}`}
        onClick={() => editor.openDialog({ name: 'catalog', ...item })}
      />
    </div>
  )
}

export function ScatterMix({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  const { content } = workbench.draft
  useCollections(workbench.draft, 'sceneryKinds', 'prefabs')
  const mix = workbench.options.scatterKinds.filter(
    ({ kind }) => content.sceneryKinds.has(kind) || content.prefabs.has(kind),
  )
  const total = mix.reduce((sum, { weight }) => sum + weight, 0)
  return (
    <div role="group" aria-label="Mix" className="mb-1 grid rounded-lg bg-raised py-1 pl-1.5 *:min-w-0">
      {mix.map((entry) => {
        const item = sceneryEntry(editor, entry.kind)
        const { name } = content[item.collection].get(item.id)!
        const share = `${Math.round((entry.weight / total) * 100)}%`
        const setWeight = (weight: number): void =>
          workbench.setOptions({ scatterKinds: mix.map((each) => (each === entry ? { ...each, weight } : each)) })
        return (
          <div key={entry.kind} className="flex items-center gap-1.5">
            <span className="w-6 shrink-0">
              <EntryPicture editor={editor} {...item} />
            </span>
            <span className="w-16 shrink-0 truncate" title={name}>
              {name}
            </span>
            <input
              type="range"
              aria-label={`Weight of ${name}`}
              aria-valuetext={share}
              min={0.5}
              max={MAX_WEIGHT}
              step={0.5}
              value={entry.weight}
              className="h-6 min-w-0 flex-1"
              onChange={({ target }) => setWeight(target.valueAsNumber)}
            />
            <span className="w-8 text-right text-xs tabular-nums">{share}</span>
            <IconButton
              icon={X}
              label={`Take ${name} out of the mix`}
              onClick={() => workbench.setOptions({ scatterKinds: mix.filter((each) => each !== entry) })}
            />
          </div>
        )
      })}
      <p className="px-1 text-xs text-muted">Click kinds in the catalog to add them.</p>
    </div>
  )
}

import { Copy, Lock, Pencil, Plus, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { counted, relativeTime } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { IconButton } from '@/app/ui/button'
import { kindNameOf, nameOf } from '@/engine/draft/objects'
import { COLLECTION_NAMES, type ObjectRef, type PlacedCollection } from '@/engine/world/content'
import { spawnEntry } from '@/engine/world/spawn'
import type { Editor } from '../../editor/editor'
import { ActionTextButton } from '../action-controls'
import { EmptyNote } from '../rows'
import { EntryPicture } from '../../catalog/entry-picture'
import { TOOL_ICONS } from '../tool-icons'
import { useCollections } from '../use-collections'
import { Arrange } from './arrange'
import { sceneryEntry } from './kind-options'
import { ObjectForm } from './object-form'
import { Descriptor, OrphanedDescriptors } from './descriptor'

const NOUNS: Record<PlacedCollection, string> = { scenery: 'Scenery', spawns: 'Spawn', areas: 'Area', routes: 'Route' }

export function SelectionFields({ editor }: { editor: Editor }): ReactNode {
  const { draft, selection, canEdit, tool } = editor.workbench
  useSignals(selection.changed)
  useCollections(draft, ...COLLECTION_NAMES)
  const { objects, unlocked } = selection
  const [first] = objects
  if (!first)
    return (
      <>
        <EmptyNote>
          Nothing is selected. {canEdit ? tool?.hint : 'Click a tree, a house or a spawn to see its details.'}
        </EmptyNote>
        <div className="flex">
          <ActionTextButton editor={editor} name="add" icon={Plus} />
        </div>
        <OrphanedDescriptors editor={editor} />
      </>
    )
  const single = objects.length === 1
  const change = single ? draft.lastChangeOf(first) : undefined
  return (
    <>
      {single ? (
        <Title editor={editor} object={first} />
      ) : (
        <h2 className="mb-1 font-semibold">{counted(objects.length, 'object')} selected</h2>
      )}
      {unlocked.length < objects.length && (
        <p className="flex items-center gap-1.5 text-xs text-accent">
          <Lock size={12} />{' '}
          {unlocked.length > 0 ? 'Some are in a locked layer, and will not change.' : 'In a locked layer.'}
        </p>
      )}
      <ObjectForm key={first.id} editor={editor} />
      {canEdit && <Arrange editor={editor} />}
      {single && first.collection === 'spawns' && <Descriptor key={`yaml ${first.id}`} editor={editor} id={first.id} />}
      <div className="mt-2 flex gap-1.5 empty:hidden">
        <ActionTextButton editor={editor} name="duplicate" icon={Copy} />
        <ActionTextButton editor={editor} name="delete" icon={Trash2} />
      </div>
      {change && (
        <p className="mt-1 text-xs wrap-anywhere text-muted" title={new Date(change.at * 60_000).toLocaleString()}>
          Last changed by {change.by}, {relativeTime(Math.min(Date.now(), (change.at + 1) * 60_000))}
        </p>
      )}
    </>
  )
}

function Title({ editor, object }: { editor: Editor; object: ObjectRef }): ReactNode {
  const { draft } = editor.workbench
  const { collection } = object
  const kind = draft.valueOf(object)!.kind as string | undefined
  const item = !kind
    ? undefined
    : collection === 'spawns'
      ? spawnEntry(draft.content, kind)
      : sceneryEntry(editor, kind)
  const [name, kindName] = [nameOf(draft, object), kindNameOf(draft, object)]
  const [Icon] = TOOL_ICONS[collection === 'areas' ? 'area' : 'route']
  return (
    <div className="mb-1 flex items-center gap-2.5">
      <div className="grid size-11 shrink-0 place-items-center rounded-lg bg-raised text-muted">
        {item ? <EntryPicture editor={editor} {...item} /> : <Icon size={20} />}
      </div>
      <div className="min-w-0 flex-1">
        <h2 className="truncate font-semibold">{name}</h2>
        <p className="truncate text-xs text-muted">
          {item?.collection === 'prefabs' ? 'Prefab' : item?.collection === 'items' ? 'Item' : NOUNS[collection]}
          {kindName && kindName !== name && ` · ${kindName}`}
        </p>
      </div>
      {item && (
        <IconButton
          icon={Pencil}
          label={`Open ${kindName} in the catalog`}
          onClick={() => editor.openDialog({ name: 'catalog', ...item })}
        />
      )}
    </div>
  )
}

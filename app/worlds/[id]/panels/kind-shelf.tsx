import { Replace, Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { BUILTIN_CATALOG } from '@/engine/world/builtin-catalog'
import type { Editor } from '../editor/editor'
import { Shelf } from './shelf'
import { Thumbnail } from './thumbnail'
import { useCollections } from './use-collections'

/** The team's own come first, and the built-in ones keep the order that they were designed in. */
const BUILTIN_ORDER = [...BUILTIN_CATALOG.renderables.keys()]

export function KindShelf({ editor, option }: { editor: Editor; option: 'sceneryKind' | 'entityKind' }): ReactNode {
  const { workbench } = editor
  const collection = option === 'sceneryKind' ? 'sceneryKinds' : 'entityKinds'
  useCollections(workbench.draft, collection)
  const kinds = workbench.draft.content[collection]
  const chosen = kinds.get(workbench.options[option])
  const items = [...kinds]
    .map(([id, kind]) => {
      const start = 'player' in kind && kind.player
      const category = 'category' in kind ? kind.category : start ? 'Players' : 'Creatures'
      return {
        id,
        name: start ? `${kind.name} start` : kind.name,
        category,
        picture: <Thumbnail editor={editor} renderable={kind.renderable} />,
      }
    })
    .sort((a, b) => BUILTIN_ORDER.indexOf(a.id) - BUILTIN_ORDER.indexOf(b.id) || a.name.localeCompare(b.name))
  return (
    <>
      <div className="grid grid-cols-2 gap-1.5">
        <Button icon={Upload} className="px-0!" onClick={() => editor.openDialog({ name: 'model' })}>
          Import model
        </Button>
        <Button
          icon={Replace}
          className="px-0!"
          disabled={!chosen}
          title={chosen && `Give ${chosen.name} another model`}
          onClick={() => editor.openDialog({ name: 'model', replacing: chosen?.renderable })}
        >
          Replace model
        </Button>
      </div>
      <Shelf
        items={items}
        chosen={workbench.options[option]}
        onChoose={(id) => workbench.setOptions({ [option]: id })}
      />
    </>
  )
}

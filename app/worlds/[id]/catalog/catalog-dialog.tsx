import type { ReactNode } from 'react'
import { Dialog } from '@/app/ui/dialog'
import type { CatalogCollection } from '@/engine/world/catalog'
import type { Editor } from '../editor/editor'
import { useCollections } from '../panels/use-collections'

interface CatalogDialogProps {
  editor: Editor
  collection?: CatalogCollection
  id?: string
}

export function CatalogDialog({ editor, collection = 'sceneryKinds', id }: CatalogDialogProps): ReactNode {
  const { draft } = editor.workbench
  useCollections(draft, collection)
  return (
    <Dialog title="Catalog" description="What this world is built from." onClose={() => editor.openDialog(undefined)}>
      <ul className="max-h-96 overflow-y-auto">
        {[...draft.content[collection]].map(([key, entry]) => (
          <li key={key} aria-current={key === id}>
            {('name' in entry && entry.name) || key}
          </li>
        ))}
      </ul>
    </Dialog>
  )
}

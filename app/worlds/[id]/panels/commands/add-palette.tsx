import type { ReactNode } from 'react'
import { TOOLS } from '@/engine/tools/tools'
import type { Editor } from '../../editor/editor'
import { EntryPicture } from '../../catalog/entry-picture'
import { shelfItems, takeUp } from '../shelf/shelf-items'
import { TOOL_ICONS } from '../tool-icons'
import { Palette, type PaletteItem } from './palette'

const PICTURE = 'my-0.5 grid size-9 shrink-0 place-items-center rounded-md bg-raised text-muted'

/** Whatever is chosen is put in hand, and the next click places it. */
export function AddPalette({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  const things = (['scenery', 'spawns'] as const).flatMap((section) => shelfItems(workbench.draft.content, section))
  const items: PaletteItem[] = [
    ...things.map((item) => ({
      key: `${item.collection} ${item.id}`,
      label: item.name,
      group: item.category,
      before: (
        <span className={PICTURE}>
          <EntryPicture editor={editor} {...item} />
        </span>
      ),
      run: () => takeUp(workbench, item),
    })),
    ...(['area', 'route', 'road', 'river'] as const).map((tool) => {
      const [Icon, label] = TOOL_ICONS[tool]
      const before = (
        <span className={PICTURE}>
          <Icon size={18} />
        </span>
      )
      return { key: tool, label, group: TOOLS[tool].label, before, run: () => workbench.chooseTool(tool) }
    }),
  ]
  return (
    <Palette
      editor={editor}
      title="Add something"
      nothing="Nothing in the catalog matches that. Drop a model on the editor to import it."
      items={items}
    />
  )
}

import type { ReactNode } from 'react'
import { Dialog } from '@/app/ui/dialog'
import { Keys } from '@/app/ui/keys'
import { isAllowed } from '../../editor/actions'
import type { Editor } from '../../editor/editor'
import { shortcutGroups } from '../../editor/shortcut-groups'
import { Heading } from '../rows'

export function ShortcutSheet({ editor }: { editor: Editor }): ReactNode {
  return (
    <Dialog
      title="Keyboard shortcuts"
      description="They work while the pointer is in the view."
      wide="very"
      onClose={() => editor.openDialog(undefined)}
    >
      <div
        role="region"
        aria-label="Shortcuts"
        tabIndex={0}
        className="-mr-3 max-h-[calc(100dvh-11rem)] overflow-y-auto pr-3 outline-none"
      >
        <div className="gap-7 text-xs sm:columns-2 lg:columns-4 xl:columns-5">
          {shortcutGroups((action) => isAllowed(action, editor)).map(([title, shortcuts]) => (
            <section key={title} className="mb-3">
              <div className="mb-1 break-after-avoid">
                <Heading>{title}</Heading>
              </div>
              {shortcuts.map(([label, [keys]]) => (
                <p key={label} className="flex break-inside-avoid items-baseline justify-between gap-3 py-0.5">
                  {label} <Keys keys={keys} />
                </p>
              ))}
            </section>
          ))}
        </div>
      </div>
    </Dialog>
  )
}

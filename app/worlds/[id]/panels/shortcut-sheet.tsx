import type { ReactNode } from 'react'
import { Dialog } from '@/app/ui/dialog'
import { Keys } from '@/app/ui/keys'
import { TOOL_ACTIONS } from '@/engine/tools/edit-actions'
import { ACTIONS, type EditorAction } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { Heading } from './rows'

const CAMERA: [label: string, keys: string][] = [
  ['Zoom to the pointer', 'Scroll'],
  ['Pan', 'Middle-drag'],
  ['Pan, with no middle button', 'Space+Drag'],
  ['Orbit', 'Alt+Drag'],
  ['Look around', 'Right-drag'],
  ['Fly, while looking', 'W+A+S+D'],
  ['Sink and rise, while looking', 'Q+E'],
]

export function ShortcutSheet({ editor }: { editor: Editor }): ReactNode {
  const rows = (tools: boolean): [string, string][] =>
    Object.entries<EditorAction>(ACTIONS).flatMap(([name, { label, keys, forReviewers }]) =>
      keys?.[0] && name in TOOL_ACTIONS === tools && (forReviewers || editor.workbench.canEdit)
        ? [[label, keys[0]]]
        : [],
    )
  return (
    <Dialog
      title="Keyboard shortcuts"
      description="They work while the pointer is in the view."
      wide
      onClose={() => editor.openDialog(undefined)}
    >
      <div className="grid gap-8 md:grid-cols-3">
        {Object.entries({ Tools: rows(true), Commands: rows(false), Camera: CAMERA }).map(([title, shortcuts]) => (
          <section key={title} className="grid content-start gap-2">
            <Heading>{title}</Heading>
            {shortcuts.map(([label, keys]) => (
              <p key={label} className="flex items-start justify-between gap-3">
                {label} <Keys keys={keys} />
              </p>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  )
}

import { cameraFor } from '@/engine/comments/camera-for'
import { spotOf } from '@/engine/comments/pinning'
import type { ThreadSummary } from '@/server/api/types'
import type { Editor } from '../editor/editor'

export function flyTo(editor: Editor, thread: ThreadSummary): void {
  const { rightTab } = editor.shown
  const { probe } = editor.editPane
  editor.flight.begin(() => {
    const { x, y, lift } = spotOf(editor.workbench.draft, thread.anchor)
    return cameraFor(thread, [x, y, probe.surfaceHeight(x, y) + lift], probe.viewpoint.size)
  })
  // Leaving a game takes up a tool, which brings up the inspector.
  if (rightTab === 'comments') editor.show({ rightTab })
}

import type { DraftSession } from '@/engine/client/draft-session'
import type { Activity } from '@/engine/draft/presence'
import type { Workbench } from '@/engine/tools/workbench'
import type { Viewport } from './viewport'

const INTERVAL_MS = 60

interface Announced {
  session: DraftSession
  workbench: Workbench
  viewport: Viewport
  shown: { playing: boolean }
}

/** Tells the others where my pointer is and which tool is in my hand, a few times a second at most. */
export function announceActivity(editor: Announced): void {
  const { session, workbench, viewport } = editor
  let timer: ReturnType<typeof setTimeout> | undefined
  let last = ''

  function publish(): void {
    timer = undefined
    const { tool, pointer, options } = workbench
    const rounded = (value: number): number => Math.round(value * 100) / 100
    const activity: Activity = {
      pointer: tool && pointer.ground && { x: rounded(pointer.ground.x), y: rounded(pointer.ground.y) },
      tool: tool?.forReviewers ? undefined : tool?.label,
      brushRadius: workbench.optionNames.includes('radius') ? options.radius : undefined,
      playing: editor.shown.playing,
    }
    if (last !== (last = JSON.stringify(activity))) session.presence.publish(activity)
  }
  for (const signal of [viewport.pointed, workbench.changed])
    signal.listen(() => (timer ??= setTimeout(publish, INTERVAL_MS)))
}

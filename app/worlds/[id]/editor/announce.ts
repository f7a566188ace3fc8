import { MAX_SHARED_SELECTION, type Activity } from '@/engine/draft/presence'
import type { Point } from '@/engine/world/coordinates'
import type { Editor } from './editor'

const INTERVAL_MS = 60
const MOST_DRAWN_POINTS = 60

const rounded = (value: number): number => Math.round(value * 100) / 100
const roundedPoint = ({ x, y }: Point): Point => ({ x: rounded(x), y: rounded(y) })

/** Tells the others what I am looking at, holding and pointing at, a few times a second at most. */
export function announceActivity(editor: Editor): void {
  const { session, workbench, viewport } = editor
  let timer: ReturnType<typeof setTimeout> | undefined
  let last = ''

  function drawing(): Point[] | undefined {
    const [line] = (workbench.busy && workbench.preview.lines) || []
    const points = line && (line.closed ? [...line.points, line.points[0]] : line.points)
    const stride = Math.ceil(points?.length / MOST_DRAWN_POINTS)
    return points?.filter((_, index) => index % stride === 0 || index === points.length - 1).map(roundedPoint)
  }

  function publish(): void {
    timer = undefined
    const { tool, pointer, options, selection } = workbench
    const { target, yaw, pitch, distance, topDown } = editor.mainOrbit
    const activity: Activity = {
      pointer: tool && pointer.ground && roundedPoint(pointer.ground),
      tool: tool?.forReviewers ? undefined : tool?.label,
      brushRadius: workbench.optionNames.includes('radius') ? options.radius : undefined,
      playing: editor.shown.playing,
      together: editor.playtests.together,
      camera: {
        target: [rounded(target[0]), rounded(target[1]), rounded(target[2])],
        yaw: rounded(yaw),
        pitch: rounded(pitch),
        distance: rounded(distance),
        topDown,
      },
      selection: selection.objects.slice(0, MAX_SHARED_SELECTION),
      drawing: drawing(),
      following: editor.following.peer?.client,
    }
    if (last !== (last = JSON.stringify(activity))) session.presence.publish(activity)
  }
  for (const signal of [
    viewport.pointed,
    viewport.looked,
    workbench.changed,
    workbench.selection.changed,
    editor.changed,
  ])
    signal.listen(() => (timer ??= setTimeout(publish, INTERVAL_MS)))
}

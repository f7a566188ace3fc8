import type { ToolPointer } from '@/engine/tools/tool'
import type { Workbench } from '@/engine/tools/workbench'
import { gizmoHeight, handleUnder } from '@/engine/view/editor/gizmo'
import { pickObject, reachAt } from '@/engine/view/editor/pick-object'
import type { Modifiers } from '@/engine/view/input'
import type { SceneProbe } from '@/engine/view/scene'
import { along, distanceToHeight } from '@/engine/view/vector'
import type { Point } from '@/engine/world/coordinates'
import type { Handle } from '@/engine/world/preview'

export type Pixel = Point & Modifiers & { pressure?: number }

/** A gizmo's handle, and the level that it is dragged along. */
export interface Grip {
  handle: Handle
  height: number
}

export function gripAt(scene: SceneProbe, workbench: Workbench, pixel: Point): Grip | undefined {
  const gizmo = workbench.tool?.picksObjects ? workbench.preview.gizmo : undefined
  const handle = gizmo && handleUnder(scene, gizmo, pixel)
  return handle && { handle, height: gizmoHeight(scene, gizmo) }
}

/** What a tool is told of a pixel. */
export function pointerAt(scene: SceneProbe, workbench: Workbench, pixel: Pixel, grip: Grip | undefined): ToolPointer {
  const { x, y, shift, ctrl, pressure } = pixel
  const { viewpoint } = scene
  const ray = viewpoint.rayThrough(x, y)
  const toLevel = grip && distanceToHeight(ray, grip.height)
  const place = grip
    ? toLevel === undefined
      ? undefined
      : along(ray.origin, ray.direction, toLevel)
    : scene.pickGround(ray)
  const ground = place && { x: place[0], y: place[1] }
  const picks = workbench.tool?.picksObjects && !workbench.dragging && !grip
  const project = (point: Point): Point | undefined => {
    const z = scene.surfaceHeight(point.x, point.y)
    // What the fog hides is not seen, though it is on screen.
    return viewpoint.distanceTo(point.x, point.y, z) > (viewpoint.fog?.far ?? Infinity)
      ? undefined
      : viewpoint.project([point.x, point.y, z])
  }
  return {
    ground,
    shift,
    ctrl,
    pressure,
    handle: grip?.handle,
    reach: ground && reachAt(scene, ground),
    pane: { x, y, project },
    object: picks
      ? pickObject(scene, workbench.draft.content, ray, (ref) => workbench.layers.canTouch(ref))
      : undefined,
  }
}

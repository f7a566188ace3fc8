import type { Point } from '../../world/coordinates'
import type { Preview } from '../../world/preview'
import type { Drag, ToolPointer } from '../tool'

export type OnGround = ToolPointer & { ground: Point }

/** A drag that does nothing until it is let go, and then acts where the pointer last was on the ground. */
export function onRelease(
  first: ToolPointer,
  act: (pointer: OnGround) => void,
  preview?: (pointer: OnGround) => Preview,
): Drag | undefined {
  if (!first.ground) return undefined
  let last: OnGround = { ...first, ground: first.ground }
  return {
    move: (next) => void (last = { ...next, ground: next.ground ?? last.ground }),
    ...(preview && { preview: () => preview(last) }),
    release: () => act(last),
    cancel: () => undefined,
  }
}

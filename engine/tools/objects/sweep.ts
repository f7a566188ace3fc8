import type { Dab } from '../../draft/brushes'
import type { Gesture } from '../../draft/history'
import type { Point } from '../../world/coordinates'
import { between, distance } from '../../world/polygon'
import type { Preview } from '../../world/preview'
import type { Drag, ToolContext } from '../tool'

/** Dabs at even steps along the pointer's path, so that neither speed nor frame rate changes what a stroke does. */
export function sweep(
  context: ToolContext,
  label: string,
  start: Point,
  dab: (at: Dab, gesture: Gesture) => void,
): Drag {
  const gesture = context.history.begin(label)
  /** Undefined while the pointer is off the ground, which lifts the brush. */
  let last: Point | undefined = start
  let sinceDab = 0
  const touch = ({ x, y }: Point): void => dab({ x, y, radius: context.options.radius }, gesture)

  function lift(): void {
    if (last && sinceDab > 0) touch(last)
    last = undefined
    sinceDab = 0
  }

  touch(start)
  return {
    move({ ground }) {
      if (!ground) return lift()
      if (!last) touch(ground)
      const from = last ?? ground
      const length = distance(from, ground)
      const step = Math.max(0.25, context.options.radius / 5)
      let along = Math.max(0, step - sinceDab)
      for (; length > 0 && along <= length; along += step) touch(between(from, ground, along / length))
      sinceDab = step - (along - length)
      last = ground
    },
    preview: (): Preview => (last ? { brush: { ...last, radius: context.options.radius } } : {}),
    release() {
      lift()
      gesture.commit()
    },
    cancel: () => gesture.cancel(),
  }
}

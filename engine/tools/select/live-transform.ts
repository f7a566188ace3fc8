import type { ObjectChange } from '../../draft/edit'
import type { Gesture } from '../../draft/history'

/** Each step of a drag writes every held object, for everyone. Past this many, only the last step does. */
export const MOST_DRAGGED_LIVE = 1000

export interface LiveTransform {
  /** Whether the objects follow the drag, or wait for its end. */
  live: boolean
  update(changes: () => ObjectChange[]): void
  commit(): void
  cancel(): void
}

export function liveTransform(gesture: Gesture, objects: number): LiveTransform {
  const live = objects <= MOST_DRAGGED_LIVE
  let waiting: (() => ObjectChange[]) | undefined
  return {
    live,
    update: (changes) => (live ? gesture.change(changes()) : void (waiting = changes)),
    commit() {
      if (waiting) gesture.change(waiting())
      gesture.commit()
    },
    cancel: gesture.cancel,
  }
}

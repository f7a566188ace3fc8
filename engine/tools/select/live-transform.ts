import type { ObjectChange } from '../../draft/edit'
import type { Gesture } from '../../draft/history'

/** Each step of a drag writes every held object, for everyone. Past this many, only the last step does. */
export const MOST_DRAGGED_LIVE = 1000
/** The draft remembers every write, so a drag may write only so many objects: at once, and then each second. */
export const DRAG_PACE = { burst: 200, perSecond: 2000 }

export interface LiveTransform {
  /** A step that has to wait gives way to the next. */
  update(changes: () => ObjectChange[]): void
  tick(seconds: number): void
  idle(): boolean
  commit(): void
  cancel(): void
}

export function liveTransform(gesture: Gesture, objects: number): LiveTransform {
  const live = objects <= MOST_DRAGGED_LIVE
  let allowance = DRAG_PACE.burst
  let waiting: (() => ObjectChange[]) | undefined

  function write(): void {
    const changes = waiting?.()
    waiting = undefined
    if (!changes) return
    allowance -= changes.length
    gesture.change(changes)
  }
  const writeIfDue = (): void => void (live && allowance > 0 && write())
  return {
    update(changes) {
      waiting = changes
      writeIfDue()
    },
    tick(seconds) {
      allowance = Math.min(DRAG_PACE.burst, allowance + seconds * DRAG_PACE.perSecond)
      writeIfDue()
    },
    idle: () => !live || allowance > 0,
    commit() {
      write()
      gesture.commit()
    },
    cancel: gesture.cancel,
  }
}

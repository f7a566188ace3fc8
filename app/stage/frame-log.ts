import type { FrameStats } from '@/engine/render/job'
import { Signal } from '@/engine/world/signal'

const FRAMES_REMEMBERED = 180

export interface FrameRecord extends FrameStats {
  scriptMs: number
  /** Until the browser was ready for another. */
  frameMs: number
}

/** What recent frames cost. */
export class FrameLog {
  readonly added = new Signal<FrameRecord>()
  /** Oldest first. */
  readonly frames: FrameRecord[] = []

  /** Call as a frame's script ends, and before asking for the next. */
  record(stats: FrameStats, startedAt: number): void {
    const scriptMs = performance.now() - startedAt
    requestAnimationFrame(() => {
      const frame = { ...stats, scriptMs, frameMs: performance.now() - startedAt }
      if (this.frames.push(frame) > FRAMES_REMEMBERED) this.frames.shift()
      this.added.emit(frame)
    })
  }
}

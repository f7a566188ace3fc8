import type { Shadows } from '../render/job'

export interface Quality {
  /** Multiplies how large everything is taken to be on screen, when its level of detail is chosen. */
  detail: number
  /** Metres of ground beyond what the camera is looking at. */
  reach: number
  shadows: Pick<Shadows, 'size' | 'soft' | 'fromGround'>
  /** Device pixels to a CSS pixel, at most: while things move, and once they have come to rest. */
  movingResolution: number
  stillResolution: number
  /** And at least, at rest: more pixels than the screen has smooth edges where there is no multisampling. */
  leastStillResolution: number
}

export const QUALITIES = {
  low: {
    detail: 0.6,
    reach: 420,
    shadows: { size: 1024, soft: false, fromGround: false },
    movingResolution: 0.55,
    stillResolution: 1.5,
    leastStillResolution: 1.5,
  },
  medium: {
    detail: 1,
    reach: 700,
    shadows: { size: 2048, soft: true, fromGround: true },
    movingResolution: 1,
    stillResolution: 2,
    leastStillResolution: 1,
  },
  high: {
    detail: 1.6,
    reach: 1100,
    shadows: { size: 4096, soft: true, fromGround: true },
    movingResolution: 2,
    stillResolution: 2,
    leastStillResolution: 1,
  },
} satisfies Record<string, Quality>

export type QualityName = keyof typeof QUALITIES

const SLOW_FRAME_MS = 40
const FRAMES_TO_JUDGE = 45

/** Starts low without a GPU and high with one, and steps down while most frames are slow. */
export class AutomaticQuality {
  name: QualityName
  private recent: number[] = []

  constructor(software: boolean) {
    this.name = software ? 'low' : 'high'
  }

  /** Takes how long one frame took. */
  observe(milliseconds: number): void {
    if (this.recent.push(milliseconds) < FRAMES_TO_JUDGE) return
    const slow = this.recent.filter((time) => time > SLOW_FRAME_MS).length > FRAMES_TO_JUDGE / 2
    if (slow) this.name = this.name === 'high' ? 'medium' : 'low'
    this.recent = []
  }
}

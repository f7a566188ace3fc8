import { TICKS_PER_SECOND } from './protocol'

/** Lets through a burst, and after that so many a second. */
export class Allowance {
  private left: number
  private at?: number

  constructor(
    private readonly burst: number,
    private readonly perSecond: number,
  ) {
    this.left = burst
  }

  take(tick: number): boolean {
    this.left = Math.min(this.burst, this.left + ((tick - (this.at ?? tick)) * this.perSecond) / TICKS_PER_SECOND)
    this.at = tick
    if (this.left < 1) return false
    this.left--
    return true
  }
}

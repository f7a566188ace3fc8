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

  take(seconds: number): boolean {
    this.left = Math.min(this.burst, this.left + Math.max(0, seconds - (this.at ?? seconds)) * this.perSecond)
    this.at = seconds
    if (this.left < 1) return false
    this.left--
    return true
  }
}

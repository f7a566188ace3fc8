import type { Control, SPEEDS } from './controls'

/** How many steps a playtest or a replay takes in each tenth of a second. */
export class Pace {
  paused = false
  speed: (typeof SPEEDS)[number] = 1
  /** Nobody is looking. It stands still as in a pause, but goes on by itself afterwards. */
  held = false
  private part = 0
  private asked = 0

  obey(control: Extract<Control, { type: 'pause' | 'step' | 'speed' }>): void {
    if (control.type === 'speed') this.speed = control.speed
    else if (control.type === 'pause') this.paused = control.on
    else {
      this.paused = true
      this.asked++
    }
  }

  takeSteps(): number {
    const due = this.part + this.asked + (this.paused || this.held ? 0 : this.speed)
    this.part = due % 1
    this.asked = 0
    return Math.floor(due)
  }
}

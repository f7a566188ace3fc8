import { Signal } from '../../engine/world/signal'
import { SECONDS_OF_TICKS, type TickSecond } from '../fleet/protocol'

export interface TickTiming {
  /** When it ended, in milliseconds since 1970. */
  time: number
  tick: number
  ms: number
  /** The release that was running. */
  version: number
  players: number
}

const rounded = (ms: number): number => Math.round(ms * 100) / 100

/** A game's recent ticks. A tick only adds to a list, and the rest is done once a second, between two. */
export class TickLog {
  readonly seconds: TickSecond[] = []
  readonly flushed = new Signal<TickTiming[]>()
  private readonly fresh: TickTiming[] = []
  private readonly timer = setInterval(() => this.flush(), 1000)

  add(timing: TickTiming): void {
    this.fresh.push(timing)
  }

  stop(): void {
    clearInterval(this.timer)
  }

  private flush(): void {
    const timings = this.fresh.splice(0)
    if (timings.length === 0) return
    const sorted = timings.map(({ ms }) => ms).sort((a, b) => a - b)
    this.seconds.push([Date.now(), rounded(sorted[sorted.length >> 1]), rounded(sorted.at(-1)!)])
    if (this.seconds.length > SECONDS_OF_TICKS) this.seconds.shift()
    this.flushed.emit(timings)
  }
}

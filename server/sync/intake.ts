import type { WebSocket } from 'ws'

const MB = 2 ** 20

/** What one socket may use at once, and then each second. Past the first three it waits; past the last it is closed. */
export const PACE = {
  /** Of the thread that all authors share. */
  milliseconds: { burst: 1000, perSecond: 500 },
  bytes: { burst: 64 * MB, perSecond: 8 * MB },
  /** Tiles or corners in patches, which every author has to unpack and the next bake has to fold. */
  samples: { burst: 2 ** 25, perSecond: 2 ** 23 },
  /** Changes of presence and requests for the draft, each of which makes the studio send something. */
  requests: { burst: 2000, perSecond: 200 },
}

/** A sender lets the others in after this long. */
const TURN_MS = 4

class Budget {
  private left: number
  private at = 0

  constructor(private readonly pace: { burst: number; perSecond: number }) {
    this.left = pace.burst
  }

  /** Returns when it will be out of debt, which may be in the past. */
  spend(amount: number, now: number): number {
    const { burst, perSecond } = this.pace
    this.left = Math.min(burst, this.left + ((now - this.at) * perSecond) / 1000) - amount
    this.at = now
    return now - (this.left * 1000) / perSecond
  }
}

/**
 * Hands on a socket's messages in order, at a pace. While a sender has to wait its socket is not read, so what it sends
 * stays on its own machine, and nothing is dropped.
 */
export class Intake {
  private readonly budgets = {
    milliseconds: new Budget(PACE.milliseconds),
    bytes: new Budget(PACE.bytes),
    samples: new Budget(PACE.samples),
    requests: new Budget(PACE.requests),
  }
  /** What had been read already when the socket was paused. Null stands for its end. */
  private waiting?: (Buffer | null)[]
  private restUntil = 0
  private turnMs = 0
  private now = 0

  constructor(
    private readonly socket: Pick<WebSocket, 'on' | 'pause' | 'resume'>,
    private readonly onMessage: (data: Buffer) => void,
    /** After the last message. */
    private readonly onEnd: () => void,
  ) {
    socket.on('message', (data: Buffer) => this.take(data))
    socket.on('close', () => this.take(null))
  }

  /** For what the message in hand has cost. */
  charge(what: 'bytes' | 'samples' | 'milliseconds', amount: number): void {
    this.restUntil = Math.max(this.restUntil, this.budgets[what].spend(amount, this.now))
  }

  /** False in a flood. */
  allowRequest(): boolean {
    return this.budgets.requests.spend(1, this.now) <= this.now
  }

  private take(data: Buffer | null): void {
    if (this.waiting) return void this.waiting.push(data)
    if (this.handle(data)) return
    this.waiting = []
    this.socket.pause()
    this.rest()
  }

  /** Returns whether it may go straight on. */
  private handle(data: Buffer | null): boolean {
    if (!data) return (this.onEnd(), true)
    const start = performance.now()
    if (start - this.now > TURN_MS) this.turnMs = 0
    this.now = start
    this.onMessage(data)
    this.now = performance.now()
    this.turnMs += this.now - start
    this.charge('milliseconds', this.now - start)
    this.charge('bytes', data.length)
    return this.turnMs < TURN_MS && this.restUntil <= this.now
  }

  private rest(): void {
    this.turnMs = 0
    const wait = this.restUntil - this.now
    if (wait > 0) setTimeout(() => this.goOn(), wait).unref()
    else setImmediate(() => this.goOn())
  }

  private goOn(): void {
    const waiting = this.waiting!
    const last = waiting.findIndex((data) => !this.handle(data))
    if (last >= 0) {
      waiting.splice(0, last + 1)
      return this.rest()
    }
    this.waiting = undefined
    this.socket.resume()
  }
}

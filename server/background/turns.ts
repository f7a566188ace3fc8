import { HttpError } from '../http-error'

/** For each person or token: on each worker thread, and again for uploads. */
export const TURNS = { atOnce: 4, waiting: 200 }

/** Runs a few of each asker's jobs at a time, so that nobody's pile of them stands before everyone else's. */
export class Turns {
  private readonly askers = new Map<string, { running: number; waiting: (() => void)[] }>()

  async take<T>(asker: string, work: () => Promise<T>): Promise<T> {
    const line = this.askers.get(asker) ?? { running: 0, waiting: [] }
    this.askers.set(asker, line)
    if (line.waiting.length >= TURNS.waiting)
      throw new HttpError(429, `You may have ${TURNS.waiting} costly calls waiting at most. Let some finish first.`)
    if (line.running < TURNS.atOnce) line.running++
    else await new Promise<void>((resolve) => line.waiting.push(resolve))
    try {
      return await work()
    } finally {
      const next = line.waiting.shift()
      if (next) next()
      else if (--line.running === 0) this.askers.delete(asker)
    }
  }
}

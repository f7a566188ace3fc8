const LOOK_AGAIN_MS = 1000

export interface LongPoll<T> {
  read(): Promise<T>
  done(value: T): boolean
  /** For hints that it is worth reading again. Returns the function that stops listening. */
  listen(wake: () => void): () => void
  waitMs: number
}

/** Resolves with the first value that is done, or else with the last. It reads each second, in case a hint is lost. */
export async function longPoll<T>({ read, done, listen, waitMs }: LongPoll<T>): Promise<T> {
  const deadline = performance.now() + waitMs
  let wake = (): void => undefined
  const stopListening = listen(() => wake())
  try {
    for (let last = false; ;) {
      const woken = new Promise<void>((resolve) => (wake = resolve))
      const value = await read()
      if (last || done(value)) return value
      const left = deadline - performance.now()
      const timer = setTimeout(() => ((last = left <= LOOK_AGAIN_MS), wake()), Math.min(left, LOOK_AGAIN_MS))
      await woken
      clearTimeout(timer)
      last ||= left <= 0
    }
  } finally {
    stopListening()
  }
}

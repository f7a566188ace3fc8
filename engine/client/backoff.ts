const FIRST_DELAY_MS = 200
const LONGEST_DELAY_MS = 4000

/** Retries ever later, and at random, so that a restarted server is not met by everyone at once. */
export class Backoff {
  private failures = 0
  private timer?: ReturnType<typeof setTimeout>

  schedule(retry: () => void): void {
    const delay = Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** this.failures++)
    this.cancel()
    this.timer = setTimeout(retry, delay * (0.5 + Math.random() / 2))
  }

  cancel(): void {
    clearTimeout(this.timer)
  }

  succeeded(): void {
    this.failures = 0
  }
}

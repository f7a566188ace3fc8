import { setTimeout as sleep } from 'node:timers/promises'

/** Enough for a busy machine, and for every retry of the studio's. */
const PATIENCE_MS = 60_000

/** The studio has broken one of its promises. */
export class Violation extends Error {}

/** Polls until `done` holds. `what` follows “Still waiting for”. */
export async function waitFor(what: string | (() => string), done: () => unknown, everyMs = 20): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; !(await done()); await sleep(everyMs))
    if (Date.now() > deadline)
      throw new Violation(
        `Still waiting for ${typeof what === 'string' ? what : what()} after ${PATIENCE_MS / 1000} s.`,
      )
}

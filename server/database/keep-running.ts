import { setTimeout as sleep } from 'node:timers/promises'
import type pg from 'pg'
import { log } from '../log'

const FIRST_DELAY_MS = 100
const LONGEST_DELAY_MS = 10_000

/** Calls `revive` for a new connection whenever the last one ends. Returns what stops that, and closes the connection. */
export function keepRunning(first: pg.Client, revive: () => Promise<pg.Client>): () => Promise<void> {
  const stopping = new AbortController()
  const { signal } = stopping
  let connection = first
  let reviving: Promise<void> | undefined

  async function retry(): Promise<void> {
    log.error('The embedded Postgres stopped, and is being started again')
    for (let delay = FIRST_DELAY_MS; await sleep(delay, true, { signal }).catch(() => false);)
      try {
        return watch((connection = await revive()))
      } catch (error) {
        log.error({ err: error }, 'The embedded Postgres did not start, and will be tried again')
        delay = Math.min(LONGEST_DELAY_MS, delay * 2)
      }
  }
  const watch = (client: pg.Client): void => void client.once('end', () => signal.aborted || (reviving = retry()))

  watch(first)
  return async () => {
    stopping.abort()
    await reviving
    await connection.end()
  }
}

import { TICKS_PER_SECOND } from './protocol'

const TICK_MS = 1000 / TICKS_PER_SECOND

/** Calls `tick` on a schedule that does not drift. After a long stall it carries on rather than racing to catch up. */
export function startTicking(tick: () => void): () => void {
  let due = performance.now()
  let timer = setTimeout(function run() {
    due = Math.max(due + TICK_MS, performance.now() - TICK_MS)
    timer = setTimeout(run, Math.max(0, due - performance.now()))
    tick()
  })
  return () => clearTimeout(timer)
}

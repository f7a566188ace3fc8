import { median } from '../report'
import type { Contender } from './contender'
import { DABS_IN_A_STROKE, spotOf, updatesOf } from './edits'

const STROKES_OF_A_CLIENT = 100
const OPENINGS = 21
const RESTARTS = 3

/** Lets clients come, one after another, until there have been `strokes` in all or time is up. Returns how many there were. */
export async function age(server: Contender, from: number, strokes: number, seconds: number): Promise<number> {
  const end = performance.now() + seconds * 1000
  const editsOf = (done: number) => updatesOf(done / STROKES_OF_A_CLIENT, STROKES_OF_A_CLIENT * DABS_IN_A_STROKE)
  let done = from
  for (; done < strokes && performance.now() < end; done += STROKES_OF_A_CLIENT) await server.visit(editsOf(done))
  return done
}

async function timeOpening(server: Contender): Promise<number> {
  const start = performance.now()
  const client = await server.open(spotOf(0))
  const took = performance.now() - start
  client.close()
  return took
}

/** The document's size, and the time from connecting to editable ground: while it is in memory, and first after a restart. */
export async function measureAged(server: Contender) {
  const bytes = await server.settledBytes()
  const cold: number[] = []
  while (cold.length < RESTARTS) {
    await server.restart()
    cold.push(await timeOpening(server))
  }
  const keeper = await server.open(spotOf(0))
  const warm: number[] = []
  // A large document is opened less often: once takes seconds.
  for (const end = performance.now() + 10_000; warm.length < OPENINGS && performance.now() < end;)
    warm.push(await timeOpening(server))
  keeper.close()
  return { ...bytes, openMs: median(warm), coldMs: median(cold) }
}

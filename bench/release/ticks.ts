import { createInterface } from 'node:readline'
import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import type { Studio } from '../../engine/client/studio'
import { TICKS_PER_SECOND } from '../../engine/game/protocol'
import type { TickTiming } from '../../server/game/tick-log'

const TICK_MS = 1000 / TICKS_PER_SECOND

/** Reads the game server's own stream of ticks, until the function that it resolves with is called. */
export async function watchTicks(
  api: Studio,
): Promise<() => { count: number; missed: number; longestMs: number; latestMs: number }> {
  const body = Readable.fromWeb((await api.request('GET', '/game-server/ticks')).body as ReadableStream)
  const ticks: TickTiming[] = []
  createInterface(body).on('line', (line) => line && ticks.push(JSON.parse(line)))
  return () => {
    body.destroy()
    // Against a clock that never slips, so a stall counts even if the server makes up for it.
    const starts = ticks.map(({ time, ms, tick }) => time - ms - tick * TICK_MS)
    const firstDue = Math.min(...starts)
    const ends = ticks.map(({ ms }, index) => starts[index] - firstDue + ms)
    const unseen = ticks.at(-1)!.tick - ticks[0].tick + 1 - ticks.length
    return {
      count: ticks.length,
      missed: unseen + ends.filter((end) => end >= TICK_MS).length,
      longestMs: Math.max(...ticks.map(({ ms }) => ms)),
      latestMs: Math.max(...ends),
    }
  }
}

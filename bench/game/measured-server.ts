import { subscribe } from 'node:diagnostics_channel'
import type { GameServerOptions } from '../../server/game/contract'
import { GameServer } from '../../server/game/game-server'
import { TICK_CHANNEL } from '../../server/game/hosted-channel'

export interface ServerReport {
  /** Milliseconds by the clock, from the start of the simulation's step to the last write to a socket. */
  ticks: number[]
  /** Of one core, for all that the process does. */
  cpuShare: number
  heapMb: number
  rssMb: number
}

/** The real game server, alone in a process, so that its time and memory are its own. */
export function runMeasuredServer(): void {
  let ticks: number[] = []
  let since = { cpu: process.cpuUsage(), time: performance.now() }
  subscribe(TICK_CHANNEL, (milliseconds) => ticks.push(milliseconds as number))
  process.on('disconnect', () => process.exit())
  process.on('message', async (message: GameServerOptions | 'start' | 'report') => {
    if (typeof message === 'object') return process.send!(await new GameServer(message).listen())
    if (message === 'start') {
      ticks = []
      since = { cpu: process.cpuUsage(), time: performance.now() }
      return process.send!('started')
    }
    const { user, system } = process.cpuUsage(since.cpu)
    const cpuShare = (user + system) / 1000 / (performance.now() - since.time)
    const { rss } = process.memoryUsage()
    gc!()
    const { heapUsed, arrayBuffers } = process.memoryUsage()
    process.send!({
      ticks,
      cpuShare,
      heapMb: Math.round((heapUsed + arrayBuffers) / 2 ** 20),
      rssMb: Math.round(rss / 2 ** 20),
    } satisfies ServerReport)
  })
}

import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { startStudio, type TestStudio } from '../../server/testing/studio'
import { describeMachine, median, percentile, verdict } from '../report'
import { Bot } from './bot'
import { runMeasuredServer, type ServerReport } from './measured-server'
import { publishWorld, SIDE } from './world'

const WARM_UP_SECONDS = 10
const MEASURED_SECONDS = 60
const LOADS = {
  tenth: { players: 50, creatures: 1000, starts: 50 },
  full: { players: 500, creatures: 10_000, starts: 500 },
  /** Not part of the goal: everyone starts on one tile, and stays within sight of it. */
  crowd: { players: 500, creatures: 10_000, starts: 1 },
}

async function measure(studio: TestStudio, { players, creatures, starts }: (typeof LOADS)['full']) {
  const world = await publishWorld(studio, creatures, starts)
  const cacheFolder = await mkdtemp(join(tmpdir(), 'worldloom-bench-'))
  const server = fork(process.argv[1], ['serve'], { execArgv: ['--expose-gc'] })
  const ended = once(server, 'exit')
  async function ask<Answer>(message: object | string): Promise<Answer> {
    server.send(message, () => undefined)
    const [answer] = await Promise.race([
      once(server, 'message'),
      ended.then(() => Promise.reject(new Error('The game server stopped.'))),
    ])
    return answer as Answer
  }
  const bots: Bot[] = []
  try {
    const port = await ask<number>({ studioUrl: studio.url, key: studio.token, cacheFolder })
    while (bots.length < players)
      bots.push(
        ...(await Promise.all(
          Array.from({ length: 10 }, (_, index) =>
            Bot.join({ port, key: studio.token, world, number: bots.length + index, roams: starts > 1 }),
          ),
        )),
      )
    await sleep(WARM_UP_SECONDS * 1000)
    await ask('start')
    for (const bot of bots) bot.startCounting()
    await sleep(MEASURED_SECONDS * 1000)
    const rates = bots.map(({ bytes }) => bytes / MEASURED_SECONDS / 1000)
    const total = (count: 'steps' | 'blows') =>
      bots.reduce((sum, bot) => sum + bot[count], 0) / players / MEASURED_SECONDS
    const farWaits = bots.flatMap((bot) => bot.farWaits)
    const doing = {
      'far click ms':
        farWaits.length > 0 ? `${Math.round(median(farWaits))}, at most ${Math.round(Math.max(...farWaits))}` : 'none',
      'steps/s each': +total('steps').toFixed(1),
      'blows seen/s each': +total('blows').toFixed(2),
      'in sight': median(bots.map(({ client }) => client.entities.size)),
    }
    const { ticks, cpuShare, heapMb, rssMb } = await ask<ServerReport>('report')
    return {
      connected: bots.filter(({ connected }) => connected).length,
      ticks: ticks.length,
      'median ms': +median(ticks).toFixed(1),
      '99th ms': +percentile(ticks, 0.99).toFixed(1),
      'worst ms': +Math.max(...ticks).toFixed(1),
      'CPU %': Math.round(cpuShare * 100),
      'mean KB/s': +(rates.reduce((a, b) => a + b) / players).toFixed(2),
      'most KB/s': +Math.max(...rates).toFixed(2),
      'heap MB': heapMb,
      'RSS MB': rssMb,
      ...doing,
    }
  } finally {
    for (const bot of bots) bot.close()
    server.kill()
    await rm(cacheFolder, { recursive: true, force: true })
  }
}

if (process.argv[2] === 'serve') runMeasuredServer()
else {
  console.log(`${describeMachine()}; ${SIDE} × ${SIDE} tiles, ${MEASURED_SECONDS} s for each load`)
  const studio = await startStudio()
  try {
    const results: Record<string, Awaited<ReturnType<typeof measure>>> = {}
    for (const [name, load] of Object.entries(LOADS))
      if ((process.argv[2] ?? name) === name) results[name] = await measure(studio, load)
    console.table(results)
    const { full, tenth } = results
    if (full) {
      verdict('500 players stay connected', String(full.connected), full.connected === LOADS.full.players)
      verdict('the 99th-percentile tick is under 50 ms', `${full['99th ms']} ms`, full['99th ms'] < 50)
      verdict('each player is sent under 5 KB/s', `${full['most KB/s']} KB/s at most`, full['most KB/s'] < 5)
    }
    if (full && tenth)
      console.log(
        `Ten times the load takes ${(['median ms', 'heap MB', 'RSS MB'] as const).map((name) => `${(full[name] / tenth[name]).toFixed(1)}× the ${name}`).join(', ')}.`,
      )
  } finally {
    await studio.stop()
  }
}

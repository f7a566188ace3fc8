import { setTimeout as sleep } from 'node:timers/promises'
import { median, percentile } from '../report'
import { startChild } from './child'
import type { Contender, RealClient } from './contender'
import type { CrowdOrder } from './crowd'
import { dabsOf, PATCHES_A_SECOND, spotOf, TIMED_AUTHORS } from './edits'
import { peakMegabytes, watchCpu } from './usage'

const WARM_UP_SECONDS = 3
const DRAIN_MS = 3000

export interface LoadPlan {
  authors: number
  seconds: number
  /** The real clients do all that an editor does but draw: they read every patch, and fetch each bake's ground. */
  editors?: boolean
}

interface Timing {
  sent: number
  /** Infinite until it has happened. */
  peerMs: number
  savedMs: number
}

/** Edits on the clock, and times each edit's way to the peer and into the database. */
async function timeEdits(client: RealClient, peer: RealClient, author: number, seconds: number, offset: number) {
  const timings: Timing[] = []
  const byId = new Map<number, Timing>()
  peer.onPatch((id) => {
    const timing = byId.get(id)
    if (timing) timing.peerMs = performance.now() - timing.sent
    byId.delete(id)
  })
  let saved = 0
  client.onUnsaved?.((unsaved) => {
    for (; saved < timings.length - unsaved; saved++) timings[saved].savedMs = performance.now() - timings[saved].sent
  })
  const dabs = dabsOf(author, seconds * PATCHES_A_SECOND)
  const start = performance.now()
  for (const [index, dab] of dabs.entries()) {
    // The odd fraction walks these edits through the crowd's rhythm, so that they do not always meet it at one point.
    await sleep(start + (index + offset + ((index * 0.618) % 0.4)) * (1000 / PATCHES_A_SECOND) - performance.now())
    const timing = { sent: performance.now(), peerMs: Infinity, savedMs: Infinity }
    byId.set(dab.id, timing)
    timings.push(timing)
    client.edit(dab)
  }
  const pending = () => byId.size > 0 || (client.onUnsaved && saved < timings.length)
  for (const end = performance.now() + DRAIN_MS; pending() && performance.now() < end;) await sleep(20)
  return timings.slice(WARM_UP_SECONDS * PATCHES_A_SECOND)
}

/** `authors` scripted authors edit beside two real clients, which take the times. */
export async function measureLoad(server: Contender, postgresPid: number, plan: LoadPlan) {
  const { authors, seconds: measuredSeconds } = plan
  const open = (author: number) => (plan.editors ? server.open(spotOf(author)) : server.openBare(author))
  const seconds = WARM_UP_SECONDS + measuredSeconds
  const crowd = startChild('crowd')
  const clients: RealClient[] = []
  try {
    // A server writes to its sockets in the order that they came, so one client is the first and the other the last.
    clients.push(await open(TIMED_AUTHORS[0]))
    const lines = []
    while (lines.length < authors) lines.push(await server.newLine())
    await crowd.ask({ lines, seconds } satisfies CrowdOrder)
    clients.push(await open(TIMED_AUTHORS[1]))
    const [allServed, first, second, [cpu, postgresCpu]] = await Promise.all([
      crowd.ask<boolean>('go'),
      timeEdits(clients[0], clients[1], TIMED_AUTHORS[0], seconds, 0),
      timeEdits(clients[1], clients[0], TIMED_AUTHORS[1], seconds, 0.5),
      sleep(WARM_UP_SECONDS * 1000).then(async () => {
        const watches = await Promise.all([server.pid, postgresPid].map(watchCpu))
        await sleep(measuredSeconds * 1000)
        return Promise.all(watches.map((read) => read()))
      }),
    ])
    const timings = [...first, ...second]
    const [peer, saved] = [timings.map(({ peerMs }) => peerMs), timings.map(({ savedMs }) => savedMs)]
    return {
      authors,
      allServed,
      peerMedian: median(peer),
      peer95: percentile(peer, 0.95),
      saved95: clients[0].onUnsaved && percentile(saved, 0.95),
      savedWorst: clients[0].onUnsaved && Math.max(...saved),
      cpu,
      postgresCpu,
      megabytes: peakMegabytes(server.pid),
    }
  } finally {
    for (const client of clients) client.close()
    await crowd.stop()
  }
}

export type Load = Awaited<ReturnType<typeof measureLoad>>

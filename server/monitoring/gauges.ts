import { setTimeout as sleep } from 'node:timers/promises'
import { collectDefaultMetrics, Gauge } from 'prom-client'
import type { Services } from '../services'
import type { FrontDoor } from '../studio/front-door'
import { registry } from './metrics'

/** A scrape matters most when the database does not answer. */
const PATIENCE_MS = 1000

type Values = number | Record<string, number>

function gauge(name: string, help: string, read: () => Values | Promise<Values>, label?: string): void {
  new Gauge({
    name: `worldloom_${name}`,
    help,
    labelNames: label ? [label] : [],
    registers: [registry],
    async collect() {
      const values = await read()
      this.reset()
      if (typeof values === 'number') this.set(values)
      else for (const [key, value] of Object.entries(values)) this.set({ [label!]: key }, value)
    },
  })
}

/** The metrics that are read from the studio's parts at each scrape. */
export function registerGauges({ rooms, nodes, bus, jobs }: Services, door: FrontDoor): void {
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 })
  const waitingJobs = (): Promise<Values> =>
    Promise.race([jobs.countWaiting().catch(() => ({})), sleep(PATIENCE_MS, {})])
  gauge('open_drafts', 'Drafts in this node’s memory.', () => rooms.loaded.length)
  gauge('unsaved_bytes', 'Edits that this node has accepted and not yet committed.', () =>
    rooms.loaded.reduce((sum, { writer }) => sum + writer.backlogBytes, 0),
  )
  gauge('sockets', 'Open sockets.', () => door.countSockets(), 'kind')
  gauge('nodes', 'Living nodes, this one included.', () => nodes.others.length + 1)
  gauge('database_up', '1 while this node’s beats reach Postgres.', () => Number(nodes.connected))
  if (bus.state !== 'alone') gauge('redis_up', '1 while this node has Redis.', () => Number(bus.state === 'up'))
  gauge('jobs_waiting', 'Jobs that are due and that no node has taken.', waitingJobs, 'queue')
}

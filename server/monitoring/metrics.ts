import { Counter, Histogram, Registry } from 'prom-client'

/** The studio's. Its game server has a registry of its own, in its own process. */
export const registry = new Registry()
const registers = [registry]

const QUICK = [0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10]

export const requestSeconds = new Histogram({
  name: 'worldloom_http_request_seconds',
  help: 'From a request’s arrival to the end of its answer.',
  labelNames: ['method', 'route', 'status'],
  buckets: [0.01, 0.05, 0.25, 1, 5, 30],
  registers,
})

export const saveSeconds = new Histogram({
  name: 'worldloom_save_seconds',
  help: 'From the first edit of a batch to its commit.',
  buckets: QUICK,
  registers,
})

export const bakeSeconds = new Histogram({
  name: 'worldloom_bake_seconds',
  help: 'How long a bake took, with the wait for its lock.',
  buckets: QUICK,
  registers,
})

export const jobsRun = new Counter({
  name: 'worldloom_jobs_total',
  help: 'Jobs that this node has run.',
  labelNames: ['queue', 'outcome'],
  registers,
})

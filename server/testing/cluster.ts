import { randomBytes } from 'node:crypto'
import { startEmbeddedPostgres } from '../database/embedded-postgres'
import { startBalancer } from './balancer'
import { redisServer, type TestRedis } from './redis-server'
import { apiAt, startStudio, type TestStudio } from './studio'
import { makeDataFolder, removeDataFolder } from './studio-process'

export { hasRedis, redisServer } from './redis-server'

export interface ClusterOptions {
  nodes: number
  /** More settings for every node. */
  env?: Record<string, string> | ((balancerUrl: string) => Record<string, string>)
}

export interface TestCluster {
  /** Each has its own port and data folder, and all take one administrator's token. */
  nodes: TestStudio[]
  redis: TestRedis
  databaseUrl: string
  /** The data folder of the Postgres, which outlives any node. */
  postgresFolder: string
  /** It has a studio's `url`, `token`, `api` and `databaseUrl`, so a `TestWorld` can go through it. */
  balancer: TestStudio
  stop(): Promise<void>
}

/** Runs nodes of the built studio, with one Postgres, one Redis and a load balancer, all on loopback. */
export async function startCluster({ nodes: count, env }: ClusterOptions): Promise<TestCluster> {
  const nodes: TestStudio[] = []
  const stops: (() => Promise<unknown>)[] = []
  async function stop(): Promise<void> {
    await Promise.all(nodes.map((node) => node.stop()))
    for (const next of stops.splice(0).reverse()) await next()
  }

  try {
    const postgresFolder = await makeDataFolder()
    stops.push(() => removeDataFolder(postgresFolder))
    const { url: databaseUrl, stop: stopPostgres } = await startEmbeddedPostgres(postgresFolder)
    stops.push(stopPostgres)
    const redis = await redisServer()
    stops.push(redis.stop)
    const { url, stop: stopBalancer } = await startBalancer(() => nodes.map((node) => node.url))
    stops.push(stopBalancer)

    const token = randomBytes(24).toString('hex')
    const settings = {
      DATABASE_URL: databaseUrl,
      REDIS_URL: redis.url,
      WORLDLOOM_ADMIN_TOKEN: token,
      ...(typeof env === 'function' ? env(url) : env),
    }
    const started = await Promise.allSettled(Array.from({ length: count }, () => startStudio({ env: settings })))
    for (const result of started) if (result.status === 'fulfilled') nodes.push(result.value)
    for (const result of started) if (result.status === 'rejected') throw result.reason

    const balancer = { url, token, api: apiAt(() => url, token), databaseUrl: async () => databaseUrl } as TestStudio
    return { nodes, redis, databaseUrl, postgresFolder, balancer, stop }
  } catch (error) {
    await stop()
    throw error
  }
}

import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { openDatabase, type Database } from '../../database/database'
import { startEmbeddedPostgres } from '../../database/embedded-postgres'
import { redisServer, type TestRedis } from '../redis-server'
import { apiAt, type TestStudio } from '../studio'
import {
  embeddedPostgresOf,
  launchStudio,
  makeDataFolder,
  removeDataFolder,
  type StudioProcess,
} from '../studio-process'
import { CommitTraps } from './commit-traps'
import { TcpProxy } from './tcp-proxy'
import { Violation, waitFor } from './wait'

/** One studio, which comes back on the port that it had. */
export class StudioNode {
  port = 0
  readonly api: TestStudio['api']
  private process?: StudioProcess
  private death?: string
  /** Of its last run. */
  output = (): string => ''

  constructor(
    private readonly settings: Record<string, string>,
    private readonly command?: string,
  ) {
    this.api = apiAt(() => `http://127.0.0.1:${this.port}`, settings.WORLDLOOM_ADMIN_TOKEN)
  }

  async start(): Promise<void> {
    const started = (this.process = launchStudio({ ...this.settings, PORT: String(this.port) }, this.command))
    this.output = started.output
    void started.exited.then((code) => this.process === started && (this.death = `exited with ${code}`))
    this.port = Number(new URL((await started.ready()).url).port)
  }

  /** With its game server, as when the machine dies. */
  async kill(): Promise<void> {
    const running = this.process
    this.process = undefined
    if (!running || this.death) return
    process.kill(-running.pid, 'SIGKILL')
    await running.exited
  }

  checkAlive(): void {
    if (this.death) throw new Violation(`A studio ${this.death} by itself.`)
    if (/left unhandled|uncaughtException/.test(this.output())) throw new Violation('A studio left an error unhandled.')
  }
}

/** Real processes on loopback: Postgres, the studio's nodes with a proxy between each and Postgres, and Redis if there are several. */
export class Deployment {
  readonly token = randomBytes(24).toString('hex')
  readonly nodes: StudioNode[] = []
  readonly traps = new CommitTraps()
  /** Past the proxies. */
  db!: Database
  redis?: TestRedis
  private folder!: string
  private readonly stops: (() => unknown)[] = []

  async start(nodes: number, command?: string): Promise<void> {
    const folder = (this.folder = await makeDataFolder())
    this.stops.push(() => removeDataFolder(folder))
    const postgres = await startEmbeddedPostgres(folder)
    this.db = openDatabase(postgres.url, 2)
    this.stops.push(postgres.stop, () => this.db.$disconnect())
    if (nodes > 1) this.stops.push((this.redis = await redisServer()).stop)

    const url = new URL(postgres.url)
    const postgresPort = Number(url.port)
    const settings = { REDIS_URL: this.redis?.url ?? '', WORLDLOOM_ADMIN_TOKEN: this.token }
    for (let index = 0; index < nodes; index++) {
      const proxy = new TcpProxy(
        () => postgresPort,
        (pipe) => this.traps.follow({ pipe, node: this.nodes[index] }),
      )
      await proxy.start()
      url.port = String(proxy.port)
      const own = { DATABASE_URL: url.href, WORLDLOOM_DATA: join(folder, `node-${index}`) }
      const node = new StudioNode({ ...settings, ...own }, command)
      this.nodes.push(node)
      this.stops.push(
        () => proxy.stop(),
        () => node.kill(),
      )
      await node.start()
    }
  }

  /** SIGINT shuts it down, and SIGQUIT ends it with no checkpoint. What starts it again is the product's own code. */
  async stopPostgres(signal: 'SIGINT' | 'SIGQUIT'): Promise<void> {
    const { pid } = (await embeddedPostgresOf(this.folder))!
    process.kill(pid, signal)
    await waitFor('Postgres to start again', async () => {
      const now = await embeddedPostgresOf(this.folder)
      return now && now.pid !== pid && this.db.world.count().catch(() => 0)
    })
  }

  async stop(): Promise<void> {
    for (const stop of this.stops.splice(0).reverse()) await stop()
  }
}

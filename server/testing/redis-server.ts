import { spawn, spawnSync, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { listen } from '../listen'

let installed: boolean | undefined

/** For `describe.skipIf(!hasRedis())`. It says once why tests are skipped. */
export function hasRedis(): boolean {
  if (installed === undefined) {
    installed = !spawnSync('redis-server', ['--version']).error
    if (!installed) console.warn('redis-server is not installed, so the tests of several nodes are skipped.')
  }
  return installed
}

export interface TestRedis {
  url: string
  /** Kills it, so it forgets everything. */
  stop(): Promise<void>
  /** Again, on the same port. */
  start(): Promise<void>
}

/** A real Redis on a free loopback port. `flags` are more of its settings, such as `--requirepass`. */
export async function redisServer(flags: string[] = []): Promise<TestRedis> {
  const probe = createServer()
  const port = await listen(probe, 0, '127.0.0.1')
  await new Promise((resolve) => probe.close(resolve))
  let child: ChildProcess | undefined
  const kill = (): void => void child?.kill('SIGKILL')

  const redis: TestRedis = {
    url: `redis://127.0.0.1:${port}`,
    async start() {
      if (child) return
      const settings = ['--port', String(port), '--bind', '127.0.0.1', '--save', '', ...flags]
      const started = (child = spawn('redis-server', settings, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'ignore'] }))
      process.once('exit', kill)
      let output = ''
      await new Promise<void>((resolve, reject) => {
        started.stdout.on('data', (text: Buffer) => (output += text).includes('Ready to accept') && resolve())
        started.once('error', reject)
        started.once('close', () => {
          child = undefined
          process.off('exit', kill)
          reject(new Error(`Redis exited before it was ready:\n${output}`))
        })
      })
    },
    async stop() {
      kill()
      if (child) await once(child, 'close')
    },
  }
  await redis.start()
  return redis
}

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { createServer, type ServerResponse } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import { listen } from '../listen'
import { PACKAGE_ROOT } from '../package-root'
import type { TestWorld } from './test-world'

/** A loopback proxy between one game server and its studio, which a test can cut or tamper with. */
export class Wire {
  url = ''
  cut = false
  /** The paths asked for. */
  readonly asked: string[] = []
  /** May hold an answer back, or change it. */
  tamper?: (path: string, bytes: Uint8Array<ArrayBuffer>) => unknown

  static async to(studioUrl: string): Promise<Wire> {
    const wire = new Wire()
    const server = createServer(async (request, response: ServerResponse) => {
      try {
        if (wire.cut) throw new Error('The wire is cut.')
        wire.asked.push(request.url!)
        const answer = await fetch(studioUrl + request.url, {
          method: request.method,
          headers: { authorization: request.headers.authorization! },
          body: request.method === 'GET' ? undefined : new Uint8Array(await buffer(request)),
        })
        const bytes = new Uint8Array(await answer.arrayBuffer())
        await wire.tamper?.(request.url!, bytes)
        response.writeHead(answer.status).end(bytes)
      } catch {
        response.destroy()
      }
    })
    wire.url = `http://127.0.0.1:${await listen(server, 0, '127.0.0.1')}`
    onTestFinished(() => server.close().closeAllConnections())
    return wire
  }
}

export interface GameServerSettings {
  key?: string
  studioUrl?: string
  flags?: string[]
  env?: Record<string, string>
}

/** `worldloom game` in a process of its own, on loopback. It is killed when the test ends. */
export class TestGameServer {
  url = ''
  output = ''
  exited!: Promise<number | null>
  private signal!: (signal: NodeJS.Signals) => void

  private constructor(
    readonly name: string,
    readonly key: string,
    readonly folder: string,
    private readonly settings: GameServerSettings,
  ) {}

  /** On `live`, with a key of its own unless one is given. */
  static async start(world: TestWorld, name: string, settings: GameServerSettings = {}): Promise<TestGameServer> {
    const key = settings.key ?? (await world.api('POST', '/server-keys', { name, channel: 'live' })).body.key
    return TestGameServer.run(name, key, { studioUrl: world.studio.url, ...settings })
  }

  /** With no studio. */
  static onFile(file: string, ...flags: string[]): Promise<TestGameServer> {
    return TestGameServer.run('alone', '', { flags: [file, ...flags] })
  }

  private static async run(name: string, key: string, settings: GameServerSettings): Promise<TestGameServer> {
    const folder = await mkdtemp(join(tmpdir(), 'worldloom-game-'))
    const server = new TestGameServer(name, key, folder, settings)
    onTestFinished(() => server.kill('SIGKILL').then(() => rm(folder, { recursive: true, force: true })))
    await server.launch()
    return server
  }

  /** On the port and folder that it had before. Rejects, with its output, if it exits instead. */
  async launch(): Promise<void> {
    const { studioUrl = '', flags = [], env } = this.settings
    const command = [join(PACKAGE_ROOT, 'dist', 'cli.js'), 'game', '--url', studioUrl, '--name', this.name, ...flags]
    const PORT = this.url ? new URL(this.url).port : '0'
    const child = spawn(process.execPath, command, {
      env: { PORT, WORLDLOOM_TOKEN: this.key, WORLDLOOM_DATA: this.folder, ...env } as unknown as NodeJS.ProcessEnv,
    })
    this.output = ''
    this.signal = (signal) => child.kill(signal)
    const killWithParent = (): void => this.signal('SIGKILL')
    process.once('exit', killWithParent)
    this.exited = once(child, 'close').then(([code]) => (process.off('exit', killWithParent), code))
    this.url = await new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr])
        stream.setEncoding('utf8').on('data', (text: string) => {
          const url = /is running at (\S+)\n/.exec((this.output += text))?.[1]
          if (url) resolve(url)
        })
      void this.exited.then((code) => reject(new Error(`The game server exited with ${code}:\n${this.output}`)))
    })
  }

  kill(signal: NodeJS.Signals): Promise<number | null> {
    this.signal(signal)
    return this.exited
  }
}

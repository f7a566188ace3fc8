import { fork, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { join } from 'node:path'
import { PLAYER_HEADER, type GameServerOptions, type PlayerIdentity } from '../game/contract'
import { HttpError } from '../http-error'
import { log } from '../log'
import { PACKAGE_ROOT } from '../package-root'
import { tunnel, type Caller } from './tunnel'

const RESTART_AFTER_MS = 1000

/** The game server that runs beside the studio, on loopback, and is started again if it dies. */
export class GameProcess {
  private child?: ChildProcess
  private port?: number
  private restart?: NodeJS.Timeout
  private stopping = false

  constructor(private readonly options: GameServerOptions) {}

  get ready(): boolean {
    return this.port !== undefined
  }

  start(): Promise<void> {
    const child = (this.child = fork(join(PACKAGE_ROOT, 'dist', 'game-server.js')))
    child.send(this.options)
    return new Promise((resolve, reject) => {
      child.once('message', (port: number) => {
        this.port = port
        resolve()
      })
      child.on('error', reject)
      child.once('exit', (code, signal) => {
        this.child = this.port = undefined
        reject(new Error('The game server did not start.'))
        if (this.stopping) return
        log.error({ code, signal }, 'The game server stopped, and is being started again')
        // A failed start ends here again.
        this.restart = setTimeout(() => this.start().catch(() => undefined), RESTART_AFTER_MS)
      })
    })
  }

  /** Passes on a socket that a node has let in. */
  forward(caller: Caller, player: PlayerIdentity): void {
    if (this.port === undefined) throw new HttpError(503, 'The game server is starting.')
    tunnel(caller, connect({ port: this.port, host: '127.0.0.1', noDelay: true }), {
      host: 'game-server',
      authorization: `Bearer ${this.options.key}`,
      [PLAYER_HEADER]: encodeURIComponent(JSON.stringify(player)),
    })
  }

  /** One of its own pages, such as `/metrics`. */
  async read(path: string, signal: AbortSignal): Promise<Response> {
    if (this.port === undefined) throw new HttpError(503, 'The game server is starting.')
    const headers = { authorization: `Bearer ${this.options.key}` }
    const { body, status, headers: given } = await fetch(`http://127.0.0.1:${this.port}${path}`, { headers, signal })
    return new Response(body, { status, headers: { 'content-type': given.get('content-type')! } })
  }

  async stop(): Promise<void> {
    this.stopping = true
    clearTimeout(this.restart)
    if (!this.child) return
    const exited = once(this.child, 'exit')
    if (this.child.connected) this.child.disconnect()
    await exited
  }
}

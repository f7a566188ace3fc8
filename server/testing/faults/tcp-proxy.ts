import { connect, createServer, type Socket } from 'node:net'
import { listen } from '../../listen'

const LOOPBACK = '127.0.0.1'

export function dial(port: number): Socket {
  // A close follows every error.
  return connect({ port, host: LOOPBACK, noDelay: true }).on('error', () => undefined)
}

/** One connection through a proxy. */
export class Pipe {
  /** Each sees a piece before it is passed on, and may stall the pipe to keep it back. */
  onRequest?: (data: Buffer) => void
  onAnswer?: (data: Buffer) => void
  private readonly held = new Map<Socket, Buffer[]>()

  constructor(
    readonly client: Socket,
    readonly server: Socket,
  ) {
    client.on('data', (data: Buffer) => (this.onRequest?.(data), this.pass(server, data)))
    server.on('data', (data: Buffer) => (this.onAnswer?.(data), this.pass(client, data)))
    // A stalled network does not carry the news of a close either.
    client.on('close', () => this.held.has(server) || server.end())
    server.on('close', () => this.held.has(client) || client.end())
  }

  /** Nothing reaches those ends until `resume`. */
  stall(...ends: Socket[]): void {
    for (const end of ends.length > 0 ? ends : [this.client, this.server]) this.held.set(end, this.held.get(end) ?? [])
  }

  resume(): void {
    for (const [end, pieces] of this.held) if (end.writable) end.write(Buffer.concat(pieces))
    this.held.clear()
    if (this.client.destroyed) this.server.end()
    if (this.server.destroyed) this.client.end()
  }

  /** What was kept back is lost. */
  cut(): void {
    this.client.destroy()
    this.server.destroy()
  }

  private pass(to: Socket, data: Buffer): void {
    const held = this.held.get(to)
    if (held) held.push(data)
    else if (to.writable) to.write(data)
  }
}

/** A TCP proxy from one loopback port to others. */
export class TcpProxy {
  readonly pipes = new Set<Pipe>()
  /** While set, new connections are turned away. */
  shut = false
  port = 0
  private readonly listener = createServer({ noDelay: true }, (client) => this.accept(client))

  constructor(
    private readonly pickPort: () => number,
    private readonly watch: (pipe: Pipe) => void,
  ) {}

  async start(): Promise<void> {
    this.port = await listen(this.listener, 0, LOOPBACK)
  }

  stop(): void {
    this.listener.close()
    for (const pipe of this.pipes) pipe.cut()
  }

  private accept(client: Socket): void {
    client.on('error', () => undefined)
    if (this.shut) return void client.destroy()
    const pipe = new Pipe(client, dial(this.pickPort()))
    this.pipes.add(pipe)
    for (const end of [client, pipe.server])
      end.on('close', () => client.destroyed && pipe.server.destroyed && this.pipes.delete(pipe))
    this.watch(pipe)
  }
}

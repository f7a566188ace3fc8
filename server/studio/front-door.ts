import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http'
import type { Duplex } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { getRequestListener } from '@hono/node-server'
import { problem } from '../http-error'
import { listen } from '../listen'
import { log } from '../log'
import { observeRequest } from '../monitoring/request-log'
import { refuseFor, refuseUpgrade } from '../sockets'
import type { Caller } from './tunnel'

export const LISTENER_OPTIONS = { overrideGlobalObjects: false }
const NOT_READY = 'The studio is starting.'
/** A balancer with no health checks sends callers as soon as the port is open, so they wait for the start. */
const HOLD_MS = 10_000
const SOCKET_KINDS = ['sync', 'news', 'game', 'playtest']

const notReady = getRequestListener(() => problem(503, NOT_READY), LISTENER_OPTIONS)

async function waitUntil(done: () => boolean, patienceMs: number): Promise<void> {
  for (const deadline = performance.now() + patienceMs; !done() && performance.now() < deadline;) await sleep(10)
}

export interface Handlers {
  request: RequestListener
  upgrade(caller: Caller): Promise<void>
}

/** The studio's one port. It knows what is under way, so that the studio can stop without cutting that short. */
export class FrontDoor {
  private handlers?: Handlers
  private readonly server = createServer((request, response) => this.answer(request, response))
  private readonly answering = new Set<ServerResponse>()
  private readonly sockets = new Map<Duplex, string>()
  private keepingAlive = true

  constructor() {
    this.server.on('upgrade', (request, socket, head) => this.upgrade({ request, socket, head }))
    // Longer than clients keep an idle connection, so none sends a request into one that is being closed.
    this.server.keepAliveTimeout = 65_000
  }

  /** Resolves with the port. */
  open(port: number, host: string): Promise<number> {
    return listen(this.server, port, host)
  }

  serve(handlers: Handlers): void {
    this.handlers = handlers
  }

  countSockets(): Record<string, number> {
    const kinds = [...this.sockets.values()]
    return Object.fromEntries(SOCKET_KINDS.map((kind) => [kind, kinds.filter((each) => each === kind).length]))
  }

  /** A balancer's connections then end with their next answers, and not under a request. */
  stopKeepingAlive(): void {
    this.keepingAlive = false
    for (const response of this.answering) response.shouldKeepAlive = false
  }

  /** Refuses new connections, and waits for the answers that are under way. */
  async finishRequests(patienceMs: number): Promise<void> {
    this.server.close()
    await waitUntil(() => this.answering.size === 0, patienceMs)
    if (this.answering.size > 0) log.warn({ requests: this.answering.size }, 'Requests were cut short by the stop')
    this.close()
  }

  /** Once they have all been told to close. */
  async finishSockets(patienceMs: number): Promise<void> {
    await waitUntil(() => this.sockets.size === 0, patienceMs)
  }

  close(): void {
    this.server.close().closeAllConnections()
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    if (!this.keepingAlive) response.shouldKeepAlive = false
    if (request.url === '/api/health/live')
      return void response.writeHead(200, { 'content-type': 'application/json' }).end('{"status":"ok"}')
    observeRequest(request, response)
    this.answering.add(response)
    response.once('close', () => this.answering.delete(response))
    const pass = (): void => void (this.handlers?.request ?? notReady)(request, response)
    if (request.url === '/api/health') pass()
    else this.onceStarted(pass)
  }

  private upgrade(caller: Caller): void {
    const { request, socket } = caller
    socket.on('error', () => socket.destroy())
    this.sockets.set(socket, request.url?.split('/')[1] ?? '')
    socket.once('close', () => this.sockets.delete(socket))
    this.onceStarted(() => {
      if (this.handlers) this.handlers.upgrade(caller).catch((error: unknown) => refuseFor(socket, error))
      else refuseUpgrade(socket, 503, NOT_READY)
    })
  }

  private onceStarted(act: () => void): void {
    if (this.handlers) act()
    else void waitUntil(() => this.handlers !== undefined, HOLD_MS).then(act)
  }
}

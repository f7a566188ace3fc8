import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import { connect, type Socket } from 'node:net'
import type { Duplex } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import type { GameHost, GameHosts } from '../cluster/game-hosts'
import { DEAD_AFTER_MS, type Nodes } from '../cluster/nodes'
import { HOSTED_ELSEWHERE, TICKET_MS } from '../fleet/protocol'
import { readTicket, writeTicket } from '../fleet/ticket'
import type { PlayerIdentity } from '../game/contract'
import { HttpError } from '../http-error'
import { log } from '../log'
import { refuseFor } from '../sockets'
import type { GameProcess } from './game-process'
import { tunnel, type Caller } from './tunnel'

/** On a socket that one node has let in and passes to another. */
export const NODE_TICKET_HEADER = 'worldloom-node-ticket'
const DIALLING_MS = 2000
const TRY_AGAIN_MS = 200
/** Long enough for a silent host to be given up. */
const PATIENCE_MS = DEAD_AFTER_MS + 5000

const pathOf = ({ request }: Caller): string => new URL(request.url ?? '', 'http://studio').pathname

async function dial(url: string): Promise<Socket | undefined> {
  const { hostname, port } = new URL(url)
  const socket = connect({ host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || 80), noDelay: true })
  return once(socket, 'connect', { signal: AbortSignal.timeout(DIALLING_MS) }).then(
    () => socket,
    () => void socket.destroy(),
  )
}

/** Takes players to the one node that hosts their game, so that they meet whichever node they came in by. */
export class GameRouter {
  private readonly passing = new Map<Duplex, { path: string; host: string }>()

  constructor(
    private readonly nodes: Nodes,
    private readonly hosts: GameHosts,
    private readonly game: GameProcess,
    /** Signs the tickets, and is known to the nodes alone. */
    private readonly secret: string,
  ) {
    // A machine that has gone closes nothing.
    nodes.departed.listen((id) => this.cut(({ host }) => host === id))
    nodes.rejoined.listen(() => void this.giveUpLostGames())
  }

  /** For a player whom this node has let in, and whose access it goes on watching. */
  forward(request: IncomingMessage, socket: Duplex, head: Buffer, player: PlayerIdentity): void {
    this.route({ request, socket, head }, player).catch((error: unknown) => refuseFor(socket, error))
  }

  /** From another node's `forward`. */
  async receive(caller: Caller): Promise<void> {
    const path = pathOf(caller)
    const ticket = readTicket(String(caller.request.headers[NODE_TICKET_HEADER]), this.secret)
    if (!ticket || Date.now() - ticket.issuedAt > TICKET_MS) throw new HttpError(401, 'This takes a node’s ticket.')
    if (ticket.server !== `${this.nodes.id} ${path}`) {
      log.warn('A player for another node has come to this one. Each needs a WORLDLOOM_NODE_URL of its own')
      throw new HttpError(HOSTED_ELSEWHERE, 'This ticket is for another node or game.')
    }
    await this.hosts.requireOwn(path)
    this.seatHere(caller, ticket.player)
  }

  /** Those of other nodes' games join again through another way in. */
  closeAll(): void {
    this.cut(({ host }) => host !== this.nodes.id)
  }

  /** It waits out a change of host. */
  private async route(caller: Caller, player: PlayerIdentity): Promise<void> {
    const path = pathOf(caller)
    let host: GameHost | undefined
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(TRY_AGAIN_MS)) {
      if (caller.socket.destroyed) return
      this.refuseIfStopping()
      host = await this.hosts.claim(path)
      if (host?.id === this.nodes.id) return this.seatHere(caller, player)
      const upstream = host && !host.stopping && (await dial(host.url))
      if (!upstream) continue
      const ticket = writeTicket({ server: `${host!.id} ${path}`, player, issuedAt: Date.now() }, this.secret)
      tunnel(caller, upstream, { host: new URL(host!.url).host, [NODE_TICKET_HEADER]: ticket })
      return this.note(caller, host!.id)
    }
    log.warn({ url: host?.url }, 'The node that hosts a game cannot be reached. Check its HOST and WORLDLOOM_NODE_URL')
    throw new HttpError(503, 'The game server cannot be reached.')
  }

  private seatHere(caller: Caller, player: PlayerIdentity): void {
    this.refuseIfStopping()
    this.game.forward(caller, player)
    this.note(caller, this.nodes.id)
  }

  private refuseIfStopping(): void {
    if (this.nodes.stopping) throw new HttpError(503, 'The studio is stopping.')
  }

  private note(caller: Caller, host: string): void {
    const { socket } = caller
    if (socket.destroyed) return
    this.passing.set(socket, { path: pathOf(caller), host })
    socket.once('close', () => this.passing.delete(socket))
  }

  private cut(test: (passage: { path: string; host: string }) => boolean): void {
    for (const [socket, passage] of this.passing) if (test(passage)) socket.destroy()
  }

  private async giveUpLostGames(): Promise<void> {
    const own = [...this.passing.values()].filter(({ host }) => host === this.nodes.id)
    for (const game of new Set(own.map(({ path }) => path))) {
      const now = await this.hosts.claim(game).catch(() => undefined)
      if (now && now.id !== this.nodes.id) this.cut(({ path, host }) => path === game && host === this.nodes.id)
    }
  }
}

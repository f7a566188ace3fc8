import { GameClient } from '../game/client'
import { GAME_PROTOCOL_VERSION, HEARTBEAT_MS, JOIN_AGAIN, JOINED_ELSEWHERE, readSeat } from '../game/protocol'
import { FormatError } from '../world/binary'
import { Backoff } from './backoff'
import { publicPath } from './guest'
import { ApiError, type Studio } from './studio'

/** A channel's game, or a draft's shared playtest. For a guest, the studio's token is their pass. */
export type GameOptions = { studio: Studio; world: string; WebSocket: typeof WebSocket } & (
  { channel: string; guest?: boolean } | { draft: string }
)

/** Where the studio sends a player. */
export interface Placement {
  server: string
  /** Of the server's socket, with a ticket. With none, the way in is through the studio. */
  url?: string
  /** For a guest's way in through the studio. */
  ticket?: string
}

const FIRST_TRIES = 4
/** A server whose machine has gone neither refuses a connection nor closes one: it says nothing. */
const MOST_MISSED_HEARTBEATS = 5

/** Another server may well do better. */
class WorthRetrying extends Error {}

/** A player's connection to a game server. If it is lost, the player joins again, on whichever server will have them. */
export class GameSession {
  readonly client = new GameClient((bytes) => this.send(bytes))
  connected = false
  /** Why this session is over: the studio no longer lets the player in, or they have joined from somewhere else. */
  denial?: string
  /** Of the present connection, or the last. */
  placement?: Placement
  private readonly backoff = new Backoff()
  private readonly unreachable = new Set<string>()
  /** Which of a token's players this is, so that it comes back as the same one. */
  private seat = 0
  private socket?: WebSocket
  private closed = false

  private constructor(private readonly options: GameOptions) {}

  /** Resolves once the player is in the world. */
  static async join(options: GameOptions): Promise<GameSession> {
    const session = new GameSession(options)
    for (let tries = 1; ; tries++) {
      try {
        await session.connect()
        return session
      } catch (error) {
        if (!(error instanceof WorthRetrying) || tries === FIRST_TRIES) throw error
      }
    }
  }

  send(bytes: Uint8Array<ArrayBuffer>): void {
    if (this.connected) this.socket?.send(bytes)
    else this.client.disconnected()
  }

  close(): Promise<void> {
    this.closed = true
    this.backoff.cancel()
    const { socket } = this
    if (!socket || socket.readyState === socket.CLOSED) return Promise.resolve()
    return new Promise((resolve) => {
      socket.addEventListener('close', () => resolve())
      socket.close()
    })
  }

  /** Asking first also gives the reason for a refusal, which a browser is not told of a socket. */
  private async findServer(): Promise<{ placement: Placement; address: string }> {
    const { options } = this
    const { studio } = options
    const [world, name] = [options.world, 'draft' in options ? options.draft : options.channel].map(encodeURIComponent)
    const query = `protocol=${GAME_PROTOCOL_VERSION}&seat=${this.seat}`
    if ('draft' in options) {
      await studio.request('GET', `/drafts/${name}`)
      return { placement: { server: 'studio' }, address: studio.socketUrl(`/playtest/${world}/${name}?${query}`) }
    }
    const game = options.guest ? publicPath(options) : `/worlds/${world}/channels/${name}`
    const placement = await studio
      .json<Placement>('POST', `${game}/join`, {
        seat: this.seat,
        avoid: [...this.unreachable].slice(-20),
      })
      .catch((error: unknown) => {
        // With the studio down, the last server may still have this player, and take the old ticket.
        if (this.placement?.url && !(error instanceof ApiError && error.final)) return this.placement
        throw error
      })
    if (placement.url) return { placement, address: `${placement.url}&${query}` }
    const ticket = placement.ticket ? `&ticket=${placement.ticket}` : ''
    return { placement, address: studio.socketUrl(`/game/${world}/${name}?${query}${ticket}`) }
  }

  private async connect(): Promise<void> {
    const { placement, address } = await this.findServer()
    if (this.closed) return
    const direct = placement.url !== undefined
    const unreachable = (): Error => {
      if (direct) this.unreachable.add(placement.server)
      return new (direct ? WorthRetrying : Error)('The game server cannot be reached.')
    }

    let socket: WebSocket
    try {
      socket = this.socket = new this.options.WebSocket(address)
    } catch {
      // As a browser does for a `ws:` address on an `https:` page.
      throw unreachable()
    }
    socket.binaryType = 'arraybuffer'
    await new Promise<void>((resolve, reject) => {
      let missed = 0
      const watchdog = setInterval(() => {
        if (!direct || ++missed <= MOST_MISSED_HEARTBEATS) return
        socket.onmessage = socket.onclose = null
        socket.close()
        lost(0, '', unreachable())
      }, HEARTBEAT_MS)

      const lost = (code: number, reason: string, failure?: Error): void => {
        clearInterval(watchdog)
        // To join again would put the other one out, and so on for ever.
        if (code === JOINED_ELSEWHERE) {
          this.denial = reason || 'You have joined this game from somewhere else.'
          this.client.changed.emit()
        }
        if (!this.connected) {
          const retry = !this.denial && (direct || code === JOIN_AGAIN)
          return reject(failure ?? (reason ? new (retry ? WorthRetrying : Error)(reason) : unreachable()))
        }
        this.connected = false
        this.client.disconnected()
        this.rejoin(code === JOIN_AGAIN)
      }
      socket.onclose = ({ code, reason }) => lost(code, reason)
      // A close event follows every error.
      socket.onerror = () => undefined
      socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) => {
        missed = 0
        try {
          if (typeof data === 'string') return void (this.seat = readSeat(data) ?? this.seat)
          this.client.receive(new Uint8Array(data))
        } catch (error) {
          if (!(error instanceof FormatError)) throw error
          // What the client knows can no longer be trusted, and joining again says it all afresh.
          socket.onmessage = socket.onclose = null
          socket.close()
          return lost(0, error.message)
        }
        if (this.connected || !this.client.self) return
        Object.assign(this, { connected: true, placement })
        this.unreachable.clear()
        this.backoff.succeeded()
        this.client.changed.emit()
        resolve()
      }
    })
  }

  private rejoin(atOnce = false): void {
    if (this.closed || this.denial) return
    const attempt = (): void =>
      void this.connect().catch((error: unknown) => {
        if (!(error instanceof ApiError && error.final)) return this.rejoin()
        this.denial = error.message
        this.client.changed.emit()
      })
    if (atOnce) attempt()
    else this.backoff.schedule(attempt)
  }
}

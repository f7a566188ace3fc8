import { GameClient } from '../game/client'
import { GAME_PROTOCOL_VERSION, JOINED_ELSEWHERE } from '../game/protocol'
import { Backoff } from './backoff'
import { ApiError, type Studio } from './studio'

/** A channel's game, or a draft's shared playtest. */
export type GameOptions = { studio: Studio; world: string; WebSocket: typeof WebSocket } & (
  { channel: string } | { draft: string }
)

function pathsOf(options: GameOptions): { about: string; socket: string } {
  const [world, name] = [options.world, 'draft' in options ? options.draft : options.channel].map(encodeURIComponent)
  return 'draft' in options
    ? { about: `/drafts/${name}`, socket: `/playtest/${world}/${name}` }
    : { about: `/worlds/${world}/channels/${name}`, socket: `/game/${world}/${name}` }
}

/** A player's connection to a game server. If it is lost, the player joins again. */
export class GameSession {
  readonly client = new GameClient((bytes) => this.send(bytes))
  connected = false
  /** Why this session is over: the studio no longer lets the player in, or they have joined from somewhere else. */
  denial?: string
  private readonly backoff = new Backoff()
  private socket?: WebSocket
  private closed = false

  private constructor(private readonly options: GameOptions) {}

  /** Resolves once the player is in the world. */
  static async join(options: GameOptions): Promise<GameSession> {
    const session = new GameSession(options)
    await session.connect()
    return session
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

  private async connect(): Promise<void> {
    const { studio, WebSocket } = this.options
    const paths = pathsOf(this.options)
    // A browser is not told why a socket was refused, so this asks first.
    await studio.request('GET', paths.about)
    if (this.closed) return

    const socket = new WebSocket(studio.socketUrl(`${paths.socket}?protocol=${GAME_PROTOCOL_VERSION}`))
    socket.binaryType = 'arraybuffer'
    this.socket = socket
    await new Promise<void>((resolve, reject) => {
      socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
        this.client.receive(new Uint8Array(data))
        if (this.connected || !this.client.self) return
        this.connected = true
        this.backoff.succeeded()
        this.client.changed.emit()
        resolve()
      }
      // A close event follows every error.
      socket.onerror = () => undefined
      socket.onclose = ({ code, reason }) => {
        // To join again would put the other one out, and so on for ever.
        if (code === JOINED_ELSEWHERE) {
          this.denial = reason || 'You have joined this game from somewhere else.'
          this.client.changed.emit()
        }
        if (!this.connected) return reject(new Error(reason || 'The game server cannot be reached.'))
        this.connected = false
        this.client.disconnected()
        this.rejoin()
      }
    })
  }

  private rejoin(): void {
    if (this.closed || this.denial) return
    this.backoff.schedule(() => {
      this.connect().catch((error: unknown) => {
        if (!(error instanceof ApiError && error.final)) return this.rejoin()
        this.denial = error.message
        this.client.changed.emit()
      })
    })
  }
}

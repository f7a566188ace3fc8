import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import type { Role } from '../../engine/world/roles'
import type { Principal } from '../accounts/gate'
import { watchAccess, type AccessWatch } from '../accounts/watch-access'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import type { SocketCount } from './socket-count'

const BASE = 'http://studio'

/** A request for a socket: who makes it, and for how long they may keep it. */
export class Upgrade {
  readonly url: URL
  readonly credentials = new Headers()
  private readonly since: number

  constructor(
    private readonly services: Services,
    private readonly count: SocketCount,
    readonly request: IncomingMessage,
    readonly socket: Duplex,
    readonly head: Buffer,
  ) {
    // A parser's error would quote the address, and any token in it.
    if (!URL.canParse(request.url!, BASE)) throw new HttpError(400, 'That is no path.')
    this.url = new URL(request.url!, BASE)
    this.since = services.sockets.changes
    for (const name of ['authorization', 'cookie', 'host', 'origin'] as const) {
      const value = request.headers[name]
      if (value) this.credentials.set(name, value)
    }
    // A browser cannot set headers on a socket, so a token may come in the query instead.
    const token = this.url.searchParams.get('token')
    if (token) this.credentials.set('authorization', `Bearer ${token.replace(/[^ -~]/g, '')}`)
  }

  async identify(): Promise<Principal> {
    const principal = await this.services.gate.identify(this.credentials)
    if (principal.kind === 'server-key') throw new HttpError(403, 'A server key opens no socket of the studio’s.')
    this.count.admit(principal.kind === 'user' ? 'person' : 'token', principal.id, this.socket)
    return principal
  }

  async identifyMember(worldId: string): Promise<Principal> {
    const principal = await this.identify()
    if (principal.kind === 'game-server') throw new HttpError(403, 'A game server may only read drafts.')
    await this.services.gate.requireRole(principal, worldId, 'reviewer')
    return principal
  }

  /** Ends the socket once `check` refuses. */
  watch(
    { id: principalId, expiresAt }: { id: string; expiresAt?: Date },
    worldId: string,
    check: AccessWatch['check'] = () => this.services.gate.identify(this.credentials),
    onLoss: () => void = () => this.socket.destroy(),
  ): void {
    const { socket, services, since } = this
    if (socket.destroyed) return
    socket.once('close', watchAccess(services.sockets, { worldId, principalId, since, expiresAt, check, onLoss }))
  }

  /** Ends the socket once they have no part in the world. Until then, `onRole` is told their role at each check. */
  watchMember(
    principal: Principal,
    worldId: string,
    { onRole, onLoss }: { onRole?(role: Role): unknown; onLoss?(): void } = {},
  ): void {
    const check = async (): Promise<Principal> => {
      const now = await this.services.gate.identify(this.credentials)
      const role = await this.services.gate.requireRole(now, worldId, 'reviewer')
      onRole?.(role)
      return now
    }
    this.watch(principal, worldId, check, onLoss)
  }
}

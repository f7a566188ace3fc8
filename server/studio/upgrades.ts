import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import { WebSocketServer, type WebSocket } from 'ws'
import { CLOSE, MAX_UPDATE_BYTES } from '../../engine/draft/sync-protocol'
import { personColour } from '../../engine/world/person-colour'
import { hasRole, type Role } from '../../engine/world/roles'
import type { Principal } from '../accounts/gate'
import { inboxLine } from '../comments/inbox'
import { identityOf } from '../game/contract'
import type { CheckpointClock } from '../history/checkpoint-clock'
import { HttpError } from '../http-error'
import { log } from '../log'
import { openGuestLine } from '../reviews/guest-access'
import type { Services } from '../services'
import { refuseUpgrade } from '../sockets'
import { Connection } from '../sync/connection'
import type { GameRouter } from './game-router'
import { checkProtocol } from './page-version'
import { SocketCount } from './socket-count'

interface Upgrade {
  request: IncomingMessage
  socket: Duplex
  head: Buffer
  url: URL
  principal: Principal
  /** Calls `close` if the role in that world changes or goes, for as long as the socket is open. */
  watchAccess(worldId: string, role: Role, close: (stillMember: boolean) => void): void
}

/** A browser cannot set headers on a socket, so a token may come in the query instead. */
function credentialsOf(request: IncomingMessage, url: URL): Headers {
  const headers = new Headers()
  for (const name of ['authorization', 'cookie', 'host', 'origin'] as const) {
    const value = request.headers[name]
    if (value) headers.set(name, value)
  }
  const token = url.searchParams.get('token')
  if (token) headers.set('authorization', `Bearer ${token.replace(/[^ -~]/g, '')}`)
  return headers
}

/** Lets sockets in: `/sync/:draft` to a room, `/news/:world` to the news, and `/game/:world/:channel` and `/playtest/:world/:draft` through to the game server. */
export class Upgrades {
  // Above the limit, so that an update a little too large is refused with a reason.
  private readonly syncSockets = new WebSocketServer({ noServer: true, maxPayload: 4 * MAX_UPDATE_BYTES })
  private readonly newsSockets = new WebSocketServer({ noServer: true, maxPayload: 128 })
  private readonly count = new SocketCount()

  constructor(
    private readonly services: Services,
    private readonly game: GameRouter,
    private readonly clock: CheckpointClock,
  ) {}

  async handle(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    try {
      const url = new URL(request.url ?? '', 'http://studio')
      const [, kind, ...names] = url.pathname.split('/')
      const known = ['sync', 'news'].includes(kind)
        ? names.length === 1
        : ['game', 'playtest'].includes(kind) && names.length === 2
      if (!known) throw new HttpError(404, 'There is no socket at this path.')
      if (kind === 'news' && (await this.guestNews(request, socket, head, url, names[0]))) return
      const ticket = kind === 'game' && url.searchParams.get('ticket')
      if (ticket) return await this.playAsGuest({ request, socket, head }, names[0], names[1], ticket)
      const upgrade = await this.identify(request, socket, head, url)
      if (url.pathname === '/news/inbox') return this.inbox(upgrade)
      if (kind === 'news') return await this.news(upgrade, names[0])
      await (kind === 'sync' ? this.sync(upgrade, names[0]) : this.play(upgrade, kind, names[0], names[1]))
    } catch (error) {
      if (error instanceof HttpError) return refuseUpgrade(socket, error.status, error.message)
      log.error({ err: error }, 'A socket could not be opened')
      refuseUpgrade(socket, 503, 'The studio cannot open this socket now.')
    }
  }

  private async identify(request: IncomingMessage, socket: Duplex, head: Buffer, url: URL): Promise<Upgrade> {
    const { gate, sockets } = this.services
    const headers = credentialsOf(request, url)
    const changesAtStart = sockets.changes
    gate.checkOrigin(headers)
    const principal = await gate.identify(headers)
    if (principal.kind === 'server-key') throw new HttpError(403, 'A server key opens no socket of the studio’s.')
    this.count.admit(principal.kind === 'user' ? 'person' : 'token', principal.id, socket)

    const watchAccess: Upgrade['watchAccess'] = (worldId, role, close) => {
      const recheck = async (): Promise<void> => {
        const now = await gate
          .identify(headers)
          .then((asker) => gate.requireRole(asker, worldId, 'reviewer'))
          .catch(() => undefined)
        if (now !== role) close(now !== undefined)
      }
      if (!socket.destroyed) socket.once('close', sockets.add({ worldId, principalId: principal.id, recheck }))
      if (sockets.changes !== changesAtStart) void recheck()
    }
    return { request, socket, head, url, principal, watchAccess }
  }

  private async sync({ request, socket, head, url, principal, watchAccess }: Upgrade, draftId: string): Promise<void> {
    checkProtocol(url.searchParams.get('protocol'))
    const { draft, role } = await this.services.gate.enterDraft(principal, draftId)
    if ((url.searchParams.get('epoch') ?? draft.epoch) !== draft.epoch)
      throw new HttpError(409, 'This copy is from an earlier epoch of the draft. Load it afresh.')
    const person =
      principal.kind === 'game-server'
        ? undefined
        : { id: principal.id, name: principal.name, colour: personColour(principal.id) }

    await this.services.rooms.use(draft, async (room) => {
      if (socket.destroyed) return
      const closed = new Promise((resolve) => socket.once('close', resolve))
      if (hasRole(role, 'author')) socket.once('close', this.clock.authorEnters(draft.id))
      this.syncSockets.handleUpgrade(request, socket, head, (webSocket: WebSocket) => {
        const connection = new Connection(webSocket, room, person, hasRole(role, 'author'))
        watchAccess(draft.worldId, role, (stillMember) =>
          stillMember
            ? connection.close(CLOSE.restart, 'Your role has changed.')
            : connection.close(CLOSE.noAccess, 'You no longer have access.'),
        )
      })
      await closed
    })
  }

  private inbox({ request, socket, head, principal: { kind, id } }: Upgrade): void {
    if (kind !== 'user') throw new HttpError(403, 'Only someone with an account has an inbox.')
    const { sockets, news } = this.services
    // A page that is still signed in comes straight back.
    const recheck = async (): Promise<void> => void socket.destroy()
    if (!socket.destroyed) socket.once('close', sockets.add({ worldId: inboxLine(id), principalId: id, recheck }))
    this.newsSockets.handleUpgrade(request, socket, head, (webSocket) => news.listen(inboxLine(id), webSocket))
  }

  /** Returns whether the caller is a review's guest, who hears of their own threads alone. */
  private async guestNews(
    request: IncomingMessage,
    socket: Duplex,
    head: Buffer,
    url: URL,
    world: string,
  ): Promise<boolean> {
    const line = await openGuestLine(this.services, credentialsOf(request, url), world, socket)
    if (!line) return false
    this.count.admit('person', line, socket)
    this.newsSockets.handleUpgrade(request, socket, head, (webSocket) => this.services.news.listen(line, webSocket))
    return true
  }

  private async news({ request, socket, head, principal, watchAccess }: Upgrade, worldId: string): Promise<void> {
    if (principal.kind === 'game-server') throw new HttpError(403, 'News is for a world’s team.')
    const role = await this.services.gate.requireRole(principal, worldId, 'reviewer')
    watchAccess(worldId, role, () => socket.destroy())
    this.newsSockets.handleUpgrade(request, socket, head, (webSocket) => this.services.news.listen(worldId, webSocket))
  }

  private async play(
    { request, socket, head, principal, watchAccess }: Upgrade,
    kind: string,
    worldId: string,
    name: string,
  ): Promise<void> {
    if (principal.kind === 'game-server') throw new HttpError(403, 'A game server hosts games, and cannot join one.')
    const { gate, channels } = this.services
    const role = await gate.requireRole(principal, worldId, 'reviewer')
    if (kind === 'game') await channels.get(worldId, name)
    else if ((await gate.enterDraft(principal, name)).draft.worldId !== worldId)
      throw new HttpError(404, 'That draft is of another world.')
    watchAccess(worldId, role, (stillMember) => stillMember || socket.destroy())
    this.game.forward(request, socket, head, identityOf(principal))
  }

  private async playAsGuest(
    { request, socket, head }: Pick<Upgrade, 'request' | 'socket' | 'head'>,
    worldId: string,
    channel: string,
    ticket: string,
  ): Promise<void> {
    const { publicGames, sockets } = this.services
    const changesAtStart = sockets.changes
    const { passes } = await publicGames.enter({ worldId, channel })
    const player = passes.admit(ticket)
    this.count.admit('person', player.id, socket)
    const recheck = async (): Promise<void> =>
      void (await publicGames.enter({ worldId, channel }).catch(() => socket.destroy()))
    if (!socket.destroyed) socket.once('close', sockets.add({ worldId, principalId: passes.account, recheck }))
    if (sockets.changes !== changesAtStart) void recheck()
    this.game.forward(request, socket, head, player)
  }
}

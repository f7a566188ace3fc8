import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import { WebSocketServer, type WebSocket } from 'ws'
import { CLOSE, MAX_UPDATE_BYTES } from '../../engine/draft/sync-protocol'
import { personColour } from '../../engine/world/person-colour'
import { hasRole } from '../../engine/world/roles'
import { guestLine } from '../comments/commenter'
import { inboxLine } from '../comments/inbox'
import { identityOf } from '../game/contract'
import type { CheckpointClock } from '../history/checkpoint-clock'
import { HttpError } from '../http-error'
import { log } from '../log'
import { admitGuest } from '../reviews/guest-access'
import type { Services } from '../services'
import { refuseUpgrade } from '../sockets'
import { Connection } from '../sync/connection'
import type { GameRouter } from './game-router'
import { checkProtocol } from './page-version'
import { SocketCount } from './socket-count'
import { Upgrade } from './upgrade'

/** Every socket that a studio has. The first that fits a path is the one. */
export const SOCKETS = [
  '/sync/:draft',
  '/news/inbox',
  '/news/:world',
  '/game/:world/:channel',
  '/playtest/:world/:draft',
] as const

const PATTERNS = SOCKETS.map((path) => [path, new RegExp(`^${path.replace(/:\w+/g, '([^/]*)')}$`)] as const)

/** Lets sockets in: to a room, to the news, or through to the game server. */
export class Upgrades {
  // Above the limit, so that an update a little too large is refused with a reason.
  private readonly syncSockets = new WebSocketServer({ noServer: true, maxPayload: 4 * MAX_UPDATE_BYTES })
  private readonly newsSockets = new WebSocketServer({ noServer: true, maxPayload: 128 })
  private readonly count = new SocketCount()

  private readonly doors: Record<(typeof SOCKETS)[number], (upgrade: Upgrade, ...names: string[]) => Promise<void>> = {
    '/sync/:draft': (upgrade, draft) => this.sync(upgrade, draft),
    '/news/inbox': (upgrade) => this.inbox(upgrade),
    '/news/:world': (upgrade, world) => this.news(upgrade, world),
    '/game/:world/:channel': (upgrade, world, channel) => this.playChannel(upgrade, world, channel),
    '/playtest/:world/:draft': (upgrade, world, draft) => this.playDraft(upgrade, world, draft),
  }

  constructor(
    private readonly services: Services,
    private readonly game: GameRouter,
    private readonly clock: CheckpointClock,
  ) {}

  async handle(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    try {
      const upgrade = new Upgrade(this.services, this.count, request, socket, head)
      const { pathname } = upgrade.url
      const [path, pattern] = PATTERNS.find(([, each]) => each.test(pathname)) ?? []
      if (!path) throw new HttpError(404, 'There is no socket at this path.')
      this.services.gate.checkOrigin(upgrade.credentials)
      await this.doors[path](upgrade, ...pattern!.exec(pathname)!.slice(1))
    } catch (error) {
      if (error instanceof HttpError) return refuseUpgrade(socket, error.status, error.message)
      log.error({ err: error }, 'A socket could not be opened')
      refuseUpgrade(socket, 503, 'The studio cannot open this socket now.')
    }
  }

  private async sync(upgrade: Upgrade, draftId: string): Promise<void> {
    const { request, socket, head, url } = upgrade
    const principal = await upgrade.identify()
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
        upgrade.watchMember(principal, draft.worldId, {
          onRole: (now) => now !== role && connection.close(CLOSE.restart, 'Your role has changed.'),
          onLoss: () => connection.close(CLOSE.noAccess, 'You no longer have access.'),
        })
      })
      await closed
    })
  }

  private async inbox(upgrade: Upgrade): Promise<void> {
    const principal = await upgrade.identify()
    if (principal.kind !== 'user') throw new HttpError(403, 'Only someone with an account has an inbox.')
    upgrade.watch(principal, inboxLine(principal.id))
    this.listen(upgrade, inboxLine(principal.id))
  }

  private async news(upgrade: Upgrade, worldId: string): Promise<void> {
    const findGuest = (): ReturnType<typeof admitGuest> =>
      admitGuest(this.services, upgrade.credentials, 'threads', { world: worldId })
    const guest = await findGuest()
    if (guest) {
      this.count.admit('person', guest.id, upgrade.socket)
      const joined = new HttpError(403, 'You are of the team now.')
      upgrade.watch(guest, worldId, async () => (await findGuest()) ?? Promise.reject(joined))
      // They hear of their own threads alone.
      return this.listen(upgrade, guestLine(guest.id))
    }
    upgrade.watchMember(await upgrade.identifyMember(worldId), worldId)
    this.listen(upgrade, worldId)
  }

  private listen({ request, socket, head }: Upgrade, line: string): void {
    this.newsSockets.handleUpgrade(request, socket, head, (webSocket) => this.services.news.listen(line, webSocket))
  }

  private async playChannel(upgrade: Upgrade, worldId: string, channel: string): Promise<void> {
    const { publicGames, channels } = this.services
    const { request, socket, head, url } = upgrade
    const ticket = url.searchParams.get('ticket')
    if (ticket) {
      const { passes } = await publicGames.enter({ worldId, channel })
      const guest = passes.admit(ticket)
      this.count.admit('person', guest.id, socket)
      upgrade.watch({ id: passes.account }, worldId, async () => void (await publicGames.enter({ worldId, channel })))
      return this.game.forward(request, socket, head, guest)
    }
    const principal = await upgrade.identifyMember(worldId)
    await channels.get(worldId, channel)
    upgrade.watchMember(principal, worldId)
    this.game.forward(request, socket, head, identityOf(principal))
  }

  private async playDraft(upgrade: Upgrade, worldId: string, draftId: string): Promise<void> {
    const principal = await upgrade.identifyMember(worldId)
    if ((await this.services.gate.enterDraft(principal, draftId)).draft.worldId !== worldId)
      throw new HttpError(404, 'That draft is of another world.')
    upgrade.watchMember(principal, worldId)
    this.game.forward(upgrade.request, upgrade.socket, upgrade.head, identityOf(principal))
  }
}

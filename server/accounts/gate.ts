import { hasRole, type Role } from '../../engine/world/roles'
import type { Database } from '../database/database'
import { identifyServerKey, SERVER_KEY_PREFIX } from '../fleet/server-keys'
import { HttpError } from '../http-error'
import type { DraftRef } from '../sync/draft-log'
import { IN_THE_BIN } from '../worlds/in-the-bin'
import { checkOrigin } from './origin'
import { hashSecret, sameSecret } from './secrets'
import type { Sessions } from './sessions'

/** Whoever is asking. */
export type Principal = { id: string; name: string; expiresAt?: Date } & (
  | { kind: 'user'; email: string; administrator: boolean }
  | { kind: 'admin-token' }
  | { kind: 'world-token'; worldId: string; role: Role; makerId?: string }
  | { kind: 'review-guest'; worldId: string; checkpointId: string; snapshot: string; expiresAt: Date }
  | { kind: 'game-server' }
  | { kind: 'server-key'; worldId: string; channel: string }
)

export interface GateOptions {
  db: Database
  sessions: Sessions
  publicUrl?: string
  adminToken?: string
  gameServerKey: string
}

export const ADMIN_TOKEN_ID = 'admin-token'

export const isAdministrator = (principal: Principal): boolean =>
  principal.kind === 'admin-token' || (principal.kind === 'user' && principal.administrator)

/** A token acts for whoever made it, so that nobody can ask with a token and then approve as themselves. */
export const personBehind = (principal: Principal): string =>
  (principal.kind === 'world-token' && principal.makerId) || principal.id

const NO_SUCH_WORLD = 'There is no such world, or you are not a member of it.'

/** Decides who is asking and what they may do, for routes and sockets alike. */
export class Gate {
  constructor(private readonly options: GateOptions) {}

  checkOrigin(headers: Headers): void {
    checkOrigin(headers, this.options.publicUrl)
  }

  async identify(headers: Headers): Promise<Principal> {
    const authorization = headers.get('authorization')
    if (authorization !== null) return this.identifyToken(/^Bearer +(.*)$/i.exec(authorization)?.[1] ?? '')
    const { value: user, expiresAt } = await this.options.sessions.current(headers, false)
    if (!user) throw new HttpError(401, 'Sign in, or send a token.')
    return { kind: 'user', ...user, expiresAt }
  }

  /** A world that someone has no part in looks the same as one that does not exist. */
  async requireRole(principal: Principal, worldId: string, needed: Role): Promise<Role> {
    const { role, binned } = await this.partIn(principal, worldId)
    if (!role) throw new HttpError(404, NO_SUCH_WORLD)
    if (binned) throw new HttpError(404, IN_THE_BIN)
    if (!hasRole(role, needed)) throw new HttpError(403, `This takes the ${needed} role, and yours is ${role}.`)
    return role
  }

  async enterDraft(principal: Principal, id: string): Promise<{ draft: DraftRef; role: Role }> {
    const select = { id: true, worldId: true, epoch: true }
    const draft = await this.options.db.draft.findUnique({ where: { id }, select })
    if (!draft) throw new HttpError(404, NO_SUCH_WORLD)
    return { draft, role: await this.requireRole(principal, draft.worldId, 'reviewer') }
  }

  private async identifyToken(secret: string): Promise<Principal> {
    const { db, adminToken, gameServerKey } = this.options
    if (sameSecret(secret, adminToken)) return { kind: 'admin-token', id: ADMIN_TOKEN_ID, name: 'Administrator' }
    if (sameSecret(secret, gameServerKey)) return { kind: 'game-server', id: 'game-server', name: 'Game server' }
    if (secret.startsWith(SERVER_KEY_PREFIX)) return identifyServerKey(db, secret)
    const token = await db.token.findUnique({ where: { secretHash: hashSecret(secret) }, include: { world: true } })
    if (!token) throw new HttpError(401, 'This token is unknown, or has been revoked.')
    if (token.world.deletedAt) throw new HttpError(401, IN_THE_BIN)
    const { id, name, worldId, role, makerId } = token
    return { kind: 'world-token', id, name, worldId, role, makerId: makerId ?? undefined }
  }

  async roleIn(principal: Principal, worldId: string): Promise<Role | undefined> {
    const { role, binned } = await this.partIn(principal, worldId)
    return binned ? undefined : role
  }

  private async partIn(principal: Principal, worldId: string): Promise<{ role?: Role; binned?: boolean }> {
    const { db } = this.options
    // A game server reads any draft, to host its playtest.
    const everywhere = isAdministrator(principal) ? 'owner' : principal.kind === 'game-server' && 'reviewer'
    if (principal.kind === 'world-token' && principal.worldId !== worldId) return {}
    const [world] = await db.$queryRaw<{ binned: boolean; role: Role | null }[]>`
      SELECT "deletedAt" IS NOT NULL AS binned, role::text FROM "World"
      LEFT JOIN "Member" ON "worldId" = id AND "userId" = ${principal.id} WHERE id = ${worldId}
      AND (NOT unfinished OR ${principal.kind === 'world-token'})`
    if (!world) return {}
    const own = principal.kind === 'world-token' ? principal.role : principal.kind === 'user' && world.role
    return { role: everywhere || own || undefined, binned: world.binned }
  }
}

import type { Principal } from '../accounts/gate'
import { hashSecret } from '../accounts/secrets'
import type { Database } from '../database/database'
import { HttpError } from '../http-error'
import { IN_THE_BIN } from '../worlds/in-the-bin'

export const SERVER_KEY_PREFIX = 'wls_'

export async function identifyServerKey(db: Database, secret: string): Promise<Principal> {
  const key = await db.serverKey.findUnique({ where: { secretHash: hashSecret(secret) }, include: { world: true } })
  if (!key) throw new HttpError(401, 'This server key is unknown, or has been revoked.')
  if (key.world.deletedAt) throw new HttpError(401, IN_THE_BIN)
  return { kind: 'server-key', id: key.id, name: key.name, worldId: key.worldId, channel: key.channel }
}

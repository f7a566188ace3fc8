import { parse } from 'hono/utils/cookie'
import type { Hash } from '../../engine/world/blobs'
import type { Principal } from '../accounts/gate'
import { hashSecret } from '../accounts/secrets'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { NOT_BINNED } from '../worlds/in-the-bin'

type Guest = Extract<Principal, { kind: 'review-guest' }>

export const LINK_ENDED = 'This link has expired or has been revoked. Ask for a new one.'
const SNAPSHOTS_KEPT = 16

export const guestCookieIn = (worldId: string): string => `worldloom-guest-${worldId}`

/** Everyone who reads what they write can tell that no account vouches for the name. */
export const guestName = (name: string): string => `${name} (guest)`

export async function isOfTheTeam({ sessions, gate }: Services, headers: Headers, worldId: string): Promise<boolean> {
  const { value: user } = await sessions.current(headers, false)
  return Boolean(user && (await gate.roleIn({ kind: 'user', ...user }, worldId)))
}

/** By the order in which they were last used. */
const blobsBySnapshot = new Map<string, Promise<Set<Hash>>>()

function blobsOf({ background }: Services, { worldId, snapshot }: Guest): Promise<Set<Hash>> {
  const key = `${worldId}/${snapshot}`
  const blobs = blobsBySnapshot.get(key) ?? background.run('blobsOfSnapshot', worldId, snapshot)
  blobs.catch(() => blobsBySnapshot.delete(key))
  blobsBySnapshot.delete(key)
  blobsBySnapshot.set(key, blobs)
  if (blobsBySnapshot.size > SNAPSHOTS_KEPT) blobsBySnapshot.delete(blobsBySnapshot.keys().next().value!)
  return blobs
}

/**
 * The gate knows nothing of a guest's cookie, so a guest is nobody wherever this is not called.
 * The link is read afresh each time, which is what makes revoking it immediate.
 */
export async function admitGuest(
  services: Services,
  headers: Headers,
  to: 'threads' | 'blobs',
  { world: worldId, hash }: Record<string, string>,
): Promise<Guest | undefined> {
  const secret = !headers.has('authorization') && parse(headers.get('cookie') ?? '')[guestCookieIn(worldId)]
  if (!secret || (await isOfTheTeam(services, headers, worldId))) return undefined
  const found = await services.db.reviewGuest.findFirst({
    where: {
      secretHash: hashSecret(secret),
      link: { review: { worldId, world: NOT_BINNED }, expiresAt: { gt: new Date() } },
    },
    include: { link: true },
  })
  // They may have another right to a blob, as a player of a public channel.
  if (!found && to === 'blobs') return undefined
  if (!found) throw new HttpError(401, LINK_ENDED)
  const { checkpointId, snapshot, expiresAt } = found.link
  const name = guestName(found.name)
  const guest = { kind: 'review-guest', id: found.id, name, worldId, checkpointId, snapshot, expiresAt } as const
  return to === 'threads' || (await blobsOf(services, guest)).has(hash) ? guest : undefined
}

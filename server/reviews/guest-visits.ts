import type { Context } from 'hono'
import { getCookie, setCookie } from 'hono/cookie'
import { randomId } from '../../engine/world/ids'
import { hashSecret, newSecret } from '../accounts/secrets'
import type { GuestVisit } from '../api/types'
import type { GuestLink, ReviewGuest } from '../database/generated/client'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { NOT_BINNED } from '../worlds/in-the-bin'
import { guestCookieIn, guestName, isOfTheTeam, LINK_ENDED } from './guest-access'
import { unexpired } from './guest-links'
import { inTurn } from './review-events'

const MOST_GUESTS = 100
/** Sent to one link's address alone, so that a guest of several links stays the same person at each. */
const LINK_COOKIE = 'worldloom-guest'

type Visitor = ReviewGuest & { secret: string }

async function returningGuest({ db }: Services, linkId: string, secret?: string): Promise<Visitor | undefined> {
  const guest = secret && (await db.reviewGuest.findUnique({ where: { secretHash: hashSecret(secret), linkId } }))
  return guest ? { ...guest, secret } : undefined
}

function addGuest(services: Services, worldId: string, linkId: string, name: string): Promise<Visitor> {
  return inTurn(services, worldId, async (tx) => {
    if ((await tx.reviewGuest.count({ where: { linkId } })) >= MOST_GUESTS)
      throw new HttpError(
        409,
        `${MOST_GUESTS} guests have used this link, which is all that it takes. Ask for another.`,
      )
    const secret = newSecret()
    const data = { id: randomId(), secretHash: hashSecret(secret), linkId, name }
    return { ...(await tx.reviewGuest.create({ data })), secret }
  })
}

function rememberGuest({ publicUrl }: Services, http: Context, worldId: string, link: GuestLink, secret: string): void {
  const secure = (publicUrl ?? http.req.url).startsWith('https:')
  const options = { httpOnly: true, sameSite: 'Lax', secure, expires: link.expiresAt } as const
  setCookie(http, LINK_COOKIE, secret, { ...options, path: http.req.path })
  setCookie(http, guestCookieIn(worldId), secret, { ...options, path: '/' })
}

/** With a name, a newcomer becomes a guest. For a guest, this link becomes the one that their browser acts by. */
export async function visitLink(services: Services, http: Context, secret: string, name?: string): Promise<GuestVisit> {
  const link = await services.db.guestLink.findUnique({
    where: { secretHash: hashSecret(secret), ...unexpired(), review: { world: NOT_BINNED } },
    include: { review: { include: { world: { select: { id: true, name: true } } } } },
  })
  if (!link) throw new HttpError(404, LINK_ENDED)
  const { world, title, description, number } = link.review
  const visit = { world, title, description, invitedBy: link.makerName, expiresAt: link.expiresAt.toISOString() }
  if (await isOfTheTeam(services, http.req.raw.headers, world.id)) return { ...visit, review: number }

  const guest =
    (await returningGuest(services, link.id, getCookie(http, LINK_COOKIE))) ??
    (name && (await addGuest(services, world.id, link.id, name)))
  if (!guest) return visit
  rememberGuest(services, http, world.id, link, guest.secret)
  const takenAt = link.createdAt.toISOString()
  const checkpoint = { ref: `checkpoint:${link.checkpointId}`, label: title, hash: link.snapshot, takenAt }
  return { ...visit, guest: { id: guest.id, name: guestName(guest.name), checkpoint } }
}

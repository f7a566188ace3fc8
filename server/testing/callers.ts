import { ROLES, type Role } from '../../engine/world/roles'
import { addMember, cookieFrom, type Member } from './people'
import type { Credentials } from './studio'
import type { TestWorld } from './test-world'

/**
 * `known` is anyone with a session or a token. `creators` leaves out a world's tokens, and `people` every token.
 * `its servers` is that channel's server keys, and the world's owners. `players` is the team and the channel's guests.
 */
export type Rule =
  | Role
  | 'anyone'
  | 'no one'
  | 'known'
  | 'creators'
  | 'people'
  | 'administrators'
  | 'server keys'
  | 'its servers'
  | 'reviewer or review’s guest'
  | 'public guests'
  | 'players'

export type Outcome = 'let in' | 'unknown' | 'forbidden' | 'hidden' | 'failed'

export interface Caller {
  kind: 'nobody' | 'person' | 'world token' | 'admin token' | 'server key' | 'other server key' | GuestKind
  /** In the world that is asked about. */
  role?: Role
  administrator?: boolean
  credentials: Credentials
  member?: Member
}
type GuestKind = 'review’s guest' | 'public guest'

async function reviewGuestOf(world: TestWorld): Promise<Credentials> {
  const { number } = (await world.api('POST', '/reviews', { title: 'Review' })).body
  const { url } = (await world.api('POST', `/reviews/${number}/guest-links`, { name: 'Testers' })).body
  return cookieFrom(await world.studio.api('POST', `/guest-links/${url.split('/').at(-1)}`, { name: 'Gus' }, null))
}

async function publicGuestOf(world: TestWorld): Promise<Credentials> {
  await world.publish('live')
  await world.api('PATCH', '/channels/live', { public: true })
  return (await world.api('POST', '/channels/live/public/guests', { name: 'Pat' }, null)).body.pass
}

/** Every sort of caller that a studio can tell apart, by name. Both worlds get a review, and a public `live` channel. */
export async function everyCaller(world: TestWorld, other: TestWorld): Promise<Map<string, Caller>> {
  const { studio } = world
  async function person(of: TestWorld, role: Role, change?: object): Promise<Caller> {
    const member = await addMember(of, role)
    if (change) await studio.api('PATCH', `/users/${member.id}`, change)
    return { kind: 'person', role: of === world ? role : undefined, credentials: member.cookie, member }
  }
  const key = async (of: TestWorld, channel: string): Promise<string> =>
    (await of.api('POST', '/server-keys', { name: 'Key', channel })).body.key
  const everywhere = { role: 'owner', administrator: true } as const
  const callers = new Map<string, Caller>([
    ['nobody', { kind: 'nobody', credentials: null }],
    ['a made-up token', { kind: 'nobody', credentials: 'wl_made-up' }],
    [
      'a disabled owner',
      { kind: 'nobody', credentials: (await person(world, 'owner', { disabled: true })).credentials },
    ],
    ['an administrator', { ...(await person(other, 'reviewer', { administrator: true })), ...everywhere }],
    ['the administrators’ token', { kind: 'admin token', credentials: studio.token, ...everywhere }],
    ['a review’s guest', { kind: 'review’s guest', credentials: await reviewGuestOf(world) }],
    ['a public guest', { kind: 'public guest', credentials: await publicGuestOf(world) }],
    ['a server key', { kind: 'server key', credentials: await key(world, 'live') }],
    ['another channel’s server key', { kind: 'other server key', credentials: await key(world, 'staging') }],
    ['another world’s server key', { kind: 'other server key', credentials: await key(other, 'live') }],
    ['another world’s owner', await person(other, 'owner')],
    ['another world’s token', { kind: 'world token', credentials: await other.token('owner') }],
    ['another world’s review’s guest', { kind: 'nobody', credentials: await reviewGuestOf(other) }],
    ['another world’s public guest', { kind: 'nobody', credentials: await publicGuestOf(other) }],
  ])
  for (const role of ROLES) {
    callers.set(role, await person(world, role))
    callers.set(`${role} token`, { kind: 'world token', role, credentials: await world.token(role) })
  }
  return callers
}

export function outcomeDue(rule: Rule, caller: Caller): Outcome {
  const { kind, role } = caller
  const onlyIf = (allowed?: boolean): Outcome => (allowed ? 'let in' : 'forbidden')
  if (rule === 'anyone' || rule === 'no one') return onlyIf(rule === 'anyone')
  if (rule === 'public guests') return kind === 'public guest' ? 'let in' : 'unknown'
  if (rule === 'players') return kind === 'public guest' ? 'let in' : outcomeDue('reviewer', caller)
  if (rule === 'reviewer or review’s guest')
    return kind === 'review’s guest' ? 'let in' : outcomeDue('reviewer', caller)
  if (kind === 'nobody' || kind.endsWith('guest')) return 'unknown'
  if (kind.endsWith('server key'))
    return onlyIf(rule === 'server keys' || (rule === 'its servers' && kind === 'server key'))
  if (rule === 'server keys') return 'forbidden'
  if (rule === 'its servers') return outcomeDue('owner', caller)
  if (rule === 'administrators') return onlyIf(caller.administrator)
  if (rule === 'known') return 'let in'
  if (rule === 'creators') return onlyIf(kind !== 'world token')
  if (rule === 'people') return onlyIf(kind === 'person')
  if (!role) return 'hidden'
  const rank = ['reviewer', 'author', 'publisher', 'owner']
  return onlyIf(rank.indexOf(role) >= rank.indexOf(rule))
}

/** A complaint about the request itself means that the caller was let in. */
export function outcomeOf({ status, body }: { status: number; body?: unknown }): Outcome {
  if (status === 404 && (body as { detail?: string }).detail?.startsWith('There is no such world')) return 'hidden'
  return status >= 500 ? 'failed' : status === 401 ? 'unknown' : status === 403 ? 'forbidden' : 'let in'
}

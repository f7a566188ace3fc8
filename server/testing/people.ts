import { randomId } from '../../engine/world/ids'
import type { Role } from '../../engine/world/roles'
import type { Answer, TestStudio } from './studio'
import type { TestWorld } from './test-world'

export interface Account {
  name: string
  email: string
  password: string
}

export interface Member extends Account {
  id: string
  cookie: Record<string, string>
}

export const newAccount = (name = 'Ada'): Account => ({
  name,
  email: `${randomId()}@example.com`,
  password: randomId(),
})

/** What a browser would send back after this answer. */
export function cookieFrom({ headers }: Answer<unknown>): Record<string, string> {
  return {
    cookie: headers
      .getSetCookie()
      .map((cookie) => cookie.split(';')[0])
      .join('; '),
  }
}

/** The API's path for an invitation's link. */
export const invitationPath = (link: string): string => `/invitations/${link.split('/').at(-1)}`

export async function invite(world: TestWorld, role: Role): Promise<string> {
  return invitationPath((await world.api('POST', '/invitations', { role })).body.url)
}

export async function addMember(world: TestWorld, role: Role, name?: string): Promise<Member> {
  const { studio } = world
  const account = newAccount(name)
  const cookie = cookieFrom(await studio.api('POST', `${await invite(world, role)}/accept`, { account }, null))
  return { ...account, cookie, id: (await studio.api('GET', '/session', undefined, cookie)).body.user.id }
}

export const signIn = (studio: TestStudio, { email, password }: Account): Promise<Answer<unknown>> =>
  studio.api('POST', '/session', { email, password }, null)

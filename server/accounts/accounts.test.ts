import { expect, test } from 'vitest'
import { CLOSE } from '../../engine/draft/sync-protocol'
import { eventually } from '../testing/eventually'
import { addMember, cookieFrom, invitationPath, invite, newAccount, signIn } from '../testing/people'
import { knock, RawSocket } from '../testing/raw-socket'
import { sql } from '../testing/sql'
import type { Credentials } from '../testing/studio'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = await studioForThisFile()

const userOf = async (cookie: Credentials): Promise<unknown> =>
  (await studio.api('GET', '/session', undefined, cookie)).body.user
const roleIn = async (world: TestWorld, asker: Credentials): Promise<unknown> =>
  (await world.api('GET', '', undefined, asker)).body.role
const accept = (invitation: string, account = newAccount()): ReturnType<typeof studio.api> =>
  studio.api('POST', `${invitation}/accept`, { account }, null)

async function revokeEveryToken(world: TestWorld): Promise<void> {
  for (const { id } of (await world.api('GET', '/tokens')).body) await world.api('DELETE', `/tokens/${id}`)
}

test('only the newest set-up link makes an administrator, once, and none is printed after that', async () => {
  const earlier = invitationPath(studio.setupUrl)
  await studio.restart()
  const link = invitationPath(studio.setupUrl)
  expect((await accept(earlier)).status).toBe(404)

  expect(await userOf(cookieFrom(await accept(link)))).toMatchObject({ name: 'Ada', administrator: true })
  expect((await accept(link)).status).toBe(404)
  await studio.restart()
  expect(studio.setupUrl).toBe('')
})

test('an invitation tells its world and role, and makes a member who is no administrator', async () => {
  const world = await TestWorld.create(studio)
  const invitation = await invite(world, 'author')
  const offer = await studio.api('GET', invitation, undefined, null)
  expect(offer.body).toEqual({ world: { id: world.id, name: 'Vale' }, role: 'author' })

  const cookie = cookieFrom(await accept(invitation, { ...newAccount(), ...{ administrator: true } }))
  expect(await userOf(cookie)).toMatchObject({ administrator: false })
  expect((await studio.api('GET', '/worlds', undefined, cookie)).body).toMatchObject([{ id: world.id, role: 'author' }])
})

test('of several people who use one invitation at once, one gets in', async () => {
  const invitation = await invite(await TestWorld.create(studio), 'author')
  const answers = await Promise.all([1, 2, 3].map(() => accept(invitation)))
  expect(answers.map(({ status }) => status).sort()).toEqual([204, 404, 404])
})

test('an invitation is not spent by an attempt that fails', async () => {
  const world = await TestWorld.create(studio)
  const { email } = await addMember(world, 'reviewer')
  const invitation = await invite(world, 'author')
  expect((await accept(invitation, { ...newAccount(), email: email.toUpperCase() })).status).toBe(409)
  expect((await accept(invitation, { ...newAccount(), password: 'short' })).status).toBe(400)
  expect((await accept(invitation)).status).toBe(204)
})

test('an invitation that was withdrawn does not work', async () => {
  const world = await TestWorld.create(studio)
  const { id, url } = (await world.api('POST', '/invitations', { role: 'author' })).body
  await world.api('DELETE', `/invitations/${id}`)
  expect((await accept(invitationPath(url))).status).toBe(404)
})

test('an invitation that has expired does not work', async () => {
  const world = await TestWorld.create(studio)
  const invitation = await invite(world, 'author')
  await sql(studio, `UPDATE "Invitation" SET "expiresAt" = '2000-01-01' WHERE "worldId" = $1`, [world.id])
  expect((await accept(invitation)).status).toBe(404)
})

test('an invitation never lowers a member’s role', async () => {
  const world = await TestWorld.create(studio)
  const { cookie } = await addMember(world, 'publisher')
  expect((await studio.api('POST', `${await invite(world, 'reviewer')}/accept`, {}, cookie)).status).toBe(204)
  expect(await roleIn(world, cookie)).toBe('publisher')
})

test('an invitation that raises a member’s role makes her open socket connect again', async () => {
  const world = await TestWorld.create(studio)
  const { cookie } = await addMember(world, 'reviewer')
  const socket = await RawSocket.open(world, cookie)
  await studio.api('POST', `${await invite(world, 'author')}/accept`, {}, cookie)
  await expect(socket.roundTrip()).rejects.toThrow('Your role has changed.')
  expect(await roleIn(world, cookie)).toBe('author')
})

test('signing in takes the right password, and a wrong one looks like an unknown address', async () => {
  const ada = await addMember(await TestWorld.create(studio), 'author')
  const wrong = await signIn(studio, { ...ada, password: 'not her password' })
  expect([wrong.status, wrong.body]).toEqual([401, (await signIn(studio, newAccount())).body])

  const right = await signIn(studio, ada)
  expect(right.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/)
  expect(await userOf(cookieFrom(right))).toMatchObject({ email: ada.email })
})

test('signing out ends that session and its sockets, and no other', async () => {
  const world = await TestWorld.create(studio)
  const ada = await addMember(world, 'author')
  const elsewhere = cookieFrom(await signIn(studio, ada))
  const [here, there] = [await RawSocket.open(world, ada.cookie), await RawSocket.open(world, elsewhere)]
  await studio.api('DELETE', '/session', undefined, ada.cookie)
  expect(await userOf(ada.cookie)).toBeNull()
  expect((await here.closed).code).toBe(CLOSE.noAccess)
  await there.roundTrip()
})

test('a new password replaces the old one, and ends other sessions and their sockets', async () => {
  const world = await TestWorld.create(studio)
  const ada = await addMember(world, 'author')
  const elsewhere = cookieFrom(await signIn(studio, ada))
  const socket = await RawSocket.open(world, elsewhere)
  const change = { currentPassword: ada.password, newPassword: 'a new password' }
  const renewed = cookieFrom(await studio.api('PUT', '/account/password', change, ada.cookie))

  expect([await userOf(renewed), await userOf(elsewhere)]).toMatchObject([{ id: ada.id }, null])
  expect((await socket.closed).code).toBe(CLOSE.noAccess)
  expect((await signIn(studio, ada)).status).toBe(401)
  expect((await signIn(studio, { ...ada, password: change.newPassword })).status).toBe(204)
})

test('changing a password takes the current one', async () => {
  const ada = await addMember(await TestWorld.create(studio), 'author')
  const change = { currentPassword: 'a guess', newPassword: 'a new password' }
  expect((await studio.api('PUT', '/account/password', change, ada.cookie)).status).toBe(400)
  expect((await signIn(studio, ada)).status).toBe(204)
})

test('the database holds no token, invitation or password as it was given', async () => {
  const world = await TestWorld.create(studio)
  const { password } = await addMember(world, 'author')
  const secrets = [await world.token('author'), (await invite(world, 'author')).split('/').at(-1)!, password]
  const tables = await Promise.all(['Token', 'Invitation', 'Account'].map((name) => sql(studio, `TABLE "${name}"`)))
  const everything = JSON.stringify([tables, (await world.api('GET', '/tokens')).body])
  expect(everything).toContain(world.id)
  for (const secret of secrets) expect(everything).not.toContain(secret)
})

test('revoking a token closes its draft, keeps its unsaved work, and says why', async () => {
  const world = await TestWorld.create(studio)
  const ada = await world.openTab(undefined, await world.token('author'))
  await revokeEveryToken(world)
  await ada.scenery.place({ kind: 'oak', x: 1, y: 1 })
  await expect(ada.session.saved()).rejects.toThrow('This token is unknown, or has been revoked.')
  expect(ada.session.unsavedEdits).toHaveLength(1)
  expect((await world.openDraft()).scenery.list()).toEqual([])
})

test('revoking a token ends its game', async () => {
  const world = await TestWorld.create(studio)
  await world.publish('live')
  const player = await world.join('Ada')
  await revokeEveryToken(world)
  await eventually(() => player.connected).toBe(false)
})

test('removing a member closes her sockets in that world only', async () => {
  const [world, other] = [await TestWorld.create(studio), await TestWorld.create(studio)]
  const { id, cookie } = await addMember(world, 'author')
  await studio.api('POST', `${await invite(other, 'author')}/accept`, {}, cookie)
  const [here, there] = [await RawSocket.open(world, cookie), await RawSocket.open(other, cookie)]
  await world.api('DELETE', `/members/${id}`)
  expect((await here.closed).code).toBe(CLOSE.noAccess)
  await there.roundTrip()
})

test('an author who is made a reviewer cannot write on the socket that she had open', async () => {
  const world = await TestWorld.create(studio)
  const { id, cookie } = await addMember(world, 'author')
  const socket = await RawSocket.open(world, cookie)
  await world.api('PUT', `/members/${id}`, { role: 'reviewer' })
  socket.sendUpdate(socket.placeOak('late'))
  expect((await socket.closed).code).toBe(CLOSE.restart)
  expect((await world.openDraft()).scenery.list()).toEqual([])
})

test('of two owners who step down at once, one stays', async () => {
  const world = await TestWorld.create(studio)
  const owners = [await addMember(world, 'owner'), await addMember(world, 'owner')]
  const answers = await Promise.all(
    owners.map(({ id, cookie }) => world.api('DELETE', `/members/${id}`, undefined, cookie)),
  )
  expect(answers.map(({ status }) => status).sort()).toEqual([204, 409])
})

test('another site’s page cannot use a member’s cookie to write or to open a socket', async () => {
  const world = await TestWorld.create(studio)
  const { cookie } = await addMember(world, 'owner')
  const statusesFrom = async (origin: string): Promise<number[]> => [
    (await world.api('PATCH', '', { name: 'New' }, { ...cookie, origin })).status,
    (await knock(studio, `/sync/${world.id}`, { ...cookie, origin })).status,
  ]
  expect(await statusesFrom('https://other.example')).toEqual([403, 403])
  expect(await statusesFrom(studio.url)).toEqual([200, 101])
})

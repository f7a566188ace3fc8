import { once } from 'node:events'
import { request } from 'node:http'
import { expect, test } from 'vitest'
import { CLOSE } from '../../engine/draft/sync-protocol'
import type { AccountInfo, AuditInfo } from '../api/types'
import { runCli } from '../testing/cli'
import { eventually } from '../testing/eventually'
import { addMember, cookieFrom, invitationPath, invite, newAccount, signIn } from '../testing/people'
import { knock, RawSocket } from '../testing/raw-socket'
import { sql } from '../testing/sql'
import { headersFor, type Credentials } from '../testing/studio'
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

  const columns = 'id, name, email, "emailVerified", administrator, "updatedAt"'
  await sql(studio, `INSERT INTO "User" (${columns}) VALUES ('other', 'Other', 'other@example.com', true, true, now())`)
  expect((await accept(link)).status, 'while an administrator exists who was made another way').toBe(404)
  await sql(studio, `DELETE FROM "User" WHERE id = 'other'`)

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

const tiny = (): Promise<TestWorld> => TestWorld.create(studio, { width: 8, height: 8 })
const choose = (link: string, password: string): ReturnType<typeof studio.api> =>
  studio.api('POST', `/password-resets/${link.split('/').at(-1)}`, { password }, null)
const changeUser = (id: string, change: object, by?: Credentials): ReturnType<typeof studio.api> =>
  studio.api('PATCH', `/users/${id}`, change, by)

test('a socket closes when its session runs out', async () => {
  const world = await tiny()
  const { id, cookie } = await addMember(world, 'author')
  const socket = await RawSocket.open(world, cookie)
  await sql(studio, `UPDATE "Session" SET "expiresAt" = (now() AT TIME ZONE 'UTC') + '0.3 s' WHERE "userId" = $1`, [id])
  // Any check tells the socket of the new end.
  await world.api('PUT', `/members/${id}`, { role: 'author' })
  expect((await socket.closed).code).toBe(CLOSE.noAccess)
})

test('revoking a token ends its long poll, and losing administrator ends a stream', async () => {
  const world = await tiny()
  await world.publish('live')
  const poll = world.api('GET', '/channels/live?after=1', undefined, await world.token('reviewer'))
  const { id, cookie } = await addMember(world, 'reviewer')
  await revokeEveryToken(world)
  expect((await poll).status).toBe(401)

  await changeUser(id, { administrator: true })
  const ticks = await fetch(`${studio.url}/api/v1/game-server/ticks`, { headers: headersFor(cookie) })
  await changeUser(id, { administrator: false })
  await expect(ticks.text()).rejects.toThrow('terminated')
})

test('a request whose body arrives after its token was revoked is refused', async () => {
  const world = await tiny()
  const headers = { ...headersFor(await world.token('owner')), expect: '100-continue' }
  const slow = request(`${studio.url}/api/v1/worlds/${world.id}/tokens`, { method: 'POST', headers })
  await once(slow, 'continue')
  await revokeEveryToken(world)
  const [answer] = await once(slow.end(JSON.stringify({ name: 'Way back', role: 'owner' })), 'response')
  expect(answer.resume().statusCode).toBe(401)
})

test('a reset ends the password, the sessions and their sockets, and its newest link works once', async () => {
  const world = await tiny()
  const ada = await addMember(world, 'author')
  const socket = await RawSocket.open(world, ada.cookie)
  const reset = async (): Promise<string> => (await studio.api('POST', `/users/${ada.id}/password-resets`)).body.url
  const [replaced, link] = [await reset(), await reset()]
  expect((await socket.closed).code).toBe(CLOSE.noAccess)
  expect([await userOf(ada.cookie), (await signIn(studio, ada)).status]).toEqual([null, 401])

  expect([(await choose(replaced, 'a new password')).status, (await choose(link, 'short')).status]).toEqual([404, 400])
  const answers = await Promise.all([choose(link, 'a new password'), choose(link, 'a new password')])
  const [first, second] = answers.sort((a, b) => a.status - b.status)
  expect([await roleIn(world, cookieFrom(first)), second.status]).toEqual(['author', 404])

  const expired = await reset()
  await sql(studio, `UPDATE "PasswordReset" SET "expiresAt" = '2000-01-01'`)
  expect((await choose(expired, 'a new password')).status).toBe(404)
})

test('a disabled account is out at once and its approval stops counting, until it is enabled', async () => {
  const world = await tiny()
  const ada = await addMember(world, 'reviewer')
  const { snapshot } = (await world.api('POST', '/reviews', { title: 'Harbour' })).body
  await world.api('POST', '/reviews/1/verdicts', { verdict: 'approval', snapshot }, ada.cookie)
  const state = async (): Promise<string> => (await world.api('GET', '/reviews/1')).body.state
  const socket = await RawSocket.open(world, ada.cookie)
  await changeUser(ada.id, { disabled: true })
  expect((await socket.closed).code).toBe(CLOSE.noAccess)
  expect([(await signIn(studio, ada)).body, await state()]).toMatchObject([{ status: 403 }, 'waiting'])

  await changeUser(ada.id, { disabled: false })
  expect([await userOf(ada.cookie), (await signIn(studio, ada)).status, await state()]).toEqual([null, 204, 'approved'])
})

test('no administrator can approve what their token asked to have reviewed', async () => {
  const world = await tiny()
  const ada = await addMember(world, 'owner')
  const { snapshot } = (await world.api('POST', '/reviews', { title: 'Harbour' }, await world.token('author'))).body
  const approve = () => world.api('POST', '/reviews/1/verdicts', { verdict: 'approval', snapshot }, ada.cookie)
  expect((await approve()).body.state).toBe('approved')
  await changeUser(ada.id, { administrator: true })
  expect([(await world.api('GET', '/reviews/1')).body.state, (await approve()).status]).toEqual(['waiting', 403])
  await changeUser(ada.id, { administrator: false })
})

test('the audit log records who changed the team, its tokens and its verdicts', async () => {
  const world = await tiny()
  const { id, email, cookie } = await addMember(world, 'author')
  const { snapshot } = (await world.api('POST', '/reviews', { title: 'Harbour' })).body
  await world.api('POST', '/reviews/1/verdicts', { verdict: 'changes', snapshot }, cookie)
  await world.api('PUT', `/members/${id}`, { role: 'reviewer' })
  await world.api('DELETE', `/members/${id}`)
  await world.token('owner', 'Bot')
  await revokeEveryToken(world)
  const { body: entries } = await world.api<AuditInfo[]>('GET', '/audit')
  expect(entries.reverse().map(({ action, actor, text }) => `${action}: ${actor!.name} ${text}`)).toEqual([
    'invitation.created: Administrator made an invitation for a new author',
    `member.joined: Ada (${email}) accepted an invitation as author`,
    'review.changes_requested: Ada asked for changes to round 1 of review 1, “Harbour”',
    `member.changed: Administrator changed Ada (${email}) from author to reviewer`,
    `member.removed: Administrator removed Ada (${email}) from the team`,
    'token.created: Administrator made the owner token “Bot”',
    'token.revoked: Administrator revoked the owner token “Bot”',
  ])
})

test('the last administrator stays one, and is rescued by a command on the studio’s machine', async () => {
  const remote = { WORLDLOOM_URL: studio.url, WORLDLOOM_TOKEN: studio.token }
  const added = await runCli(['user', 'add', 'Root@Example.com', '--administrator', '--json'], remote)
  const { id, url } = JSON.parse(added.stdout)
  const old = cookieFrom(await choose(url, 'soon forgotten'))
  for (const user of (await studio.api<AccountInfo[]>('GET', '/users')).body)
    if (user.administrator && user.id !== id) await changeUser(user.id, { administrator: false })
  for (const change of [{ administrator: false }, { disabled: true }])
    expect((await changeUser(id, change, old)).status).toBe(409)

  const local = { WORLDLOOM_DATA: studio.dataFolder, PORT: new URL(studio.url).port }
  expect((await runCli(['user', 'list'], local)).stdout).toMatch(/^root@example.com +Root \(administrator\)$/m)
  const { stdout } = await runCli(['user', 'reset-password', 'root@example.com'], local)
  const [link] = /http\S+/.exec(stdout)!
  expect([link.split('/reset/')[0], await userOf(old)]).toEqual([studio.url, null])
  expect(await userOf(cookieFrom(await choose(link, 'a new password')))).toMatchObject({ id, administrator: true })
})

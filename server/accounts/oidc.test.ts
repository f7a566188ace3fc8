import { afterAll, expect, onTestFinished, test } from 'vitest'
import { eventually } from '../testing/eventually'
import { newIdentity, startProvider, type Identity } from '../testing/oidc-provider'
import { addMember, cookieFrom, invite, newAccount, signIn } from '../testing/people'
import { knock } from '../testing/raw-socket'
import { startReceiver } from '../testing/receiver'
import { sql } from '../testing/sql'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const provider = await startProvider()
afterAll(() => provider.close())
const studio = await studioForThisFile({ env: { ...provider.env, WORLDLOOM_WEBHOOK_NETWORKS: '127.0.0.1' } })
const world = await TestWorld.create(studio, { width: 8, height: 8 })

const secretOf = (link: string): string => link.split('/').at(-1)!

/** Keeps cookies, and follows redirects. */
class Browser {
  readonly jar = new Map<string, string>()

  constructor({ cookie = '' }: { cookie?: string } = {}) {
    this.keep(cookie.split('; '))
  }

  get cookie(): Record<string, string> {
    return { cookie: [...this.jar.values()].join('; ') }
  }

  /** Resolves with the address that the provider sends it back to. */
  async visitProvider(visitor: Identity | undefined, body: object = {}, path = '/session/oidc'): Promise<string> {
    provider.visitor = visitor
    const begun = await studio.api('POST', path, body, this.cookie)
    expect(begun).toMatchObject({ status: 200 })
    this.keep(begun.headers.getSetCookie())
    let url: string = begun.body.url
    while (!url.startsWith(studio.url)) url = new URL(await this.follow(url), url).href
    return url
  }

  async follow(url: string): Promise<string> {
    const { headers } = await fetch(url, { headers: this.cookie, redirect: 'manual' })
    this.keep(headers.getSetCookie())
    return headers.get('location')!
  }

  async user(): Promise<{ id: string } | null> {
    return (await studio.api('GET', '/session', undefined, this.cookie)).body.user
  }

  private keep(cookies: string[]): void {
    for (const [pair] of cookies.map((cookie) => cookie.split(';'))) this.jar.set(pair.split('=')[0], pair)
  }
}

async function arrive(visitor?: Identity, body?: object, path?: string, browser = new Browser()) {
  const page = await browser.follow(await browser.visitProvider(visitor, body, path))
  return { page, refused: new URL(page, studio.url).searchParams.get('refused'), user: await browser.user(), browser }
}

const invitation = async (): Promise<{ invitation: string }> => ({
  invitation: secretOf(await invite(world, 'author')),
})

test('while the provider is down its button says so and passwords work, and afterwards it needs no restart', async () => {
  const { status, body } = await studio.api('POST', '/session/oidc', {}, null)
  expect([status, body.detail]).toEqual([502, expect.stringContaining('cannot reach Example ID')])
  expect((await signIn(studio, await addMember(world, 'author'))).status).toBe(204)
  provider.serve(studio.url)
  expect((await studio.api('POST', '/session/oidc', {}, null)).status).toBe(200)
})

test('an invitation makes a member who is no administrator, is spent, and is not needed again', async () => {
  const [ada, link] = [newIdentity({ administrator: true }), await invitation()]
  const joined = await arrive(ada, { ...link, next: '/worlds/1?a=b' })
  expect(joined).toMatchObject({ page: '/worlds/1?a=b', user: { name: 'Ada', email: ada.email, administrator: false } })
  expect((await world.api('GET', '', undefined, joined.browser.cookie)).body.role).toBe('author')
  expect(await arrive(newIdentity(), link)).toMatchObject({ refused: 'failed', user: null })
  expect(await arrive({ ...ada, email: 'new@example.com' })).toMatchObject({ page: '/', user: joined.user })

  const stored = await sql(studio, `SELECT "accessToken", "idToken" FROM "Account" WHERE "accountId" = $1`, [ada.sub])
  expect(stored).toEqual([{ accessToken: null, idToken: null }])
  expect((await studio.api('DELETE', '/account/oidc', undefined, joined.browser.cookie)).status).toBe(409)
})

test('nobody gets an account without an invitation, even by leaving theirs behind on the way', async () => {
  expect(await arrive(newIdentity())).toMatchObject({ refused: 'uninvited', user: null })
  const browser = new Browser()
  const back = await browser.visitProvider(newIdentity(), await invitation())
  browser.jar.delete('worldloom-oidc')
  expect(await browser.follow(back)).toContain('refused=uninvited')
})

test('a refusal by the provider, or an address that it has not verified, leaves the invitation unspent', async () => {
  const link = await invitation()
  expect(await arrive(undefined, link)).toMatchObject({ page: `/join/${link.invitation}?refused=denied`, user: null })
  expect(await arrive(newIdentity({ email_verified: false }), link)).toMatchObject({
    refused: 'unverified',
    user: null,
  })
  expect(await arrive(newIdentity({ email_verified: undefined }), link)).toMatchObject({ refused: null })
})

test('an account is never entered by its email address, only once its owner has connected it with their password', async () => {
  const [ada, ben] = [await addMember(world, 'owner'), await addMember(world, 'author')]
  const atProvider = newIdentity({ email: ada.email })
  for (const body of [{}, await invitation()])
    expect(await arrive(atProvider, body)).toMatchObject({ refused: 'unconnected', user: null })

  expect((await studio.api('POST', '/account/oidc', { currentPassword: 'a guess' }, ada.cookie)).status).toBe(400)
  const connect = ({ password, cookie }: typeof ada) =>
    arrive(atProvider, { currentPassword: password }, '/account/oidc', new Browser(cookie))
  expect(await connect(ada)).toMatchObject({ page: '/account' })
  expect(await connect(ben)).toMatchObject({ page: '/account?refused=taken' })
  expect(await arrive(atProvider)).toMatchObject({ user: { id: ada.id } })

  await studio.api('DELETE', '/account/oidc', undefined, ada.cookie)
  expect(await arrive(atProvider)).toMatchObject({ user: null })
})

test('the way back works only in the browser that left, and leads only to a page of the studio', async () => {
  const back = await new Browser().visitProvider(newIdentity(), await invitation())
  const other = new Browser()
  expect([await other.follow(back), await other.user()]).toEqual([expect.stringContaining('refused=expired'), null])
  for (const next of ['//other.example', '/\\other.example', 'https://other.example', '/\t/other.example'])
    expect((await studio.api('POST', '/session/oidc', { next }, null)).status).toBe(400)
})

test('a disabled account is shut to the provider too, and a reset disconnects it', async () => {
  const ada = newIdentity()
  const { id } = (await arrive(ada, await invitation())).user!
  await studio.api('PATCH', `/users/${id}`, { disabled: true })
  expect(await arrive(ada)).toMatchObject({ refused: 'disabled', user: null })
  await studio.api('PATCH', `/users/${id}`, { disabled: false })
  await studio.api('POST', `/users/${id}/password-resets`)
  expect(await arrive(ada)).toMatchObject({ refused: 'unconnected', user: null })
})

test('no secret reaches the log, whether its request works or the database refuses it', async () => {
  const receiver = await startReceiver()
  onTestFinished(() => receiver.close())
  const [ada, newcomer, token] = [await addMember(world, 'owner'), newAccount(), await world.token('author')]
  const { number } = (await world.api('POST', '/reviews', { title: 'Review' })).body
  const guestLink = secretOf((await world.api('POST', `/reviews/${number}/guest-links`, { name: 'Testers' })).body.url)
  const reset = secretOf((await studio.api('POST', '/users', newAccount())).body.url)
  const { key } = (await world.api('POST', '/server-keys', { name: 'Key', channel: 'live' })).body
  const url = `${receiver.url}/hooks/only-the-owner-knows-this`
  receiver.answers.push(500)
  const webhook = (await world.api('POST', '/webhooks', { url })).body
  const [link, browser] = [await invite(world, 'author'), new Browser()]
  const guest = cookieFrom(await studio.api('POST', `/guest-links/${guestLink}`, { name: 'Gus' }, null))
  const back = await browser.visitProvider(newIdentity(), await invitation())
  await signIn(studio, { ...ada, password: 'her other password' })
  await knock(studio, `/sync/${world.id}?token=${token}`, null)
  await eventually(() => receiver.calls.length).toBeGreaterThan(0)

  // Postgres quotes the whole of a row that it refuses.
  for (const table of ['Session', 'Account', 'Webhook', 'Token', 'ReviewGuest'])
    await sql(studio, `ALTER TABLE "${table}" ADD CHECK (false) NOT VALID`)
  const failures = [
    await signIn(studio, ada),
    await studio.api('POST', `${link}/accept`, { account: newcomer }, null),
    await studio.api('POST', `/password-resets/${reset}`, { password: newcomer.password }, null),
    await studio.api('POST', `/guest-links/${guestLink}`, { name: 'Hal' }, null),
    await world.api('POST', '/webhooks', { url }, ada.cookie),
    await world.api('POST', '/tokens', { name: 'Bot', role: 'owner' }),
  ]
  expect(await browser.follow(back)).toContain('refused=failed')
  await sql(studio, 'ALTER TABLE "Token" RENAME TO "Lost"')
  failures.push((await knock(studio, `/sync/${world.id}?token=${token}`, null)) as never)
  expect(failures.filter(({ status }) => status < 500)).toEqual([])
  await eventually(() => studio.process.output()).toContain('A socket could not be opened')

  const output = studio.process.output()
  expect(output).toContain('Failing row contains [hidden]')
  const cookies = `${ada.cookie.cookie}; ${guest.cookie}`.split('; ').map((pair) => pair.split('=')[1].split('.')[0])
  const secrets = [
    ...[studio.token, provider.env.WORLDLOOM_OIDC_CLIENT_SECRET, new URL(await studio.databaseUrl()).password],
    ...[ada.password, 'her other password', newcomer.password, ...cookies, new URL(back).searchParams.get('code')!],
    ...[token, key, secretOf(link), guestLink, reset, webhook.secret, secretOf(url)],
  ]
  expect(secrets.filter((secret) => output.includes(secret.slice(-16)))).toEqual([])
  expect(output).not.toMatch(/whsec_\w|[0-9a-f]{32}:[0-9a-f]{16}/)
})

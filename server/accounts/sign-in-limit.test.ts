import { randomInt } from 'node:crypto'
import { expect, test } from 'vitest'
import { addMember, cookieFrom, newAccount, type Account } from '../testing/people'
import { sql } from '../testing/sql'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { MOST_WRONG } from './sign-in-limit'

const studio = sharedStudio()
const world = await TestWorld.create(studio, { width: 8, height: 8 })

/** As a proxy on the studio's machine would report it. */
const somewhere = (): string => `10.${randomInt(256)}.${randomInt(256)}.${randomInt(256)}`

const signIn = ({ email, password }: Account, address: string, cookie?: object) =>
  studio.api('POST', '/session', { email, password }, { 'x-forwarded-for': address, ...cookie })
const guess = (account: Account, address: string) => signIn({ ...account, password: 'a guess' }, address)

/** In place of that many guesses, each of which costs a slow hash. */
const count = (email: string, source: string, wrong: number) =>
  sql(studio, `INSERT INTO "SignInCount" VALUES ($1, $2, $3, (now() AT TIME ZONE 'UTC') + '15 min')`, [
    email,
    source,
    wrong,
  ])

test('of many guesses at once only the limit are tried, and the account’s owner can sign in from elsewhere or later', async () => {
  const [ada, there] = [await addMember(world, 'author'), somewhere()]
  const guesses = Array.from({ length: MOST_WRONG.accountAndAddress + 3 }, () => guess(ada, there))
  const statuses = (await Promise.all(guesses)).map(({ status }) => status)
  expect(statuses.sort()).toEqual([...Array(MOST_WRONG.accountAndAddress).fill(401), 429, 429, 429])
  expect((await signIn({ ...ada, email: ada.email.toUpperCase() }, there)).body).toMatchObject({
    detail: 'Too many wrong passwords. Try again in 15 minutes, or ask an administrator to reset yours.',
    retryAfter: expect.any(Number),
  })
  expect((await signIn(ada, somewhere())).status).toBe(204)
  const counts = await sql(studio, `SELECT count FROM "SignInCount" WHERE email = $1 AND source = ''`, [ada.email])
  expect(counts).toEqual([{ count: MOST_WRONG.accountAndAddress }])

  await sql(studio, `UPDATE "SignInCount" SET "endsAt" = '2000-01-01' WHERE source = $1`, [there])
  expect((await signIn(ada, there)).status).toBe(204)
})

test('one address can try only so many accounts, whatever it adds to the proxy’s header', async () => {
  const there = somewhere()
  await count('', there, MOST_WRONG.address - 1)
  expect((await guess(newAccount(), there)).status).toBe(401)
  expect((await guess(newAccount(), `${somewhere()}, ${there}`)).status).toBe(429)
})

test('guesses from everywhere shut out neither a browser that has had the password, nor a reset link', async () => {
  const [ada, ben] = [await addMember(world, 'author'), await addMember(world, 'author')]
  await count(ada.email, '', MOST_WRONG.account)
  expect((await signIn(ada, somewhere(), ben.cookie)).status).toBe(429)
  expect((await signIn(ada, somewhere(), ada.cookie)).status).toBe(204)

  const { url } = (await studio.api('POST', `/users/${ada.id}/password-resets`)).body
  const cookie = cookieFrom(await studio.api('POST', `/password-resets/${url.split('/').at(-1)}`, ada, null))
  await count(ada.email, '', MOST_WRONG.account)
  expect((await signIn(ada, somewhere(), ada.cookie)).status).toBe(429)
  expect((await signIn(ada, somewhere(), cookie)).status).toBe(204)
})

test('a session is no way to guess its own password', async () => {
  const ada = await addMember(world, 'author')
  await count(ada.email, 'known', MOST_WRONG.knownBrowsers)
  const change = { currentPassword: ada.password, newPassword: 'a new password' }
  expect((await studio.api('PUT', '/account/password', change, ada.cookie)).status).toBe(429)
})

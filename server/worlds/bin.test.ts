import { expect, test } from 'vitest'
import { ROUTES } from '../api/routes'
import { eventually } from '../testing/eventually'
import { addMember, cookieFrom, invite } from '../testing/people'
import { knock } from '../testing/raw-socket'
import { sql } from '../testing/sql'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { IN_THE_BIN } from './in-the-bin'

const studio = sharedStudio()
const smallWorld = (): Promise<TestWorld> => TestWorld.create(studio, { width: 16, height: 16 })
const ids = ({ body }: { body: { id: string }[] }): string[] => body.map(({ id }) => id)
const moveToBin = async (world: TestWorld) => expect(await world.api('DELETE', '')).toMatchObject({ status: 204 })
const restore = (world: TestWorld, as?: Record<string, string>) =>
  studio.api('POST', `/bin/${world.id}/restore`, {}, as)

/** But for the notes that tell other nodes to close its sockets, which last a few minutes. */
async function tablesHolding({ id }: TestWorld): Promise<string[]> {
  const tables = await sql<{ name: string }>(
    studio,
    `SELECT table_name AS name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'worldId'
     AND table_name <> 'AccessChange'`,
  )
  const queries = tables.map(({ name }) => `SELECT '${name}' AS name FROM "${name}" WHERE "worldId" = $1`)
  return (await sql<{ name: string }>(studio, queries.join(' UNION '), [id])).map(({ name }) => name)
}

const runJobsNow = (queue: string, id: string) =>
  sql(studio, `UPDATE pgboss.job SET start_after = now() WHERE name = $1 AND data->>'id' = $2`, [queue, id])

test('a world in the bin is closed at every door, and all open again when it is restored', async () => {
  const world = await smallWorld()
  await world.publish('live')
  await world.api('PATCH', '/channels/live', { public: true })
  const [owner, token, invitation] = [
    await addMember(world, 'owner'),
    await world.token('owner'),
    await invite(world, 'author'),
  ]
  const { key } = (await world.api('POST', '/server-keys', { name: 'Key', channel: 'live' })).body
  await world.api('POST', '/reviews', { title: 'The vale', ask: [owner.id] })
  const link = (await world.api('POST', '/reviews/1/guest-links', { name: 'Guests' })).body.url.split('/').at(-1)
  const guest = cookieFrom(await studio.api('POST', `/guest-links/${link}`, { name: 'Gil' }, null))
  const doors = async () => ({
    member: (await world.api('GET', '', undefined, owner.cookie)).status,
    token: (await world.api('GET', '', undefined, token)).status,
    key: (await studio.api('GET', '/server-key', undefined, key)).status,
    invitation: (await studio.api('GET', invitation, undefined, null)).status,
    link: (await studio.api('GET', `/guest-links/${link}`, undefined, null)).status,
    guest: (await world.api('GET', '/threads', undefined, guest)).status,
    public: (await world.api('GET', '/channels/live/public', undefined, null)).status,
    sync: (await knock(studio, `/sync/${world.id}`, owner.cookie)).status,
    news: (await knock(studio, `/news/${world.id}`, owner.cookie)).status,
    listed: ids(await studio.api('GET', '/worlds', undefined, owner.cookie)),
    inbox: (await studio.api('GET', '/inbox', undefined, owner.cookie)).body.total,
  })
  const open = await doors()
  expect(Object.values(open)).toEqual([200, 200, 200, 200, 200, 200, 200, 101, 101, [world.id], 1])

  await moveToBin(world)
  expect(Object.values(await doors())).toEqual([404, 401, 401, 404, 404, 401, 404, 404, 404, [], 0])
  for (const { method, path } of ROUTES.filter(({ path }) => /:(world|draft)\b/.test(path))) {
    const address = path.replace(/:(\w+)/g, (_, name) => (name === 'world' || name === 'draft' ? world.id : 'live'))
    const { status } = await studio.api(method, address, method === 'GET' ? undefined : { name: 'Gil' })
    expect(status, `${method} ${path}`).toBe(404)
  }

  expect(await restore(world, owner.cookie)).toMatchObject({ status: 204 })
  expect(await doors()).toEqual(open)
  expect(JSON.stringify((await world.api('GET', '/audit')).body)).toMatch(/world\.restored.*world\.deleted/)
})

test('an open editor is told why, and saves what it kept once the world is back', async () => {
  const world = await smallWorld()
  const tab = await world.openTab()
  await tab.terrain.raise({ x: 8, y: 8, radius: 3, metres: 1 })
  await tab.session.saved()
  await moveToBin(world)
  await tab.terrain.raise({ x: 8, y: 8, radius: 3, metres: 2 })
  await eventually(() => tab.session.status).toMatchObject({ state: 'refused', reason: IN_THE_BIN })
  expect(tab.session.unsavedEdits).toHaveLength(1)

  await restore(world)
  tab.session.reconnect()
  await tab.session.saved()
  expect(await world.heightAt({ x: 8, y: 8 })).toBe(3)
})

test('players are put out', async () => {
  const world = await smallWorld()
  await world.publish('live')
  const player = await world.join('Ada')
  await moveToBin(world)
  await eventually(() => player.connected).toBe(false)
})

test('only its owners and administrators see it in the bin, restore it or delete it', async () => {
  const [world, other] = [await smallWorld(), await smallWorld()]
  const [owner, publisher] = [await addMember(world, 'owner', 'Olive'), await addMember(world, 'publisher')]
  const outsider = await other.token('owner')
  await world.api('DELETE', '', undefined, owner.cookie)

  const { body } = await studio.api('GET', '/bin', undefined, owner.cookie)
  expect(body).toMatchObject([{ id: world.id, name: 'Vale', deletedBy: 'Olive' }])
  expect(Date.parse(body[0].emptiedAt) - Date.parse(body[0].deletedAt)).toBe(30 * 86_400_000)
  expect(ids(await studio.api('GET', '/bin'))).toContain(world.id)
  for (const credentials of [publisher.cookie, outsider]) {
    expect((await studio.api('GET', '/bin', undefined, credentials)).body).toEqual([])
    expect((await studio.api('POST', `/bin/${world.id}/restore`, {}, credentials)).status).toBe(404)
    expect((await studio.api('DELETE', `/bin/${world.id}?name=Vale`, undefined, credentials)).status).toBe(404)
  }
  expect((await world.api('GET', '', undefined, publisher.cookie)).body.detail).toBe(IN_THE_BIN)
  expect((await world.api('GET', '', undefined, outsider)).body.detail).toMatch('There is no such world')
})

test('deleting for good takes the bin and the world’s name, and leaves no row of it', async () => {
  const world = await smallWorld()
  await world.publish('live')
  const erase = async (name: string) => (await studio.api('DELETE', `/bin/${world.id}?name=${name}`)).status
  expect(await erase('Vale')).toBe(404)
  await moveToBin(world)
  expect(await erase('vale')).toBe(400)
  expect(await tablesHolding(world)).toEqual(expect.arrayContaining(['Blob', 'Draft', 'Release']))
  expect(await erase('Vale')).toBe(204)
  expect(await tablesHolding(world)).toEqual([])
})

test('a job empties it after 30 days, and not before', async () => {
  const [old, recent] = [await smallWorld(), await smallWorld()]
  for (const [world, days] of [
    [recent, 29],
    [old, 30],
  ] as const) {
    await moveToBin(world)
    await sql(studio, `UPDATE "World" SET "deletedAt" = "deletedAt" - make_interval(days => $2) WHERE id = $1`, [
      world.id,
      days,
    ])
    await runJobsNow('bin', world.id)
  }
  await eventually(() => tablesHolding(old)).toEqual([])
  expect(await restore(recent)).toMatchObject({ status: 204 })
})

test('a schedule whose time comes in the bin moves nothing, and a held publish goes on afterwards', async () => {
  const world = await smallWorld()
  await world.publish()
  const at = new Date(Date.now() + 86_400_000).toISOString()
  const { id } = (await world.api('POST', '/schedules', { channel: 'live', version: 1, at })).body
  await moveToBin(world)
  await sql(studio, `UPDATE "Publication" SET state = 'waiting', version = NULL WHERE "worldId" = $1`, [world.id])
  await runJobsNow('schedule', id)
  await eventually(() => sql(studio, `SELECT error FROM "Schedule" WHERE id = $1`, [id])).toEqual([
    { error: 'The world was in the bin.' },
  ])
  await restore(world)
  expect((await world.api('GET', '/channels/live')).status).toBe(404)
  await eventually(async () => (await world.api('GET', '/releases/2')).status).toBe(200)
})

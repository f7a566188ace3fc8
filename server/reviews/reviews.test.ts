import { encode as encodePng } from 'fast-png'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import WebSocket from 'ws'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { Studio } from '../../engine/client/studio'
import { GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { chunkKey, TOP_LEVEL } from '../../engine/world/coordinates'
import { StoredTerrain } from '../../engine/world/stored-terrain'
import { textureFormat } from '../../engine/world/texture'
import { ROUTES } from '../api/routes'
import type { ReviewInfo } from '../api/types'
import { addMember, cookieFrom, type Member } from '../testing/people'
import { knock } from '../testing/raw-socket'
import { sql } from '../testing/sql'
import type { Credentials } from '../testing/studio'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()
let world: TestWorld
let ada: Member, ben: Member, cy: Member
let edits = 0

beforeAll(async () => {
  world = await TestWorld.create(studio, { width: 16, height: 16 })
  ada = await addMember(world, 'owner')
  ben = await addMember(world, 'reviewer')
  cy = await addMember(world, 'author')
})

/** Gives a draft content that no other test's has. */
async function edit(branch?: string): Promise<void> {
  const draft = await world.openDraft(studio.token, branch)
  await draft.terrain.raise({ x: 3, y: 3, radius: 2, metres: ++edits / 100 })
  await draft.saved()
}

async function newBranch(): Promise<string> {
  const { id } = (await world.api('POST', '/branches', { name: `Branch ${++edits}` })).body
  await edit(id)
  return id
}

async function request(body: object = {}, as: Credentials = ada.cookie): Promise<ReviewInfo> {
  const subject = 'checkpoint' in body || 'draft' in body ? {} : { draft: await newBranch() }
  const answer = await world.api('POST', '/reviews', { title: 'Harbour', ...subject, ...body }, as)
  expect(answer).toMatchObject({ status: 201 })
  return answer.body
}

const call = ({ number }: ReviewInfo, method: string, path = '', body?: object, as: Credentials = ada.cookie) =>
  world.api(method, `/reviews/${number}${path}`, body, as)
const read = async (review: ReviewInfo, as = ada): Promise<ReviewInfo> =>
  (await call(review, 'GET', '', undefined, as.cookie)).body
const judge = (review: ReviewInfo, as: Credentials, verdict = 'approval') =>
  call(review, 'POST', '/verdicts', { verdict, snapshot: review.snapshot }, as)
const comment = (text: string, as: Credentials, on?: string) =>
  world.api('POST', '/threads', { text, on, anchor: { x: 1, y: 1 } }, as)
const threads = async (query: string, as?: Credentials): Promise<string[]> =>
  (await world.api('GET', `/threads?${query}`, undefined, as)).body.threads
    .map(({ first }: { first: { text: string } }) => first.text)
    .sort()
const lastInInbox = async ({ cookie }: Member) => (await studio.api('GET', '/inbox', undefined, cookie)).body.items[0]

async function update(review: ReviewInfo, as = ada): Promise<ReviewInfo> {
  await edit(review.draft.id)
  return (await call(review, 'POST', '/rounds', {}, as.cookie)).body
}

test('a review goes from changes to a fix, an approval and a merge', async () => {
  const first = await request({ ask: [ben.id] })
  expect(first).toMatchObject({ state: 'waiting', reviewers: [{ id: ben.id, verdict: null }] })
  expect(await lastInInbox(ben)).toMatchObject({ text: 'asked you to review “Harbour”', read: false })
  await call(first, 'PUT', '/seen', { round: 1 }, ben.cookie)
  expect(await lastInInbox(ben)).toMatchObject({ read: true })

  await comment('Too steep', ben.cookie, first.checkpoint.ref)
  expect(await lastInInbox(ada)).toMatchObject({ text: 'commented on “Harbour”', quote: 'Too steep' })
  expect((await judge(first, ben.cookie, 'changes')).body.state).toBe('changes')

  const second = await update(first)
  expect(second).toMatchObject({ state: 'waiting', round: 2 })
  expect(await threads(`in=${second.checkpoint.ref}`)).toEqual(['Too steep'])
  await call(second, 'PUT', '/seen', { round: 2 }, ben.cookie)
  expect((await read(second, ben)).lastLooked).toMatchObject({ round: 1, ref: first.checkpoint.ref })
  expect((await read(second, cy)).lastLooked).toBeNull()

  expect((await judge(second, ben.cookie)).body.state).toBe('approved')
  await world.api('POST', '/merges', { source: second.checkpoint.ref })
  const { state, events } = await read(second)
  expect(state).toBe('merged')
  expect(events.map(({ kind, lapsed }) => (lapsed ? `${kind}, lapsed` : kind))).toEqual([
    'request',
    'changes, lapsed',
    'request',
    'approval',
    'merge',
  ])
  expect((await world.api('GET', '/reviews?group=done')).body.reviews).toMatchObject([{ number: first.number }])
})

test('a review is merged by a later state of its branch too, until that is taken back', async () => {
  const review = await request()
  await edit(review.draft.id)
  const { checkpoint } = (
    await world.api('POST', '/merges', { source: `draft:${review.draft.id}`, otherwise: 'theirs' })
  ).body
  expect(await read(review)).toMatchObject({
    state: 'merged',
    events: [{}, { kind: 'merge', withLaterEdits: true, into: world.id }],
  })
  await world.api('POST', `/checkpoints/${checkpoint}/restore`)
  expect((await read(review)).state).toBe('waiting')
})

test('an approval belongs to its exact content', async () => {
  const first = await request()
  await judge(first, ben.cookie)
  expect((await call(first, 'POST', '/rounds', {})).body.detail).toContain('Nothing has changed')
  await edit(first.draft.id)
  expect(await read(first)).toMatchObject({ state: 'approved', snapshot: first.snapshot })

  expect((await update(first)).state).toBe('waiting')
  expect(await judge(first, cy.cookie)).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining('since you looked') },
  })
  expect((await call(first, 'POST', '/rounds', { checkpoint: first.checkpoint.id })).body.state).toBe('approved')
})

test('nobody approves what they asked to have reviewed, by whatever way', async () => {
  const review = await request()
  expect((await judge(review, ada.cookie)).status).toBe(403)
  expect((await judge(review, await world.token('reviewer'))).status).toBe(403)
  expect((await judge(await request({ checkpoint: review.checkpoint.id }, cy.cookie), ada.cookie)).status).toBe(403)

  const updatedByCy = await update(review, cy)
  for (const { cookie } of [ada, cy]) expect((await judge(updatedByCy, cookie)).status).toBe(403)

  const { token } = (await world.api('POST', '/tokens', { name: 'Bot', role: 'author' }, ada.cookie)).body
  expect((await judge(await request({}, token), ada.cookie)).status).toBe(403)
})

test('an approval goes with its giver’s place in the team', async () => {
  const review = await request()
  const leaver = await addMember(world, 'reviewer')
  expect((await judge(review, leaver.cookie)).body.state).toBe('approved')
  await world.api('DELETE', `/members/${leaver.id}`)
  expect(await read(review)).toMatchObject({ state: 'waiting', reviewers: [] })
  expect((await call(review, 'PATCH', '', { ask: [leaver.id] })).status).toBe(400)
})

test('a review is compared with what is live, and keeps its checkpoint', async () => {
  const { version } = await world.publish('live')
  await edit()
  const { id } = (await world.api('POST', '/checkpoints', { name: 'Dunes' })).body
  const review = await request({ checkpoint: id })
  expect(review.baselines[0]).toMatchObject({ kind: 'live', ref: `release:${version}` })
  expect((await world.api('DELETE', `/checkpoints/${id}`)).body.detail).toContain(`review ${review.number} needs it`)
  expect((await world.api('GET', `/reviews?checkpoint=${id}`)).body.reviews).toHaveLength(1)

  await judge(review, ben.cookie)
  await world.publish('live')
  expect((await read(review)).state).toBe('published')
})

test('requests made at once get numbers of their own, and a closed review takes no verdict', async () => {
  const draft = await newBranch()
  const reviews = await Promise.all([1, 2, 3].map(() => request({ draft })))
  expect(new Set(reviews.map(({ number }) => number)).size).toBe(3)
  await call(reviews[0], 'PATCH', '', { closed: true })
  expect((await judge(reviews[0], ben.cookie)).status).toBe(409)
  await call(reviews[0], 'PATCH', '', { closed: false })
  expect((await judge(reviews[0], ben.cookie)).status).toBe(201)
})

describe('a guest', () => {
  async function invite(review: ReviewInfo) {
    const { id, url } = (await call(review, 'POST', '/guest-links', { name: 'Testers' }, cy.cookie)).body
    const path = `/guest-links/${url.split('/').at(-1)}`
    const enter = async (name: string) => cookieFrom(await studio.api('POST', path, { name }, null))
    return { id, path, enter, guest: await enter('Gus') }
  }
  const blobStatus = async (hash: string, as: Credentials) =>
    (await world.api('GET', `/blobs/${hash}`, undefined, as)).status

  async function partsOf({ snapshot: hash }: ReviewInfo): Promise<string[]> {
    const hashes: string[] = []
    const blobs = new Studio(studio.url, studio.token).blobsOf(world.id)
    const noting = (each: string) => (hashes.push(each), blobs(each))
    const { terrain } = await (await StoredSnapshot.open(hash, noting)).load()
    const ground = await StoredTerrain.open(terrain, noting)
    for (let level = 0; level <= TOP_LEVEL; level++) await ground.read(chunkKey(0, 0, level))
    return hashes
  }

  test('reads the blobs of their checkpoint, and no other', async () => {
    const review = await request()
    const { guest } = await invite(review)
    await update(review)
    const stored = await sql<{ hash: string }>(studio, 'SELECT hash FROM "Blob" WHERE "worldId" = $1', [world.id])
    const statuses = await Promise.all(stored.map(({ hash }) => blobStatus(hash, guest)))
    const readable = stored.filter((_, index) => statuses[index] === 200).map(({ hash }) => hash)
    expect(readable.sort()).toEqual([...new Set(await partsOf(review))].sort())
  })

  test('reads the art that their checkpoint uses, even if some of it is missing', async () => {
    const draft = await newBranch()
    const branch = await world.openDraft(studio.token, draft)
    const upload = (shade: number) =>
      branch.catalog.uploadTexture(encodePng({ width: 64, height: 64, data: new Uint8Array(4 * 64 * 64).fill(shade) }))
    const [{ hash: used }, { hash: unused }] = [await upload(200), await upload(100)]
    await branch.catalog.grounds.update('grass', { texture: { colour: used, repeat: 1 } })
    await branch.catalog.models.add({ name: 'Lost', hash: 'f'.repeat(64), scale: 1, up: 'y', centred: true })
    await branch.saved()
    const { guest } = await invite(await request({ draft }))
    const { fine } = textureFormat.decode((await world.api('GET', `/blobs/${used}`, undefined, guest)).body)
    expect([await blobStatus(fine[0], guest), await blobStatus(unused, guest)]).toEqual([200, 401])
  })

  test('is nobody to every other route and socket', async () => {
    const review = await request()
    const { guest } = await invite(review)
    const values: Record<string, string> = { world: world.id, draft: review.draft.id, ref: review.checkpoint.ref }
    const letIn: string[] = []
    for (const { method, path } of ROUTES.filter(({ access }) => access !== 'anyone')) {
      const filled = path.replace(/:(\w+)/g, (_, name: string) => values[name] ?? review.number)
      if ((await studio.api(method, filled, undefined, guest)).status !== 401) letIn.push(path)
    }
    expect(letIn.filter((path) => !path.startsWith('/worlds/:world/threads'))).toEqual([])

    const games = [`/game/${world.id}/live`, `/playtest/${world.id}/${world.id}`]
    for (const path of [`/sync/${world.id}`, '/news/inbox', ...games])
      expect(await knock(studio, `${path}?protocol=${GAME_PROTOCOL_VERSION}`, guest)).toMatchObject({ status: 401 })

    const other = await TestWorld.create(studio, { width: 1, height: 1 })
    const relabelled = { cookie: guest.cookie.replace(world.id, other.id) }
    expect((await other.api('GET', '/threads', undefined, relabelled)).status).toBe(401)
  })

  test('has their own threads alone, which the team and their host hear of', async () => {
    const review = await request()
    const { guest, enter } = await invite(review)
    const { ref } = review.checkpoint
    const teams = (await comment('By the team', ben.cookie, ref)).body
    await comment('By another guest', await enter('Gus'))
    expect((await comment('Elsewhere', guest, `draft:${world.id}`)).status).toBe(403)
    const own = (await comment('Stuck here, @Ada', guest, ref)).body
    expect(own).toMatchObject({ author: { name: 'Gus (guest)' }, first: { mentions: [] } })
    expect(await lastInInbox(cy)).toMatchObject({ quote: 'Stuck here, @Ada' })

    expect(await threads(`in=draft:${review.draft.id}`, guest)).toEqual(['Stuck here, @Ada'])
    expect(await threads(`in=${ref}`)).toHaveLength(3)
    expect((await world.api('GET', `/threads/${teams.id}`, undefined, guest)).status).toBe(404)
    expect((await world.api('POST', `/threads/${teams.id}/comments`, { text: 'Hi' }, guest)).status).toBe(404)
  })

  test('hears of replies to them, and is shut out the moment that the link is revoked', async () => {
    const review = await request()
    const { id, path, guest } = await invite(review)
    const own = (await comment('Hello', guest)).body
    const socket = new WebSocket(`${studio.url}/news/${world.id}`, { headers: guest })
    onTestFinished(() => socket.terminate())
    const heard: string[] = []
    socket.on('message', (topic) => heard.push(String(topic)))
    const closed = new Promise((resolve) => socket.once('close', resolve))
    await new Promise((resolve) => socket.once('open', resolve))

    await comment('Among ourselves', ben.cookie)
    await world.api('POST', `/threads/${own.id}/comments`, { text: 'Thanks' })
    expect((await call(review, 'GET', '/guest-links')).body).toMatchObject([{ id, guests: ['Gus'] }])
    await call(review, 'DELETE', `/guest-links/${id}`)
    await closed
    expect(heard).toEqual(['comments', 'reviews'])
    expect(await blobStatus(review.snapshot, guest)).toBe(401)
    expect((await comment('Again', guest)).body.detail).toContain('revoked')
    expect((await studio.api('GET', path, undefined, guest)).status).toBe(404)
    expect(await threads(`in=${review.checkpoint.ref}`)).toEqual(['Hello'])
  })

  test('is shut out when the link expires, or its review is closed', async () => {
    const review = await request()
    const [expiring, lasting] = [await invite(review), await invite(review)]
    await sql(studio, `UPDATE "GuestLink" SET "expiresAt" = now() - interval '1 day' WHERE id = $1`, [expiring.id])
    expect(await blobStatus(review.snapshot, expiring.guest)).toBe(401)
    expect(await blobStatus(review.snapshot, lasting.guest)).toBe(200)
    await call(review, 'PATCH', '', { closed: true })
    expect(await blobStatus(review.snapshot, lasting.guest)).toBe(401)
  })

  test('who joins the team is a member, whatever cookie is left', async () => {
    const review = await request()
    const { guest, path } = await invite(review)
    const both = { cookie: `${guest.cookie}; ${ben.cookie.cookie}` }
    expect((await comment('Mine', both, review.checkpoint.ref)).body.author.id).toBe(ben.id)
    expect((await studio.api('GET', path, undefined, both)).body.review).toBe(review.number)
  })
})

import { once } from 'node:events'
import sharp from 'sharp'
import { expect, onTestFinished, test } from 'vitest'
import WebSocket from 'ws'
import { recordAdventure } from '../../engine/playtest/testing/adventure'
import { randomId } from '../../engine/world/ids'
import type { InboxInfo, ThreadInfo, ThreadPage } from '../api/types'
import { addMember, type Member } from '../testing/people'
import { headersFor, type Credentials } from '../testing/studio'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()
const anchor = { x: 5, y: 6 }

class Board extends TestWorld {
  static async open(): Promise<Board> {
    return new Board(studio, (await TestWorld.create(studio, { width: 16, height: 16 })).id)
  }

  async begin(text: string, by?: Credentials, more: object = {}): Promise<ThreadInfo> {
    const answer = await this.api('POST', '/threads', { text, anchor, ...more }, by)
    expect(answer).toMatchObject({ status: 201 })
    return answer.body
  }

  async texts(query: string, by?: Credentials): Promise<string[]> {
    const { body } = await this.api<ThreadPage>('GET', `/threads?${query}`, undefined, by)
    return body.threads.map(({ first }) => first.text).sort()
  }

  async upload(files: Record<string, Uint8Array>, more: object = {}): Promise<{ status: number; body: ThreadInfo }> {
    const body = new FormData()
    body.set('thread', JSON.stringify({ text: 'Watch this', anchor, ...more }))
    for (const [name, bytes] of Object.entries(files)) body.set(name, new Blob([new Uint8Array(bytes)]))
    const headers = headersFor(studio.token)
    const answer = await fetch(`${studio.url}/api/v1/worlds/${this.id}/threads`, { method: 'POST', headers, body })
    return { status: answer.status, body: await answer.json() }
  }
}

/** Oldest first. */
async function unreadOf({ cookie }: Member): Promise<string[]> {
  const { body } = await studio.api<InboxInfo>('GET', '/inbox?unread=true', undefined, cookie)
  return body.items.map(({ by, text }) => `${by.name} ${text}`).reverse()
}

async function listen(path: string, { cookie }: Member): Promise<WebSocket> {
  const socket = new WebSocket(studio.url.replace('http', 'ws') + path, { headers: cookie })
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')
  return socket
}

test('mentions, replies and resolving reach the inboxes of those in a thread, for as long as they are in the team', async () => {
  const board = await Board.open()
  const [ada, ben] = await Promise.all([addMember(board, 'reviewer', 'Ada'), addMember(board, 'author', 'Ben')])
  const sockets = await Promise.all([listen(`/news/${board.id}`, ben), listen('/news/inbox', ben)])
  const news = Promise.all(sockets.map((socket) => once(socket, 'message').then(([topic]) => `${topic}`)))
  const { id } = await board.begin('@Ben and @Ada, the gate sticks', ada.cookie)
  expect(await news).toEqual(['comments', 'inbox'])

  await board.api('POST', `/threads/${id}/comments`, { text: 'Fixed' }, ben.cookie)
  for (const resolved of [true, true]) await board.api('PATCH', `/threads/${id}`, { resolved }, ben.cookie)
  expect((await board.api('GET', `/threads/${id}`)).body).toMatchObject({ replies: 1, resolved: { by: 'Ben' } })
  await board.api('PATCH', `/threads/${id}`, { resolved: false }, ada.cookie)
  expect(await unreadOf(ada)).toEqual(['Ben replied', 'Ben resolved a thread'])
  expect(await unreadOf(ben)).toEqual(['Ada mentioned you', 'Ada reopened a thread'])

  await board.begin('By someone else')
  await board.begin('By Ben', ben.cookie)
  expect(await board.texts('whose=mentioning-me', ben.cookie)).toEqual(['@Ben and @Ada, the gate sticks'])
  expect(await board.texts('whose=mine', ben.cookie)).toEqual(['@Ben and @Ada, the gate sticks', 'By Ben'])

  await studio.api('PATCH', '/inbox', { thread: id }, ada.cookie)
  expect([await unreadOf(ada), (await unreadOf(ben)).length]).toEqual([[], 2])
  await board.api('DELETE', `/members/${ben.id}`)
  expect(await unreadOf(ben)).toEqual([])
})

test('only its author changes a comment, an owner may delete it, and a thread goes with its last', async () => {
  const board = await Board.open()
  const [ada, ben] = await Promise.all([board.token('reviewer', 'Ada'), board.token('publisher', 'Ben')])
  const { id } = await board.begin('First', ada)
  const { body } = await board.api('POST', `/threads/${id}/comments`, { text: 'Second' }, ben)
  const [first, second] = body.comments.map((comment) => `/threads/${id}/comments/${comment.id}`)
  const status = async (...call: Parameters<Board['api']>) => (await board.api(...call)).status
  expect(await status('PATCH', first, { text: 'Forged' }, ben)).toBe(403)
  expect(await status('DELETE', first, undefined, ben)).toBe(403)
  expect(await status('PATCH', `/threads/${id}`, { anchor: { x: 1, y: 1 } }, ben)).toBe(403)
  expect(await status('POST', '/threads', { id, text: 'Forged', anchor }, ben)).toBe(403)
  expect((await (await Board.open()).api('GET', `/threads/${id}`)).status).toBe(404)

  await board.api('PATCH', `/threads/${id}`, { anchor: { x: 2, y: 3 } }, ada)
  expect((await board.api('PATCH', first, { text: 'Changed' }, ada)).body).toMatchObject({
    anchor: { x: 2, y: 3 },
    first: { text: 'Changed', editedAt: expect.any(String) },
  })
  await board.api('DELETE', first, undefined, ada)
  expect(await board.texts('')).toEqual(['Second'])
  await board.api('DELETE', second)
  expect(await status('GET', `/threads/${id}`)).toBe(404)
})

test('replies sent at once are all kept, and what is sent twice is kept once', async () => {
  const board = await Board.open()
  const id = randomId()
  await Promise.all([1, 2].map(() => board.begin('Once', undefined, { id })))
  const replies = ['a', 'b', 'c'].map((text) => ({ id: randomId(), text }))
  await Promise.all([...replies, ...replies].map((reply) => board.api('POST', `/threads/${id}/comments`, reply)))
  const { comments } = (await board.api<ThreadInfo>('GET', `/threads/${id}`)).body
  expect(comments.map(({ text }) => text).sort()).toEqual(['Once', 'a', 'b', 'c'])
})

test('threads are filtered by status, and by words that are only ever text', async () => {
  const board = await Board.open()
  const [{ id }] = await Promise.all(['100% of the wolves', 'A 100 m wall'].map((text) => board.begin(text)))
  await board.api('POST', `/threads/${id}/comments`, { text: 'They swim' })
  await board.api('PATCH', `/threads/${id}`, { resolved: true })
  expect(await board.texts('status=open')).toEqual(['A 100 m wall'])
  for (const query of ['status=resolved', 'search=100%25', 'search=SWIM+wolves'])
    expect(await board.texts(query), query).toEqual(['100% of the wolves'])
  expect(await board.texts('search=_')).toEqual([])
})

test('a thread keeps its world as it was, comes along in a merge, and outlives its object and its branch', async () => {
  const board = await Board.open()
  const main = await board.openDraft()
  const id = await main.branch('Harbour')
  const branch = await board.openDraft(studio.token, 'Harbour')
  const oak = await branch.scenery.place({ kind: 'oak', x: 5, y: 6 })
  await branch.saved()
  const checkpoint = (await board.api('POST', '/checkpoints', { name: 'With the oak', draft: id })).body
  const object = { collection: 'scenery', id: oak, name: 'Oak' }
  const thread = await board.begin('Oak', undefined, {
    on: `checkpoint:${checkpoint.id}`,
    anchor: { ...anchor, object },
  })
  await branch.scenery.update(oak, { x: 6 })
  await branch.saved()
  await board.begin('Before', undefined, { on: `draft:${id}` })
  expect(await board.texts(`in=checkpoint:${checkpoint.id}`)).toEqual(['Oak'])
  expect(await board.texts(`in=draft:${board.id}`)).toEqual([])

  await main.merge('Harbour')
  await board.begin('After', undefined, { on: `draft:${id}` })
  await main.scenery.remove(oak)
  await main.saved()
  await branch.close()
  await board.api('DELETE', `/branches/${id}`)
  expect(await board.texts(`in=draft:${board.id}`)).toEqual(['Before', 'Oak'])
  expect((await board.api('GET', `/threads/${thread.id}`)).body).toMatchObject({
    draftName: 'Harbour',
    draftDeleted: true,
    anchor: { object },
  })
  expect((await board.api('GET', `/snapshots/thread:${thread.id}`)).body.hash).toBe(checkpoint.hash)
})

test('a screenshot and a recording are kept, and anything else in their place is refused with nothing stored', async () => {
  const board = await Board.open()
  const { bytes: recording, ticks } = await recordAdventure()
  const screenshot = await sharp({ create: { width: 2560, height: 20, channels: 3, background: 'red' } })
    .png()
    .toBuffer()
  const refusals = [
    [{ screenshot: Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>') }, {}, 'must be a PNG, JPEG or WebP'],
    [{ screenshot: screenshot.subarray(0, 60) }, {}, 'screenshot is damaged'],
    [{ screenshot: new Uint8Array(5 * 2 ** 20) }, {}, '4 MB at most'],
    [{ recording: recording.subarray(0, -20) }, {}, 'recording is damaged'],
    [{}, { text: ' ' }, 'may not be empty'],
    [{}, { text: 'a'.repeat(5001) }, '5000 characters at most'],
    [{}, { anchor: { x: 1e9, y: 0 } }, 'anchor'],
    [{}, { on: 'checkpoint:none' }, 'checkpoint'],
  ] as const
  for (const [files, more, why] of refusals)
    expect(await board.upload(files, more)).toMatchObject({
      status: expect.toSatisfy((status) => status >= 400 && status < 500),
      body: { detail: expect.stringContaining(why) },
    })
  expect(await board.texts('')).toEqual([])

  const { body } = await board.upload({ screenshot, recording }, { tick: ticks + 99 })
  expect(body).toMatchObject({ hasScreenshot: true, tick: ticks })
  const file = async (name: string) => (await board.api('GET', `/threads/${body.id}/${name}`)).body
  expect(await file('recording')).toEqual(new Uint8Array(recording))
  expect(await sharp(await file('screenshot')).metadata()).toMatchObject({ format: 'webp', width: 1280, height: 10 })
})

test('text with half a character in it is stored', async () => {
  const board = await Board.open()
  expect((await board.begin('Cut short \ud83c')).first.text).toMatch(/^Cut short /)
})

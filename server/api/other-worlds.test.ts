import { expect, test } from 'vitest'
import { manifestFormat } from '../../engine/build/manifest'
import { pngOf, RED } from '../../engine/formats/testing/images'
import { cookieFrom, addMember } from '../testing/people'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { ROUTES } from './routes'

const studio = sharedStudio()
const [theirs, mine] = [
  await TestWorld.create(studio, { width: 8, height: 8 }),
  await TestWorld.create(studio, { width: 9, height: 9 }),
]
const owner = await mine.token('owner')

async function make(path: string, body: unknown, world = theirs) {
  const answer = await world.api('POST', path, body)
  expect(answer.status, path).toBeLessThan(300)
  return answer.body
}

const texture = (await make('/textures', new Uint8Array(await pngOf(RED)))).hash
const checkpoint = await make('/checkpoints', { name: 'Theirs' })
const growth = await make('/terrain/grow', { east: 1 })
const restore = await make(`/checkpoints/${checkpoint.id}/restore`, {})
const [branch, deleted] = [await make('/branches', { name: 'Open' }), await make('/branches', { name: 'Deleted' })]
await theirs.api('DELETE', `/branches/${deleted.id}`)
const thread = await make('/threads', { text: 'Theirs', anchor: { x: 1, y: 1 } })
const { snapshot } = await make('/pulls', {})
const [{ hash: build }] = [await theirs.publish('live'), await mine.publish('live')]
const parts = manifestFormat.decode((await theirs.api('GET', `/blobs/${build}`)).body)
for (const world of [theirs, mine]) await make('/reviews', { title: 'Review' }, world)
await mine.api('PATCH', '/channels/live', { public: true })
const ownThread = await make('/threads', { text: 'Mine', anchor: { x: 1, y: 1 } }, mine)

/** By what comes before them in a path. */
const THEIR_IDS: Record<string, string> = {
  members: (await addMember(theirs, 'author')).id,
  invitations: (await make('/invitations', { role: 'owner' })).id,
  tokens: (await make('/tokens', { name: 'Theirs', role: 'owner' })).id,
  'server-keys': (await make('/server-keys', { name: 'Theirs', channel: 'live' })).id,
  'guest-links': (await make('/reviews/1/guest-links', { name: 'Theirs' })).id,
  schedules: (await make('/schedules', { version: 1, channel: 'later', at: new Date(Date.now() + 864e5) })).id,
  publications: (await make('/publications', {})).id,
  branches: branch.id,
  'deleted-branches': deleted.id,
  checkpoints: checkpoint.id,
  restores: restore.id,
  threads: thread.id,
  snapshots: `checkpoint:${checkpoint.id}`,
  blobs: snapshot,
  parts: parts.server,
}
const OWN: Record<string, string> = { worlds: mine.id, channels: 'live', reviews: '1', releases: '1' }

const naming = ROUTES.flatMap(({ method, path }) => {
  const kinds = [...path.matchAll(/([\w-]+)\/:\w+/g)].map(([, kind]) => kind)
  return kinds[0] === 'worlds' && kinds.some((kind) => kind in THEIR_IDS) ? [[method, path]] : []
})

test.each(naming)('%s %s finds nothing of another world’s', async (method, pattern) => {
  const path = pattern.replace(/([\w-]+)\/:\w+/g, (_, kind) => `${kind}/${OWN[kind] ?? THEIR_IDS[kind] ?? thread.id}`)
  const body =
    method === 'GET' ? undefined : pattern.endsWith('/restore') ? {} : { name: 'Mine', text: 'Mine', role: 'owner' }
  expect((await studio.api(method, `${path}?format=png`, body, owner)).status).toBe(404)
})

const refs = [
  `draft:${theirs.id}`,
  `draft:${branch.id}`,
  `draft:${deleted.id}`,
  `checkpoint:${checkpoint.id}`,
  `thread:${thread.id}`,
]
const own = `draft:${mine.id}`

test.each<[string, (ref: string) => object]>([
  ['GET /changes', (after) => ({ after })],
  ['GET /changes', (before) => ({ before, after: own })],
  ['GET /problems', (at) => ({ at })],
  ['POST /branches', (from) => ({ name: 'Copy', from })],
  ['POST /merges', (source) => ({ source })],
  ['POST /merges/preview', (source) => ({ source })],
  ['POST /restores', (from) => ({ from })],
  ['POST /restores/preview', (from) => ({ from })],
  ['POST /releases', (from) => ({ from })],
  ['POST /publications', (from) => ({ from })],
  ['POST /threads', (on) => ({ on, text: 'Mine', anchor: { x: 1, y: 1 } })],
])('%s takes no ref of another world’s, and no hash', async (route, fields) => {
  for (const ref of [...refs, snapshot, `snapshot:${snapshot}`, `release:${build}`])
    expect((await send(route, fields(ref))).status, ref).toBeOneOf([400, 404])
})

function send(route: string, fields: object): ReturnType<typeof mine.api> {
  const [method, path] = route.split(' ')
  const query = method === 'GET' ? `?${new URLSearchParams({ ...fields })}` : ''
  return mine.api(method, path + query, method === 'GET' ? undefined : fields, owner)
}

test.for<[string, object, number?]>([
  ['GET /timeline', { draft: theirs.id }],
  ['GET /timeline', { draft: deleted.id }],
  ['GET /checkpoints', { before: checkpoint.id }],
  ['GET /terrain/progress', { draft: theirs.id }],
  ['POST /checkpoints', { name: 'Copy', draft: theirs.id }],
  ['POST /merges', { source: own, target: theirs.id }],
  ['POST /restores', { from: own, draft: theirs.id }],
  ['POST /pulls', { draft: theirs.id }],
  ['POST /reviews', { title: 'Copy', draft: theirs.id }],
  ['POST /reviews', { title: 'Copy', checkpoint: checkpoint.id }],
  ['POST /reviews/1/rounds', { checkpoint: checkpoint.id }],
  ['POST /threads', { id: thread.id, text: 'Mine', anchor: { x: 1, y: 1 } }],
  [`POST /terrain/grow?draft=${theirs.id}`, { east: 1 }],
  [`POST /imports?draft=${theirs.id}`, {}],
  [`DELETE /threads/${ownThread.id}/comments/${thread.id}`, {}],
  [`POST /threads/${ownThread.id}/comments`, { id: thread.id, text: 'Mine' }, 409],
  [`POST /terrain/steps/${growth.step}/undo`, {}, 409],
  [`POST /pushes?base=${snapshot}`, {}, 409],
])('request %#, with another world’s id or hash in it, is refused', async ([route, fields, status = 404]) => {
  expect((await send(route, fields)).status, route).toBe(status)
})

test('no list is widened by a filter that names another world’s things', async () => {
  const lists = [
    await send('GET /checkpoints', { draft: theirs.id }),
    await send('GET /deleted-branches', { id: deleted.id }),
    await send('GET /threads', { in: `draft:${theirs.id}` }),
    await send('GET /reviews', { draft: theirs.id }),
  ]
  expect(lists.map(({ status }) => status)).toEqual([200, 200, 200, 200])
  expect(JSON.stringify(lists.map(({ body }) => body))).not.toContain('"id"')
})

test('naming another world’s art in a catalog opens it to nobody', async () => {
  const draft = await mine.openDraft()
  await draft.catalog.grounds.update('grass', { texture: { colour: texture, repeat: 2 } })
  await draft.saved()
  await mine.api('POST', '/releases', { channel: 'live' })
  await make('/reviews/1/rounds', {}, mine)
  const { url } = await make('/reviews/1/guest-links', { name: 'Me' }, mine)
  const guest = cookieFrom(await studio.api('POST', `/guest-links/${url.split('/').at(-1)}`, { name: 'Me' }, null))
  const answers = [
    await theirs.api('GET', `/blobs/${texture}`),
    await mine.api('GET', `/blobs/${texture}`, undefined, owner),
    await mine.api('GET', `/blobs/${texture}`, undefined, guest),
    await mine.api('GET', `/channels/live/public/blobs/${texture}`, undefined, null),
  ]
  expect(answers.map(({ status }) => status)).toEqual([200, 404, 404, 404])
})

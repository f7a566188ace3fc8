import { beforeAll, expect, test } from 'vitest'
import { readTerrainRoot, loadDocument } from '../../engine/draft/document'
import { GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { ROLES, type Role } from '../../engine/world/roles'
import { addMember, cookieFrom, signIn, type Member } from '../testing/people'
import { knock } from '../testing/raw-socket'
import type { Credentials } from '../testing/studio'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { ROUTES } from './routes'

const studio = await studioForThisFile()

/** `known` is anyone with a session or a token. `creators` leaves out a world's tokens, and `people` every token. */
type Rule = 'anyone' | 'known' | 'creators' | 'people' | FleetRule | Role
/** `its servers` is that channel's server keys, and the world's owners. */
type FleetRule = 'administrators' | 'server keys' | 'its servers'
type Outcome = 'let in' | 'unknown' | 'forbidden' | 'hidden'

/** Written out by hand, so that a route that is added, or opened wider, has to be thought about twice. */
const RULES: Record<string, Rule> = {
  'GET /session': 'anyone',
  'POST /session': 'anyone',
  'DELETE /session': 'known',
  'PUT /account/password': 'people',
  'GET /invitations/:secret': 'anyone',
  'POST /invitations/:secret/accept': 'anyone',
  'GET /worlds': 'known',
  'POST /worlds': 'creators',
  'GET /samples': 'known',
  'POST /samples': 'creators',
  'DELETE /samples/:id': 'known',
  'POST /worlds/from-files': 'creators',
  'POST /imports/preview': 'known',
  'GET /imports/:job/progress': 'known',
  'POST /worlds/:world/imports': 'author',
  'GET /export-formats': 'known',
  'GET /worlds/:world/snapshots/:ref/export': 'reviewer',
  'GET /worlds/:world': 'reviewer',
  'PATCH /worlds/:world': 'owner',
  'DELETE /worlds/:world': 'owner',
  'GET /bin': 'known',
  'POST /bin/:id/restore': 'known',
  'DELETE /bin/:id': 'known',
  'GET /worlds/:world/members': 'reviewer',
  'PUT /worlds/:world/members/:id': 'owner',
  'DELETE /worlds/:world/members/:id': 'owner',
  'GET /worlds/:world/invitations': 'owner',
  'POST /worlds/:world/invitations': 'owner',
  'DELETE /worlds/:world/invitations/:id': 'owner',
  'GET /worlds/:world/tokens': 'owner',
  'POST /worlds/:world/tokens': 'owner',
  'DELETE /worlds/:world/tokens/:id': 'owner',
  'GET /worlds/:world/branches': 'reviewer',
  'POST /worlds/:world/branches': 'author',
  'PATCH /worlds/:world/branches/:id': 'author',
  'DELETE /worlds/:world/branches/:id': 'author',
  'GET /worlds/:world/deleted-branches': 'reviewer',
  'POST /worlds/:world/deleted-branches/:id/bring-back': 'author',
  'POST /worlds/:world/merges/preview': 'reviewer',
  'POST /worlds/:world/merges': 'author',
  'GET /drafts/:draft': 'reviewer',
  'GET /drafts/:draft/state': 'reviewer',
  'POST /worlds/:world/inspections': 'reviewer',
  'POST /worlds/:world/recoveries': 'owner',
  'POST /worlds/:world/terrain/grow': 'author',
  'POST /worlds/:world/terrain/generate': 'author',
  'POST /worlds/:world/terrain/steps/:step/undo': 'author',
  'POST /worlds/:world/terrain/steps/:step/redo': 'author',
  'GET /worlds/:world/terrain/progress': 'author',
  'GET /worlds/:world/snapshots/:ref': 'reviewer',
  'GET /worlds/:world/changes': 'reviewer',
  'GET /worlds/:world/timeline': 'reviewer',
  'GET /worlds/:world/checkpoints': 'reviewer',
  'POST /worlds/:world/checkpoints': 'author',
  'PATCH /worlds/:world/checkpoints/:checkpoint': 'author',
  'DELETE /worlds/:world/checkpoints/:checkpoint': 'author',
  'POST /worlds/:world/checkpoints/:checkpoint/restore': 'author',
  'POST /worlds/:world/restores': 'author',
  'POST /worlds/:world/restores/preview': 'author',
  'POST /worlds/:world/restores/:restore/take-back': 'author',
  'GET /worlds/:world/problems': 'reviewer',
  'GET /worlds/:world/blobs/:hash': 'reviewer',
  'GET /worlds/:world/threads': 'reviewer',
  'POST /worlds/:world/threads': 'reviewer',
  'GET /worlds/:world/threads/:thread': 'reviewer',
  'PATCH /worlds/:world/threads/:thread': 'reviewer',
  'GET /worlds/:world/threads/:thread/screenshot': 'reviewer',
  'GET /worlds/:world/threads/:thread/recording': 'reviewer',
  'POST /worlds/:world/threads/:thread/comments': 'reviewer',
  'PATCH /worlds/:world/threads/:thread/comments/:id': 'reviewer',
  'DELETE /worlds/:world/threads/:thread/comments/:id': 'reviewer',
  'GET /worlds/:world/reviews': 'reviewer',
  'POST /worlds/:world/reviews': 'author',
  'GET /worlds/:world/reviews/:number': 'reviewer',
  'PATCH /worlds/:world/reviews/:number': 'author',
  'POST /worlds/:world/reviews/:number/rounds': 'author',
  'POST /worlds/:world/reviews/:number/verdicts': 'reviewer',
  'PUT /worlds/:world/reviews/:number/seen': 'reviewer',
  'GET /worlds/:world/reviews/:number/guest-links': 'author',
  'POST /worlds/:world/reviews/:number/guest-links': 'author',
  'DELETE /worlds/:world/reviews/:number/guest-links/:id': 'author',
  'GET /guest-links/:secret': 'anyone',
  'POST /guest-links/:secret': 'anyone',
  'GET /inbox': 'people',
  'PATCH /inbox': 'people',
  'POST /worlds/:world/models': 'author',
  'POST /worlds/:world/textures': 'author',
  'GET /worlds/:world/snapshots/:ref/folder.zip': 'reviewer',
  'POST /worlds/:world/pulls': 'reviewer',
  'POST /worlds/:world/pushes': 'author',
  'GET /worlds/:world/map.png': 'reviewer',
  'GET /worlds/:world/releases': 'reviewer',
  'POST /worlds/:world/releases': 'publisher',
  'GET /worlds/:world/channels/:name': 'reviewer',
  'PUT /worlds/:world/channels/:name': 'publisher',
  'GET /worlds/:world/releases/:version': 'reviewer',
  'GET /worlds/:world/releases/:version/thumbnail.png': 'reviewer',
  'GET /worlds/:world/publications': 'reviewer',
  'POST /worlds/:world/publications': 'publisher',
  'GET /worlds/:world/publications/:id': 'reviewer',
  'GET /worlds/:world/channels': 'reviewer',
  'PATCH /worlds/:world/channels/:name': 'owner',
  'POST /worlds/:world/channels/:name/rollback': 'publisher',
  'POST /worlds/:world/schedules': 'publisher',
  'DELETE /worlds/:world/schedules/:id': 'publisher',
  'GET /worlds/:world/approved-checkpoints': 'reviewer',
  'GET /worlds/:world/audit': 'reviewer',
  'GET /worlds/:world/webhooks': 'owner',
  'POST /worlds/:world/webhooks': 'owner',
  'DELETE /worlds/:world/webhooks/:id': 'owner',
  'POST /worlds/:world/webhooks/:id/ping': 'owner',
  'POST /worlds/:world/webhooks/:id/deliveries/:delivery/retry': 'owner',
  'GET /worlds/:world/channels/:name/players/:id': 'owner',
  'PUT /worlds/:world/channels/:name/players': 'owner',
  'DELETE /worlds/:world/channels/:name/players': 'owner',
  'POST /worlds/:world/channels/:name/join': 'reviewer',
  'GET /worlds/:world/servers': 'reviewer',
  'DELETE /worlds/:world/channels/:name/servers/:server': 'owner',
  'POST /worlds/:world/rollouts/:id/finish': 'publisher',
  'POST /worlds/:world/rollouts/:id/stop': 'publisher',
  'GET /worlds/:world/server-keys': 'owner',
  'POST /worlds/:world/server-keys': 'owner',
  'DELETE /worlds/:world/server-keys/:id': 'owner',
  'GET /worlds/:world/releases/:version/build.wlbuild': 'reviewer',
  'GET /worlds/:world/channels/:name/public': 'anyone',
  'POST /worlds/:world/channels/:name/public/guests': 'anyone',
  'POST /worlds/:world/channels/:name/public/join': 'anyone',
  'GET /worlds/:world/channels/:name/public/blobs/:hash': 'anyone',
  'POST /worlds/:world/channels/:name/heat': 'its servers',
  'GET /worlds/:world/heat': 'reviewer',
  'GET /worlds/:world/heat/map': 'reviewer',
  'GET /metrics': 'administrators',
  'GET /game-server/metrics': 'administrators',
  'GET /game-server/ticks': 'administrators',
  'GET /server-key': 'server keys',
  'PUT /worlds/:world/channels/:name/servers/:server': 'its servers',
  'POST /worlds/:world/channels/:name/servers/:server/reports': 'its servers',
  'POST /worlds/:world/channels/:name/servers/:server/players': 'its servers',
  'GET /worlds/:world/channels/:name/servers/:server/release': 'its servers',
  'GET /worlds/:world/channels/:name/releases/:version/parts/:hash': 'its servers',
}

/** Enough for the routes that judge the caller after reading the request. */
const BODY = { name: 'Vale', width: 1, height: 1, currentPassword: 'a guess', newPassword: 'a new password' }
const QUERY = '?name=Vale'

interface Caller {
  kind: 'nobody' | 'person' | 'world token' | 'admin token' | 'server key' | 'other server key'
  role?: Role
  credentials: Credentials
  member?: Member
}

const callers = new Map<string, Caller>()
let world: TestWorld
let other: TestWorld
let hash: string

beforeAll(async () => {
  world = await TestWorld.create(studio, { width: 8, height: 8 })
  other = await TestWorld.create(studio, { width: 9, height: 9 })
  await world.publish('live')
  hash = readTerrainRoot(loadDocument([(await studio.api('GET', `/drafts/${world.id}/state`)).body]))

  const person = (member: Member, role?: Role): Caller => ({ kind: 'person', role, credentials: member.cookie, member })
  callers.set('nobody', { kind: 'nobody', credentials: null })
  callers.set('a made-up token', { kind: 'nobody', credentials: 'wl_made-up' })
  callers.set('the administrator’s token', { kind: 'admin token', role: 'owner', credentials: studio.token })
  callers.set('another world’s owner', person(await addMember(other, 'owner')))
  callers.set('another world’s token', { kind: 'world token', credentials: await other.token('owner') })
  const key = async (of: TestWorld, channel: string) =>
    (await of.api('POST', '/server-keys', { name: 'Key', channel })).body.key
  callers.set('a server key', { kind: 'server key', credentials: await key(world, 'live') })
  callers.set('another channel’s server key', { kind: 'other server key', credentials: await key(world, 'staging') })
  callers.set('another world’s server key', { kind: 'other server key', credentials: await key(other, 'live') })
  for (const role of ROLES) {
    callers.set(role, person(await addMember(world, role), role))
    callers.set(`${role} token`, { kind: 'world token', role, credentials: await world.token(role) })
  }
})

function outcomeDue(rule: Rule, caller: Caller): Outcome {
  const { kind, role } = caller
  if (rule === 'anyone') return 'let in'
  if (kind === 'nobody') return 'unknown'
  if (kind.endsWith('server key'))
    return rule === 'server keys' || (rule === 'its servers' && kind === 'server key') ? 'let in' : 'forbidden'
  if (rule === 'server keys') return 'forbidden'
  if (rule === 'its servers') return outcomeDue('owner', caller)
  if (rule === 'administrators') return kind === 'admin token' ? 'let in' : 'forbidden'
  if (rule === 'known') return 'let in'
  if (rule === 'creators') return kind === 'world token' ? 'forbidden' : 'let in'
  if (rule === 'people') return kind === 'person' ? 'let in' : 'forbidden'
  if (!role) return 'hidden'
  const rank = ['reviewer', 'author', 'publisher', 'owner']
  return rank.indexOf(role) >= rank.indexOf(rule) ? 'let in' : 'forbidden'
}

/** A complaint about the request itself means that the caller was let in. */
function outcomeOf({ status, body }: { status: number; body?: unknown }): Outcome | 'failed' {
  if (status === 404 && (body as { detail: string }).detail.startsWith('There is no such world')) return 'hidden'
  return status >= 500 ? 'failed' : status === 401 ? 'unknown' : status === 403 ? 'forbidden' : 'let in'
}

async function expectRule(rule: Rule, call: (credentials: Credentials) => Promise<{ status: number }>): Promise<void> {
  const outcomes: Record<string, string> = {}
  for (const [name, { credentials }] of callers) outcomes[name] = outcomeOf(await call(credentials))
  expect(outcomes).toEqual(Object.fromEntries([...callers].map(([name, caller]) => [name, outcomeDue(rule, caller)])))
}

test('every route has a rule here', () => {
  expect(Object.keys(RULES).sort()).toEqual(ROUTES.map(({ method, path }) => `${method} ${path}`).sort())
})

test.each(Object.entries(RULES))('%s is open to: %s', async (route, rule) => {
  const [method, pattern] = route.split(' ')
  const values: Record<string, string> = { world: world.id, draft: world.id, hash, name: 'live' }
  const path = pattern.replace(/:(\w+)/g, (_, name: string) => values[name] ?? 'none') + QUERY
  await expectRule(rule, async (credentials) => {
    const answer = await studio.api(method, path, method === 'GET' ? undefined : BODY, credentials)
    if (route === 'DELETE /worlds/:world') await studio.api('POST', `/bin/${world.id}/restore`)
    if (route === 'POST /samples') await studio.api('DELETE', `/samples/${answer.body.id}`, undefined, credentials)
    return answer
  })
  if (route === 'DELETE /session')
    for (const caller of callers.values())
      if (caller.member) caller.credentials = cookieFrom(await signIn(studio, caller.member))
})

test('the sync socket is open to reviewers and above', async () => {
  await expectRule('reviewer', (credentials) => knock(studio, `/sync/${world.id}`, credentials))
})

test('the news socket is open to reviewers and above', async () => {
  await expectRule('reviewer', (credentials) => knock(studio, `/news/${world.id}`, credentials))
})

test('the inbox’s socket is open to people', async () => {
  await expectRule('people', (credentials) => knock(studio, '/news/inbox', credentials))
})

test('the playtest socket is open to reviewers and above', async () => {
  const path = `/playtest/${world.id}/${world.id}?protocol=${GAME_PROTOCOL_VERSION}`
  await expectRule('reviewer', (credentials) => knock(studio, path, credentials))
})

test('one world’s playtest cannot be given another world’s draft', async () => {
  const path = `/playtest/${world.id}/${other.id}?protocol=${GAME_PROTOCOL_VERSION}`
  expect(await knock(studio, path, studio.token)).toMatchObject({ status: 404 })
})

test('the game socket is open to reviewers and above', async () => {
  const path = `/game/${world.id}/live?protocol=${GAME_PROTOCOL_VERSION}`
  await expectRule('reviewer', (credentials) => knock(studio, path, credentials))
})

test('knowing a blob’s hash opens nothing through another world', async () => {
  expect((await world.api('GET', `/blobs/${hash}`)).status).toBe(200)
  expect((await other.api('GET', `/blobs/${hash}`)).status).toBe(404)
})

test.each(['tokens', 'invitations', 'members'])(
  'a world’s %s cannot be removed through another world',
  async (list) => {
    await world.api('POST', '/invitations', { role: 'author' })
    const [{ id }] = (await world.api('GET', `/${list}`)).body
    expect((await other.api('DELETE', `/${list}/${id}`)).status).toBe(404)
  },
)

test('a world’s token lists that world alone', async () => {
  const { body } = await studio.api('GET', '/worlds', undefined, await world.token('author'))
  expect(body).toMatchObject([{ id: world.id, role: 'author' }])
})

const text = (body: string): Uint8Array => new TextEncoder().encode(body)

test.each<[string, Parameters<typeof studio.api>, number, string]>([
  ['no credentials', ['GET', '/worlds', undefined, null], 401, 'Sign in, or send a token.'],
  ['an unknown path', ['GET', '/nothing'], 404, 'The API has no GET /api/v1/nothing.'],
  ['an unknown world', ['GET', '/worlds/none'], 404, 'There is no such world'],
  ['a NUL in the path', ['GET', '/worlds/a%00'], 400, 'NUL'],
  ['a NUL in a name', ['POST', '/worlds', { ...BODY, name: 'a\0b' }], 400, 'name: may not hold a NUL'],
  ['a body that is not JSON', ['POST', '/worlds', text('{"name":')], 400, 'The body is not JSON'],
  ['a body that is no object', ['POST', '/worlds', null], 400, 'expected object'],
  ['a field of the wrong type', ['POST', '/worlds', { ...BODY, width: '8' }], 400, 'width: must be a whole number'],
  ['too long a body', ['POST', '/worlds', text(' '.repeat(2 ** 20 + 1))], 413, 'This call takes 1 MB at most.'],
])('a request with %s is answered with problem+json', async (_, request, status, detail) => {
  const answer = await studio.api(...request)
  expect(answer.headers.get('content-type')).toBe('application/problem+json')
  expect(answer).toMatchObject({
    status,
    body: { status, title: expect.any(String), detail: expect.stringContaining(detail) },
  })
})

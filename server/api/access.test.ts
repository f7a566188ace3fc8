import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { readTerrainRoot, loadDocument } from '../../engine/draft/document'
import { GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { PACKAGE_ROOT } from '../package-root'
import { scriptHashes } from '../security-headers'
import type { Services } from '../services'
import { SOCKETS } from '../studio/upgrades'
import { everyCaller, outcomeDue, outcomeOf, type Caller, type Outcome, type Rule } from '../testing/callers'
import { cookieFrom, signIn } from '../testing/people'
import { knock } from '../testing/raw-socket'
import { DRAFT, GAME, NEWS, type Protocol } from '../testing/socket-messages'
import { headersFor } from '../testing/studio'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'
import { createApi } from './api'

const studio = await studioForThisFile()

const PROTOCOLS: Record<(typeof SOCKETS)[number], Protocol> = {
  '/sync/:draft': DRAFT,
  '/news/inbox': NEWS,
  '/news/:world': NEWS,
  '/game/:world/:channel': GAME,
  '/playtest/:world/:draft': GAME,
}

const REQUESTS = 'walk attack talk pickUp steer stop choose wear takeOff use drop say'
const CONTROLS = 'report pause step speed inspect reset teleport invulnerable playAs grant sendRecording seek watch'

/**
 * Written out by hand, so that whatever is added, or opened wider, has to be thought about twice. A route's path is
 * under `/api/v1`, unless it starts with `/api/`. Messages are sent by everyone who can open their socket.
 */
const RULES: Record<string, Rule> = {
  'SOCKET /sync/:draft': 'reviewer',
  'MESSAGES /sync/:draft step1 awareness queryAwareness receipt': 'reviewer',
  'MESSAGES /sync/:draft step2 update': 'author',
  'SOCKET /news/inbox': 'people',
  'MESSAGES /news/inbox anything': 'no one',
  'SOCKET /news/:world': 'reviewer or review’s guest',
  'MESSAGES /news/:world anything': 'no one',
  'SOCKET /game/:world/:channel': 'players',
  [`MESSAGES /game/:world/:channel ${REQUESTS}`]: 'players',
  [`MESSAGES /game/:world/:channel ${CONTROLS}`]: 'no one',
  'SOCKET /playtest/:world/:draft': 'reviewer',
  [`MESSAGES /playtest/:world/:draft ${REQUESTS} ${CONTROLS}`]: 'reviewer',
  'GET /api/health': 'anyone',
  // It fails without `dist/responses.json`, which only the whole build writes.
  'GET /openapi.json': 'anyone',
  'GET /session': 'anyone',
  'POST /session': 'anyone',
  'DELETE /session': 'known',
  'PUT /account/password': 'people',
  'GET /account': 'people',
  'POST /account/oidc': 'people',
  'DELETE /account/oidc': 'people',
  'POST /session/oidc': 'anyone',
  'GET /session/oidc/callback': 'anyone',
  'GET /users': 'administrators',
  'POST /users': 'administrators',
  'PATCH /users/:id': 'administrators',
  'POST /users/:id/password-resets': 'administrators',
  'GET /password-resets/:secret': 'anyone',
  'POST /password-resets/:secret': 'anyone',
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
  'POST /worlds/:world/repacks': 'owner',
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
  'GET /worlds/:world/blobs/:hash': 'reviewer or review’s guest',
  'POST /blobs/collect': 'administrators',
  'GET /worlds/:world/threads': 'reviewer or review’s guest',
  'POST /worlds/:world/threads': 'reviewer or review’s guest',
  'GET /worlds/:world/threads/:thread': 'reviewer or review’s guest',
  'PATCH /worlds/:world/threads/:thread': 'reviewer or review’s guest',
  'GET /worlds/:world/threads/:thread/screenshot': 'reviewer or review’s guest',
  'GET /worlds/:world/threads/:thread/recording': 'reviewer or review’s guest',
  'POST /worlds/:world/threads/:thread/comments': 'reviewer or review’s guest',
  'PATCH /worlds/:world/threads/:thread/comments/:id': 'reviewer or review’s guest',
  'DELETE /worlds/:world/threads/:thread/comments/:id': 'reviewer or review’s guest',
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
  'POST /worlds/:world/channels/:name/public/join': 'public guests',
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

let callers: Map<string, Caller>
let world: TestWorld
let other: TestWorld
let hash: string

beforeAll(async () => {
  world = await TestWorld.create(studio, { name: 'Secret Vale', width: 8, height: 8 })
  other = await TestWorld.create(studio, { width: 9, height: 9 })
  callers = await everyCaller(world, other)
  hash = readTerrainRoot(loadDocument([(await studio.api('GET', `/drafts/${world.id}/state`)).body]))
})

const rows = (kind: RegExp): [string, Rule][] => Object.entries(RULES).filter(([row]) => kind.test(row))
const ROUTE = /^(GET|POST|PUT|PATCH|DELETE) /

function fill(pattern: string): string {
  const values: Record<string, string> = { world: world.id, draft: world.id, hash, name: 'live', channel: 'live' }
  return pattern.replace(/:(\w+)/g, (_, name: string) => values[name] ?? 'none')
}

function call(route: string, { credentials }: Caller, headers?: object): ReturnType<typeof studio.api> {
  const [method, pattern] = route.split(' ')
  const path = fill(pattern).replace(/^\/api\//, '/../') + QUERY
  return studio.api(method, path, method === 'GET' ? undefined : BODY, { ...headersFor(credentials), ...headers })
}

/** As each caller's own client would ask for it: a public guest first changes their pass for a ticket. */
async function socketFor(pattern: string, { kind, credentials }: Caller): Promise<[string, Record<string, string>]> {
  const path =
    fill(pattern) + (PROTOCOLS[pattern as '/news/inbox'] === GAME ? `?protocol=${GAME_PROTOCOL_VERSION}` : '?')
  if (kind !== 'public guest') return [path, headersFor(credentials)]
  return [`${path}&ticket=${(await world.api('POST', '/channels/live/public/join', {}, credentials)).body.ticket}`, {}]
}

async function expectRule(rule: Rule, outcomeFor: (caller: Caller) => Promise<Outcome>): Promise<void> {
  const outcomes: Record<string, string> = {}
  for (const [name, caller] of callers) outcomes[name] = await outcomeFor(caller)
  expect(outcomes).toEqual(Object.fromEntries([...callers].map(([name, caller]) => [name, outcomeDue(rule, caller)])))
}

test('every route, socket and kind of message has a rule here', () => {
  const routes = createApi({} as Services, () => true).routes.filter(
    ({ method, path }) => method !== 'ALL' || path !== '/*',
  )
  const messages = rows(/^MESSAGES /).flatMap(([row]) => {
    const [, socket, ...kinds] = row.split(' ')
    return kinds.map((kind) => `${socket} ${kind}`)
  })
  expect([...rows(/^(?!MESSAGES )/).map(([row]) => row), ...messages].sort()).toEqual(
    [
      ...routes.map(({ method, path }) => `${method} ${path.replace(/^\/api\/v1/, '')}`),
      ...SOCKETS.flatMap((socket) => [
        `SOCKET ${socket}`,
        ...PROTOCOLS[socket].kinds.map((kind) => `${socket} ${kind}`),
      ]),
    ].sort(),
  )
})

test.each(rows(ROUTE))('%s is open to: %s', async (route, rule) => {
  await expectRule(rule, async (caller) => {
    const answer = await call(route, caller)
    if (route === 'DELETE /worlds/:world' && answer.status < 300) await studio.api('POST', `/bin/${world.id}/restore`)
    if (route === 'POST /samples' && answer.status < 300)
      await studio.api('DELETE', `/samples/${answer.body.id}`, undefined, caller.credentials)
    if (route === 'DELETE /session' && caller.member)
      caller.credentials = cookieFrom(await signIn(studio, caller.member))
    return outcomeOf(answer)
  })
})

test.each(rows(/^SOCKET /))('%s is open to: %s', async (row, rule) => {
  await expectRule(rule, async (caller) =>
    outcomeOf(await knock(studio, ...(await socketFor(row.split(' ')[1], caller)))),
  )
})

test.each(rows(/^MESSAGES /))('%s are heeded from: %s', async (row, rule) => {
  const [, socket, ...kinds] = row.split(' ')
  const admitted = [...callers].filter(([, caller]) => outcomeDue(RULES[`SOCKET ${socket}`], caller) === 'let in')
  const heeded = admitted.map(async ([name, caller]) => {
    const send = PROTOCOLS[socket as '/news/inbox'].open(world, ...(await socketFor(socket, caller)))
    const found: string[] = []
    for (const kind of kinds) if (await send(kind)) found.push(kind)
    return [name, found]
  })
  expect(await Promise.all(heeded)).toEqual(
    admitted.map(([name, caller]) => [name, outcomeDue(rule, caller) === 'let in' ? kinds : []]),
  )
})

test('another site’s page can change nothing with an administrator’s cookie, and open no socket', async () => {
  const [administrator, origin] = [callers.get('an administrator')!, 'https://other.example']
  const answers: Record<string, unknown> = {}
  for (const [route] of rows(/^(POST|PUT|PATCH|DELETE) /))
    answers[route] = (await call(route, administrator, { origin })).body
  for (const socket of SOCKETS)
    for (const caller of [administrator, callers.get('a public guest')!]) {
      const [path, headers] = await socketFor(socket, caller)
      answers[`${socket} ${caller.kind}`] = (await knock(studio, path, { ...headers, origin })).body
    }
  expect(Object.entries(answers).filter(([, body]) => !JSON.stringify(body ?? '').includes('another site'))).toEqual([])
})

const APP = readdirSync(join(PACKAGE_ROOT, 'app'), { recursive: true, encoding: 'utf8' })

test('Next answers for pages alone, so there is no route that the table cannot see', () => {
  expect(APP.filter((file) => /(^|\/)route\.[jt]sx?$/.test(file))).toEqual([])
})

test.each(APP.filter((file) => /(^|\/)page\.tsx$/.test(file)))(
  'app/%s holds no data, even for an owner, and runs no script but its own',
  async (file) => {
    const path = `/${file.replace(/\/?page\.tsx$/, '')}`.replace('[id]', world.id).replace(/\[\w+\]/g, '1')
    const { credentials, member } = callers.get('owner')!
    const page = await fetch(studio.url + path, { headers: headersFor(credentials) })
    const data = await fetch(studio.url + path, { headers: { ...headersFor(credentials), rsc: '1' } })
    const [html, policy] = [await page.text(), page.headers.get('content-security-policy')!]
    expect([page.status, data.headers.get('content-type')]).toEqual([200, 'text/x-component'])
    expect(html + (await data.text())).not.toMatch(new RegExp(`Vale|${member!.email}`))

    const allowed = /script-src ([^;]*)/.exec(policy)![1].split(' ')
    expect(allowed.filter((source) => !/^'(self'|nonce-|sha256-)/.test(source))).toEqual([])
    const unmarked = html.replace(/<script[^>]* nonce="([^"]+)"[^]*?<\/script>/g, (script, nonce) =>
      allowed.includes(`'nonce-${nonce}'`) ? '' : script,
    )
    expect(allowed).toEqual(expect.arrayContaining(scriptHashes(unmarked)))
  },
)

test('one world’s playtest cannot be given another world’s draft', async () => {
  const path = `/playtest/${world.id}/${other.id}?protocol=${GAME_PROTOCOL_VERSION}`
  expect(await knock(studio, path, studio.token)).toMatchObject({ status: 404 })
})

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
  expect(Object.fromEntries(answer.headers)).toMatchObject({
    'content-type': 'application/problem+json',
    'x-content-type-options': 'nosniff',
    'content-security-policy': expect.stringContaining('sandbox'),
  })
  expect(answer).toMatchObject({
    status,
    body: { status, title: expect.any(String), detail: expect.stringContaining(detail) },
  })
})

test.each([
  [0, 200],
  [2 ** 20, 413],
])('a body that is sent in chunks, after %i spaces, is answered with %i', async (spaces, status) => {
  const body = new Blob([' '.repeat(spaces), '{"name":"Vale"}']).stream()
  const request = { method: 'PATCH', headers: headersFor(studio.token), body, duplex: 'half' }
  expect((await fetch(`${studio.url}/api/v1/worlds/${world.id}`, request)).status).toBe(status)
})

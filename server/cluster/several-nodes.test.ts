import { once } from 'node:events'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import WebSocket from 'ws'
import { GameSession } from '../../engine/client/game-session'
import { CLOSE } from '../../engine/draft/sync-protocol'
import { GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { GUESTS_AT_ONCE } from '../guests/guest-limit'
import { signedConnection } from '../signed-connection'
import { NODE_TICKET_HEADER } from '../studio/game-router'
import { hasRedis, startCluster, type TestCluster } from '../testing/cluster'
import { eventually } from '../testing/eventually'
import { TestGameServer } from '../testing/game-server'
import { invitationPath, newAccount } from '../testing/people'
import { knock, RawSocket } from '../testing/raw-socket'
import { sql, stallBlobs, stalledWrites, stallWrites } from '../testing/sql'
import { headersFor, type TestStudio } from '../testing/studio'
import { childrenOf } from '../testing/studio-process'
import { TestWorld } from '../testing/test-world'

const METRICS_TOKEN = 'only for the metrics'
const env = { WORLDLOOM_METRICS_TOKEN: METRICS_TOKEN, WORLDLOOM_LOG_LEVEL: 'debug', WORLDLOOM_STOP_DELAY: '0.3' }

let cluster: TestCluster
let [a, b]: TestStudio[] = []

/** One row of nine tiles, as node a, node b and the balancer show it. */
async function corridor(): Promise<TestWorld[]> {
  const { id } = await TestWorld.create(a, { width: 9, height: 1 })
  return [a, b, cluster.balancer].map((way) => new TestWorld(way, id))
}

async function listenTo({ studio, id }: TestWorld): Promise<{ heard: string[]; closed: Promise<unknown[]> }> {
  const socket = new WebSocket(`${studio.url.replace('http', 'ws')}/news/${id}`, { headers: headersFor(studio.token) })
  const heard: string[] = []
  socket.on('message', (topic) => heard.push(String(topic)))
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')
  return { heard, closed: once(socket, 'close') }
}

async function play(
  world: TestWorld,
  name: string,
  where: { channel: string } | { draft: string } = { channel: 'live' },
) {
  const { id, token } = (await world.api('POST', '/tokens', { name, role: 'reviewer' })).body
  const session = await GameSession.join({ ...signedConnection(world.studio.url, token), world: world.id, ...where })
  onTestFinished(() => session.close())
  const sees = () => (session.connected ? [...session.client.entities.values()].map(({ name }) => name).sort() : [])
  return Object.assign(session, { sees, revoke: (through: TestWorld) => through.api('DELETE', `/tokens/${id}`) })
}

async function metricsOf(node: TestStudio): Promise<string> {
  return new TextDecoder().decode((await node.api('GET', '/metrics', undefined, METRICS_TOKEN)).body)
}

const nodeIdOf = async ({ url }: TestStudio): Promise<string> =>
  (await sql<{ id: string }>(b, 'SELECT id FROM "Node" WHERE url = $1', [url]))[0].id

const statusOf = async (node: TestStudio, path: string): Promise<number> => (await fetch(node.url + path)).status

describe.skipIf(!hasRedis())('two nodes', () => {
  beforeAll(async () => {
    cluster = await startCluster({ nodes: 2, env })
    ;[a, b] = cluster.nodes
  })
  afterAll(() => cluster?.stop())

  test('each print a link for the first administrator, and only one can be used', async () => {
    const paths = [a, b].map(({ setupUrl }) => invitationPath(setupUrl))
    for (const path of paths) expect((await b.api('GET', path, undefined, null)).status).toBe(200)
    const accept = (path: string) => cluster.balancer.api('POST', `${path}/accept`, { account: newAccount() }, null)
    expect((await Promise.all(paths.map(accept))).filter(({ status }) => status === 404)).toHaveLength(1)
    expect(await sql(a, 'SELECT FROM "User" WHERE administrator')).toHaveLength(1)
  })

  test('share news, long polls and progress, and publish in the order asked', async () => {
    const [onA, onB] = await corridor()
    const { heard } = await listenTo(onB)
    await onA.publish('live')
    await eventually(() => heard).toContain('releases')

    const moved = onB.api('GET', '/channels/live?after=1')
    const from = `checkpoint:${(await onA.api('POST', '/checkpoints', { name: 'Ready' })).body.id}`
    const resume = await stallBlobs(onA)
    const asked: string[] = []
    for (const world of [onA, onB, onA])
      asked.push((await world.api('POST', '/publications', { from, channel: 'live' })).body.id)
    for (const world of [onA, onB])
      await eventually(async () => (await world.api('GET', '/publications')).body.at(-1).step).not.toBe('queued')
    await resume()
    expect((await moved).body.version).toBeGreaterThan(1)
    const outcomes = () =>
      sql(a, 'SELECT version, tries FROM "Publication" WHERE id = ANY($1) ORDER BY array_position($1, id)', [asked])
    await eventually(outcomes).toEqual([2, 3, 4].map((version) => ({ version, tries: 1 })))
  })

  test('let players meet in a channel and in a playtest, and swap a release for them all', async () => {
    const [onA, onB] = await corridor()
    await onB.publish('live')
    for (const where of [{ channel: 'live' }, { draft: onA.id }]) {
      const players = await Promise.all([play(onA, 'Ada', where), play(onB, 'Ben', where)])
      for (const player of players) await eventually(player.sees).toEqual(['Ada', 'Ben'])
    }
    const players = [await onA.join('Cy'), await onB.join('Di')]
    await onB.publish('live')
    await eventually(() => players.map(({ version }) => version)).toEqual([2, 2])

    const path = `/game/${onA.id}/live?protocol=${GAME_PROTOCOL_VERSION}`
    expect((await knock(a, path, { [NODE_TICKET_HEADER]: 'made.up' })).status).toBe(401)
  })

  test('count each other’s guests against one limit', async () => {
    const [onA, onB] = await corridor()
    await onA.publish('live')
    await onA.api('PATCH', '/channels/live', { public: true })
    const ask = async (world: TestWorld) =>
      (await world.api('POST', '/channels/live/public/guests', { name: 'Gil' }, null)).status
    for (let guest = 0; guest < GUESTS_AT_ONCE; guest++) expect(await ask(onA)).toBe(201)
    expect(await Promise.all([1, 2, 3, 4, 5].map(() => ask(onB)))).toContain(429)
  })

  test('log each request by its pattern, and give metrics to the metrics token', async () => {
    const [onA] = await corridor()
    const author = await onA.openDraft()
    await author.terrain.raise({ x: 1, y: 0, radius: 1, metres: 1 })
    await author.saved()
    await onA.bake()
    const { headers } = await onA.api('GET', '/members')
    const line = () =>
      a.process
        .output()
        .split('\n')
        .find((each) => each.includes(headers.get('x-request-id')!))
    await eventually(line).toBeDefined()
    const route = '/api/v1/worlds/:world/members'
    expect(JSON.parse(line()!)).toMatchObject({ method: 'GET', route, status: 200, ms: expect.any(Number) })

    const metrics = await metricsOf(a)
    expect(metrics).toContain(`worldloom_http_request_seconds_count{method="GET",route="${route}",status="200"} 1`)
    for (const reading of [
      /^worldloom_nodes 2$/m,
      /^worldloom_redis_up 1$/m,
      /^worldloom_open_drafts [1-9]/m,
      /^worldloom_save_seconds_count [1-9]/m,
      /^worldloom_bake_seconds_count [1-9]/m,
      /^worldloom_sockets{kind="sync"} [1-9]/m,
      /^worldloom_jobs_waiting{queue="publish"} \d/m,
      /^nodejs_eventloop_lag_p99_seconds /m,
    ])
      // prettier-ignore
      expect(metrics).toMatch(reading)
    expect((await a.api('GET', '/game-server/metrics', undefined, METRICS_TOKEN)).status).toBe(200)
    expect((await a.api('GET', '/worlds', undefined, METRICS_TOKEN)).status).toBe(401)
  })

  test.each(['up', 'down'])(
    'close each other’s sockets and recall players on revocation, with Redis %s',
    async (state) => {
      const [onA, onB] = await corridor()
      await onA.publish('live')
      const { heard } = await listenTo(onB)
      const { id, token } = (await onA.api('POST', '/tokens', { name: 'Ada', role: 'author' })).body
      const [author, ben] = [await RawSocket.open(onB, token), await play(onB, 'Ben')]
      const elsewhere = state === 'down' && (await TestGameServer.start(onB, 'far'))
      const cy = await play(onB, 'Cy')
      expect(cy.placement!.server).toBe(elsewhere ? 'far' : 'studio')
      if (state === 'down') {
        await cluster.redis.stop()
        onTestFinished(async () => {
          await cluster.redis.start()
          for (const node of [a, b]) await eventually(() => metricsOf(node)).toContain('worldloom_redis_up 1')
        })
        await eventually(() => metricsOf(b)).toContain('worldloom_redis_up 0')
        expect(await statusOf(b, '/api/health')).toBe(200)
      }

      heard.length = 0
      await onA.api('POST', '/checkpoints', { name: 'Before' })
      await Promise.all([onA.api('DELETE', `/tokens/${id}`), ben.revoke(onA), cy.revoke(onA)])
      expect((await author.closed).code).toBe(CLOSE.noAccess)
      for (const player of [ben, cy]) await eventually(() => player.denial).toContain('revoked')
      await eventually(() => heard).toContain(state === 'up' ? 'history' : '')
    },
  )

  test('keep one game when its host was given up for dead and comes back', async () => {
    const [onA, onB] = await corridor()
    await onA.publish('live')
    const before = [await play(onA, 'Ada'), await play(onA, 'Ada', { draft: onA.id })]
    const [idOfA, idOfB] = [await nodeIdOf(a), await nodeIdOf(b)]
    await sql(
      b,
      `UPDATE "HostedGame" SET "nodeId" = '${idOfB}' WHERE path LIKE '%/${onA.id}/%'; DELETE FROM "Node" WHERE id = '${idOfA}'`,
    )
    const after = [await play(onB, 'Ben'), await play(onB, 'Ben', { draft: onA.id })]
    for (const player of [...before, ...after]) await eventually(player.sees).toEqual(['Ada', 'Ben'])
    await eventually(async () => String(Buffer.from((await a.api('GET', '/game-server/metrics')).body))).not.toContain(
      onA.id,
    )
  })

  test('lose nothing when one is stopped', async () => {
    const [onA, onB, balanced] = await corridor()
    await onA.publish('live')
    await (await play(onA, 'First')).close()
    const ada = await play(balanced, 'Ada')
    await ada.client.walkTo(2, 0)
    const [author, news] = [await RawSocket.open(onA), await listenTo(onA)]
    const resume = await stallWrites(onA)
    author.sendUpdate(author.placeOak('last'))
    author.askForReceipt(1)
    await eventually(() => stalledWrites(a)).toHaveLength(1)
    const underWay = onA.api('POST', '/checkpoints', { name: 'Under way' })
    await author.roundTrip()
    await onA.api('GET', '')

    // The node keeps its port open until its game server has ended.
    const [gameServer] = await childrenOf(a.process.pid)
    process.kill(gameServer, 'SIGSTOP')
    const exited = a.process.kill('SIGTERM')
    try {
      await eventually(() => statusOf(a, '/api/health')).toBe(503)
      expect(await statusOf(a, '/api/health/live')).toBe(200)
    } finally {
      process.kill(gameServer, 'SIGCONT')
    }
    await eventually(() => statusOf(a, '/api/health').catch(() => 'refused')).toBe('refused')
    await resume()
    expect((await underWay).status).toBe(201)
    expect([(await author.closed).code, author.receipts]).toEqual([CLOSE.restart, [1]])
    expect([(await news.closed)[0], await exited]).toEqual([CLOSE.restart, 0])

    expect((await onB.openDraft()).scenery.list()).toMatchObject([{ id: 'last' }])
    const ben = await play(onB, 'Ben')
    await eventually(ben.sees).toEqual(['Ada', 'Ben'])
    expect(ada.client.self!.x).toBe(2)
  })

  test('finish the publish of one that is killed, and its players play on', async () => {
    const world = await TestWorld.create(b, { width: 9, height: 1 })
    await world.publish('live')
    const balanced = new TestWorld(cluster.balancer, world.id)
    const ada = await play(balanced, 'Ada')
    const from = `checkpoint:${(await world.api('POST', '/checkpoints', { name: 'Ready' })).body.id}`
    const resume = await stallBlobs(world)
    const { id } = (await world.api('POST', '/publications', { from, channel: 'live' })).body
    const active = () =>
      sql(b, `SELECT retry_count FROM pgboss.job WHERE state = 'active' AND data->>'id' = $1`, [world.id])
    await eventually(async () => (await world.api('GET', `/publications/${id}`)).body.step).not.toBe('queued')

    // A node that starts leaves a living one's job alone.
    await a.restart()
    expect(await active()).toEqual([{ retry_count: 0 }])
    await b.process.kill('SIGKILL')
    await resume()
    await eventually(async () => (await balanced.api('GET', `/publications/${id}`)).body).toMatchObject({ version: 2 })
    const ben = await play(balanced, 'Ben')
    await eventually(ben.sees).toEqual(['Ada', 'Ben'])
    expect(await ada.client.walkTo(0, 0)).toBe(true)
  })
})

import { describe, expect, onTestFinished, test } from 'vitest'
import type { AuditInfo, ChannelStatus } from '../api/types'
import { runCli } from '../testing/cli'
import { eventually } from '../testing/eventually'
import { addMember, type Member } from '../testing/people'
import { isSignedWith, startReceiver, type Receiver } from '../testing/receiver'
import { sql, stallBlobs } from '../testing/sql'
import type { Credentials } from '../testing/studio'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = await studioForThisFile({ env: { WORLDLOOM_WEBHOOK_NETWORKS: '127.0.0.1' } })

const tiny = (): Promise<TestWorld> => TestWorld.create(studio, { width: 16, height: 16 })
const tomorrow = (): string => new Date(Date.now() + 86_400_000).toISOString()
const audited = async (world: TestWorld): Promise<string[]> =>
  (await world.api<AuditInfo[]>('GET', '/audit')).body
    .reverse()
    .map(({ actor, text }) => `${actor?.name ?? 'The studio'} ${text}`)
const channel = async (world: TestWorld, name = 'live'): Promise<ChannelStatus | undefined> =>
  (await world.api<ChannelStatus[]>('GET', '/channels')).body.find((each) => each.name === name)
const live = async (world: TestWorld): Promise<number | null> => (await channel(world))?.version ?? null
const schedule = (world: TestWorld, version: number, as?: Credentials, at = tomorrow()) =>
  world.api('POST', '/schedules', { channel: 'live', version, at }, as)

/** Stands in for waiting: the jobs of the world's schedules come due. */
const timePasses = (world: TestWorld): Promise<unknown> =>
  sql(
    studio,
    `UPDATE pgboss.job SET start_after = now() WHERE data->>'id' IN (SELECT id FROM "Schedule" WHERE "worldId" = $1)`,
    [world.id],
  )

async function plantOak(world: TestWorld, x: number): Promise<void> {
  const draft = await world.openDraft()
  await draft.scenery.place({ kind: 'oak', x, y: 1 })
  await draft.saved()
}

/** Asks for a review of the draft. */
async function review(world: TestWorld) {
  const { number, checkpoint } = (await world.api('POST', '/reviews', { title: 'Oaks' })).body
  const say = async ({ cookie }: Member, verdict: string): Promise<void> => {
    const body = { verdict, snapshot: checkpoint.hash, note: 'Seen' }
    expect(await world.api('POST', `/reviews/${number}/verdicts`, body, cookie)).toMatchObject({ status: 201 })
  }
  return { from: checkpoint.ref as string, say }
}

async function hooked(world: TestWorld, actions: string[] = []): Promise<Receiver & { id: string; secret: string }> {
  const receiver = await startReceiver()
  onTestFinished(receiver.close)
  const { id, secret } = (await world.api('POST', '/webhooks', { url: `${receiver.url}/hook?key=hush`, actions })).body
  return { ...receiver, id, secret }
}

test('a release has a checkpoint, a size, a thumbnail and its changes from the one before', async () => {
  const world = await tiny()
  await world.publish()
  await plantOak(world, 1)
  await world.publish()
  const [first, second] = [(await world.api('GET', '/releases/1')).body, (await world.api('GET', '/releases/2')).body]
  expect(second.changes).toContain('An oak added')
  expect(second.size).toBeGreaterThan(first.size)
  expect((await world.api('GET', '/releases?before=2')).body).toEqual([first])
  const [{ name, reason, hash }] = (await world.api('GET', '/checkpoints')).body
  expect([name, reason, hash]).toEqual([
    'Release 2',
    'release',
    (await world.api('GET', '/snapshots/release:2')).body.hash,
  ])
  const thumbnails = await Promise.all([1, 2].map((version) => world.api('GET', `/releases/${version}/thumbnail.png`)))
  expect(thumbnails[0].headers.get('content-type')).toBe('image/png')
  expect(thumbnails[1].body).not.toEqual(thumbnails[0].body)
})

test('a checkpoint gives the build that it gave before, whatever has been built since', async () => {
  const world = await tiny()
  const { hash } = await world.publish()
  const [{ id }] = (await world.api('GET', '/checkpoints')).body
  await plantOak(world, 1)
  await world.publish()
  expect((await world.api('POST', '/releases', { from: `checkpoint:${id}` })).body).toEqual({ version: 3, hash })
})

test('a world with an error is refused with the list of them, and takes no version', async () => {
  const world = await tiny()
  const draft = await world.openDraft()
  await draft.spawns.remove(draft.spawns.list()[0].id)
  await draft.saved()
  expect((await world.api('POST', '/releases', { channel: 'live' })).body).toMatchObject({
    status: 422,
    detail: expect.stringContaining('There is no player start.'),
    problems: [{ severity: 'error', check: 'player-start' }],
  })
  await draft.undo()
  await draft.saved()
  expect((await world.publish()).version).toBe(1)
})

test('rollbacks walk back through what the channel had, and two asked at once take one step', async () => {
  const world = await tiny()
  for (const name of ['live', 'staging', 'live', 'live']) await world.publish(name)
  const rollBack = (body?: object) => world.api('POST', '/channels/live/rollback', body)
  const both = await Promise.all([rollBack({ from: 4 }), rollBack({ from: 4 })])
  expect([both.map(({ status }) => status).sort(), await live(world)]).toEqual([[200, 409], 3])
  expect((await rollBack()).body.version).toBe(1)
  expect((await rollBack()).body.detail).toBe('“live” has no earlier release to go back to.')
  expect((await audited(world)).slice(-3)).toEqual([
    'Administrator put release 4 on live, in place of 3',
    'Administrator rolled live back from release 4 to 3',
    'Administrator rolled live back from release 3 to 1',
  ])
})

describe('an unapproved release cannot reach a protected channel', () => {
  test('by publishing, promoting, scheduling or rolling back, and an approved one can', async () => {
    const world = await tiny()
    const [ada, ben] = await Promise.all([addMember(world, 'reviewer'), addMember(world, 'reviewer')])
    await world.publish('live')
    await world.api('PATCH', '/channels/live', { approvals: 2 })
    await plantOak(world, 1)
    const { from, say } = await review(world)
    await say(ada, 'approval')
    expect((await world.api('POST', '/releases', { from, channel: 'live' })).body).toMatchObject({
      status: 409,
      detail: '“live” is protected: it takes 2 approvals, and this content has 1.',
    })
    await say(ben, 'approval')
    expect((await world.api('GET', '/approved-checkpoints')).body).toMatchObject([{ ref: from, approvals: 2 }])
    expect((await world.api('POST', '/releases', { from, channel: 'live' })).body.version).toBe(2)

    await plantOak(world, 2)
    await world.publish('staging')
    const attempts = [
      await world.api('POST', '/releases', { channel: 'live' }),
      await world.api('POST', '/publications', { channel: 'live', at: tomorrow() }),
      await world.api('PUT', '/channels/live', { version: 3 }),
      await world.api('PUT', '/channels/live', { version: 3, canary: true }),
      await schedule(world, 3),
      await world.api('POST', '/channels/live/rollback'),
    ]
    for (const { status, body } of attempts)
      expect([status, body.detail]).toEqual([409, expect.stringContaining('is protected')])
    expect(await channel(world)).toMatchObject({ version: 2, schedules: [] })
    expect((await world.api('GET', '/audit?action=channel.refused')).body).toHaveLength(1 + attempts.length)
    expect((await world.api('GET', '/releases')).body).toMatchObject([{ approvals: [] }, { approvals: [{}, {}] }, {}])

    const { checkpoint } = (await world.api('GET', '/releases/1')).body
    expect((await world.api('GET', `/snapshots/${checkpoint}`)).body.label).toBe('Release 1')
    const late = (await world.api('POST', '/reviews', { title: 'Way back', checkpoint: checkpoint.split(':')[1] })).body
    for (const { cookie } of [ada, ben])
      await world.api('POST', '/reviews/2/verdicts', { verdict: 'approval', snapshot: late.snapshot }, cookie)
    expect((await world.api('POST', '/channels/live/rollback')).body.version).toBe(1)
  })

  test('by an approval that is taken back while the release is being built', async () => {
    const world = await tiny()
    const ada = await addMember(world, 'reviewer')
    await world.api('PATCH', '/channels/live', { approvals: 1 })
    const { from, say } = await review(world)
    await say(ada, 'approval')
    const resume = await stallBlobs(world)
    const { id } = (await world.api('POST', '/publications', { from, channel: 'live' })).body
    await say(ada, 'changes')
    await resume()
    await eventually(async () => (await world.api('GET', `/publications/${id}`)).body).toMatchObject({
      state: 'failed',
      status: 409,
    })
    expect([await live(world), (await world.api('GET', '/releases')).body]).toEqual([null, []])
  })

  test('by a schedule from before the protection', async () => {
    const world = await tiny()
    await world.api('POST', '/releases', { channel: 'live', at: tomorrow() })
    await world.api('PATCH', '/channels/live', { approvals: 1 })
    await timePasses(world)
    const error = '“live” is protected: it takes 1 approval, and release 1 has none.'
    await eventually(() => channel(world)).toMatchObject({ version: null, schedules: [{ error }] })
    expect((await audited(world)).at(-1)).toBe(`The studio did not put release 1 on live as scheduled. ${error}`)
  })
})

test('a schedule moves the channel at its time, unless it was cancelled or its maker may no longer publish', async () => {
  const world = await tiny()
  for (let count = 0; count < 3; count++) await world.publish()
  expect((await schedule(world, 1, undefined, '2020-01-01T00:00:00Z')).body.detail).toBe('at: has passed already.')
  await schedule(world, 1)
  await world.api('DELETE', `/schedules/${(await schedule(world, 2)).body.id}`)
  await schedule(world, 3, await world.token('publisher', 'Old CI'))
  await world.api('DELETE', `/tokens/${(await world.api('GET', '/tokens')).body[0].id}`)
  expect(await live(world)).toBe(null)
  await timePasses(world)
  const schedules = [{ version: 3, error: 'Old CI may no longer publish.' }]
  await eventually(() => channel(world)).toMatchObject({ version: 1, previous: null, schedules })
})

test('a webhook gets the actions that it asked for, signed, and again after a failure', async () => {
  const world = await tiny()
  const { calls, answers, secret } = await hooked(world, ['channel.promoted'])
  answers.push(503)
  const { hash } = await world.publish('live')
  const deliveries = async () => (await world.api('GET', '/webhooks')).body[0].deliveries
  await eventually(deliveries).toMatchObject([{ state: 'delivered', tries: 2 }])
  expect(calls.map((call) => [call.path, isSignedWith(secret, call)])).toEqual(Array(2).fill(['/hook?key=hush', true]))
  expect(calls[1].headers['webhook-id']).toBe(calls[0].headers['webhook-id'])
  expect(JSON.parse(calls[1].body)).toMatchObject({
    action: 'channel.promoted',
    world: { id: world.id },
    channel: 'live',
    version: 1,
    release: { hash, notes: 'Notes' },
  })
  expect(JSON.stringify([await audited(world), (await world.api('GET', '/webhooks')).body[0].secret])).not.toMatch(
    /hush|whsec/,
  )
})

test('a build that has brought the studio down three times is given up, and the next goes ahead', async () => {
  const world = await tiny()
  const columns = 'id, "worldId", snapshot, "takenAt", notes, "authorId", "authorName", tries, "createdAt"'
  await sql(studio, `INSERT INTO "Publication" (${columns}) VALUES ($1, $1, '', now(), '', 'ada', 'Ada', 3, 'epoch')`, [
    world.id,
  ])
  expect((await world.publish()).version).toBe(1)
  expect((await audited(world))[0]).toContain('Ada could not publish. The build was given up after 3 tries.')
})

const worldloom = (token: string, ...words: string[]) =>
  runCli(words, { WORLDLOOM_URL: studio.url, WORLDLOOM_TOKEN: token })

test('the command line publishes, promotes and rolls back, and says why it cannot', async () => {
  const world = await tiny()
  const token = await world.token('publisher', 'CI')
  const { hash } = await world.publish('live')
  const published = await worldloom(token, 'publish', '--channel', 'staging', '--notes', 'Nightly', '--json')
  expect(JSON.parse(published.stdout)).toEqual({ version: 2, hash })
  expect(await worldloom(token, 'promote', 'staging', 'live')).toEqual({
    code: 0,
    stdout: 'Release 2 is on live.\n',
    stderr: '',
  })
  expect((await worldloom(token, 'rollback')).stdout).toBe('Release 1 is back on live.\n')
  await world.api('PATCH', '/channels/live', { approvals: 1 })
  const stderr = '“live” is protected: it takes 1 approval, and release 2 has none.\n'
  expect(await worldloom(token, 'promote', '2', 'live')).toEqual({ code: 1, stdout: '', stderr })
})

test('a build, overdue schedules and a webhook call all go on after the studio is killed', async () => {
  const [world, other] = [await tiny(), await tiny()]
  for (const version of [(await other.publish()).version, (await other.publish()).version])
    await schedule(other, version)
  const { id: hook, calls, answers } = await hooked(other, ['release.failed'])
  answers.push('silence')
  await other.api('POST', `/webhooks/${hook}/ping`)
  const from = `checkpoint:${(await world.api('POST', '/checkpoints', { name: 'Ready' })).body.id}`
  const resume = await stallBlobs(world)
  const { id } = (await world.api('POST', '/publications', { from, channel: 'live' })).body
  await eventually(async () => (await world.api('GET', '/publications')).body[0].step).not.toBe('queued')
  await eventually(() => calls.length).toBe(1)

  await studio.restart('SIGKILL', async () => (await resume(), timePasses(other)))
  await eventually(async () => (await world.api('GET', `/publications/${id}`)).body).toMatchObject({ version: 1 })
  expect(await audited(world)).toEqual(['Administrator published release 1', 'Administrator put release 1 on live'])
  await eventually(() => channel(other)).toMatchObject({ version: 2, previous: 1, schedules: [] })
  await eventually(() => calls.length).toBe(2)
})

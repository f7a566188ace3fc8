import { Redis } from 'ioredis'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import * as Y from 'yjs'
import { countUnbaked } from '../../engine/draft/bake'
import { loadDocument, readTerrainRoot } from '../../engine/draft/document'
import { SYNC } from '../../engine/draft/sync-protocol'
import { openDatabase, type Database } from '../database/database'
import { hasRedis, startCluster, type TestCluster } from '../testing/cluster'
import { eventually } from '../testing/eventually'
import { RawSocket } from '../testing/raw-socket'
import { logOf, restoreFirstState, sql, stallBakes, stalledWrites, stallWrites } from '../testing/sql'
import { TestWorld, type Tab } from '../testing/test-world'
import { committedDraftOf } from '../testing/upkeep'

const SPOT = { x: 20, y: 20, radius: 4 }

const sceneryOf = (doc: Y.Doc): string[] => [...doc.getMap('scenery').keys()].sort()
const namesSeenBy = ({ session }: Tab): string[] => session.presence.peers.map(({ user }) => user.name).sort()

describe.skipIf(!hasRedis())('a draft on two nodes', () => {
  let cluster: TestCluster
  let db: Database
  /** Loaded well before the last test, so that the bake that follows a room's opening is past. */
  let longOpen: TestWorld[]
  beforeAll(async () => {
    cluster = await startCluster({ nodes: 2 })
    db = openDatabase(cluster.databaseUrl, 2)
    longOpen = await newWorld()
    await cluster.nodes[1].api('GET', `/drafts/${longOpen[0].id}/state`)
  })
  afterAll(async () => {
    await db?.$disconnect()
    await cluster?.stop()
  })

  /** One world, as each node serves it. */
  async function newWorld(): Promise<TestWorld[]> {
    const { id } = await TestWorld.create(cluster.nodes[0], { width: 40, height: 40 })
    return cluster.nodes.map((node) => new TestWorld(node, id))
  }

  const tabOf = async (name: string, world: TestWorld): Promise<Tab> =>
    world.openTab(undefined, await world.token('author', name))

  function redisClient(): Redis {
    const redis = new Redis(cluster.redis.url)
    onTestFinished(() => redis.disconnect())
    return redis
  }

  /** Redis stays connected, and passes nothing on. */
  async function loseMessages(): Promise<() => Promise<unknown>> {
    const redis = redisClient()
    const mend = (): Promise<unknown> => redis.acl('SETUSER', 'default', '+publish')
    await redis.acl('SETUSER', 'default', '-publish')
    onTestFinished(async () => void (await mend()))
    return mend
  }

  test('authors on both raise one hill while both bake, and each stroke counts once', async () => {
    const worlds = await newWorld()
    const tabs = await Promise.all(worlds.map((world) => world.openTab()))
    const sculpt = async (tab: Tab): Promise<void> => {
      for (let stroke = 0; stroke < 4; stroke++) await tab.terrain.raise({ ...SPOT, metres: 1 }).then(tab.saved)
    }
    for (let round = 0; round < 3; round++)
      await Promise.all([...tabs.map(sculpt), ...worlds.map((world) => world.bake())])
    await Promise.all(worlds.map((world) => world.bake()))

    const logged = loadDocument(await logOf(worlds[0]))
    expect(countUnbaked(logged)).toBe(0)
    for (const tab of tabs) {
      await eventually(() => readTerrainRoot(tab.session.draft.doc)).toBe(readTerrainRoot(logged))
      await eventually(() => tab.terrain.heightAt(20, 20)).toBe(24)
    }
  })

  test('an edit goes to Redis only once it has committed', async () => {
    const [onA, onB] = await newWorld()
    const [ada, beside, ben] = [await RawSocket.open(onA), await RawSocket.open(onA), await RawSocket.open(onB)]
    const listener = redisClient()
    const carried: string[] = []
    listener.on('pmessage', (_pattern, _channel, message) => carried.push(message))
    await listener.psubscribe(`*:log/${onA.id}/*`)
    const release = await stallWrites(onA)
    ada.sendUpdate(ada.placeOak('lone-oak'))
    await eventually(() => stalledWrites(onA.studio)).toHaveLength(1)
    await Promise.all([beside.roundTrip(), ben.roundTrip(), listener.ping()])
    expect([sceneryOf(beside.doc), sceneryOf(ben.doc), carried]).toEqual([['lone-oak'], [], []])

    await release()
    await eventually(() => sceneryOf(ben.doc)).toEqual(['lone-oak'])
    await eventually(() => carried).toEqual([expect.stringContaining('lone-oak')])
  })

  test('people see who is on the other node, what they point at and when they leave, under their own names', async () => {
    const [onA, onB] = await newWorld()
    const ada = await tabOf('Ada', onA)
    const ben = await tabOf('Ben', onB)
    const eve = await RawSocket.open(onB, await onB.token('author', 'Eve'))
    await eventually(() => [namesSeenBy(ada), namesSeenBy(ben)]).toEqual([['Ben'], ['Ada']])
    eve.sendAwareness(ada.session.draft.doc.clientID, 1000, { tool: 'forged' })
    eve.sendAwareness(7, 1, { user: { id: 'ada', name: 'Ada', colour: '#000000' } })
    ada.session.presence.publish({ pointer: { x: 3, y: 4 } })
    await eventually(() => [namesSeenBy(ada), namesSeenBy(ben)]).toEqual([
      ['Ben', 'Eve'],
      ['Ada', 'Eve'],
    ])
    await eventually(() => ben.session.presence.peers.map(({ pointer }) => pointer)).toContainEqual({ x: 3, y: 4 })
    ben.disconnect()
    await eventually(() => namesSeenBy(ada)).toEqual(['Eve'])
  })

  test('lost messages heal from the log, even when it has been compacted meanwhile', async () => {
    const [onA, onB] = await newWorld()
    const [ada, ben] = [await RawSocket.open(onA), await RawSocket.open(onB)]
    await loseMessages()
    ada.sendUpdate(ada.placeOak('first'))
    await eventually(() => sceneryOf(ben.doc)).toEqual(['first'])

    const { pid } = onB.studio.process
    process.kill(pid, 'SIGSTOP')
    try {
      for (const [index, id] of ['second', 'third'].entries()) {
        ada.sendUpdate(ada.placeOak(id))
        ada.askForReceipt(index)
        await eventually(() => ada.receipts).toContain(index)
      }
      await (await committedDraftOf(db, onA.id)).compact()
    } finally {
      process.kill(pid, 'SIGCONT')
    }
    expect(await logOf(onA)).toHaveLength(1)
    await eventually(() => sceneryOf(ben.doc)).toEqual(['first', 'second', 'third'])
  })

  test('a client may bring a bake to a node that has not heard of it', async () => {
    const [onA, onB] = await newWorld()
    const [ada] = [await onA.openTab(), await RawSocket.open(onB)]
    await loseMessages()
    await ada.terrain.raise({ ...SPOT, metres: 2 }).then(ada.saved)
    const baked = await RawSocket.open(onA)
    await onA.bake()
    await baked.roundTrip()

    const moved = await RawSocket.open(onB)
    expect(readTerrainRoot(moved.doc)).toBe(readTerrainRoot(baked.doc))
    moved.sendUpdate(Y.encodeStateAsUpdate(baked.doc), SYNC.step2)
    moved.askForReceipt(1)
    await eventually(() => moved.receipts).toEqual([1])
  })

  test('a long rewrite shows its progress on every node, holds up their bakes and rewrites, and keeps their strokes', async () => {
    const [onA, onB] = await newWorld()
    const ben = await onB.openTab()
    const third = await committedDraftOf(db, onA.id)
    const progress = async (world: TestWorld): Promise<unknown> => (await world.api('GET', '/terrain/progress')).body
    let growing: ReturnType<TestWorld['api']> | undefined
    await third.rewrite(async (state) => {
      third.lease.showProgress()[0] = 0.5
      await ben.terrain.raise({ ...SPOT, metres: 2 }).then(ben.saved)
      growing = onB.api('POST', '/terrain/grow', { east: 8 })
      await eventually(() => Promise.all([onA, onB].map(progress))).toEqual([{ share: 0.5 }, { share: 0.5 }])
      expect(await (await committedDraftOf(db, onA.id)).bake()).toBe(false)
      return { update: state }
    })
    expect(await growing).toMatchObject({ status: 200 })
    expect([await progress(onA), await onA.heightAt(SPOT)]).toEqual([{ share: null }, 2])
  })

  test('the lease of a node that has died runs out', async () => {
    const [world] = await newWorld()
    await db.terrainLease.create({ data: { draftId: world.id, holder: 'dead', expiresAt: new Date(0), share: 0.5 } })
    expect((await world.api('GET', '/terrain/progress')).body).toEqual({ share: null })
    expect(await world.api('POST', '/terrain/grow', { east: 8 })).toMatchObject({ status: 200 })
  })

  test('growing, generating and restoring on one node succeed while the other sculpts and bakes', async () => {
    const [onA, onB] = await newWorld()
    const ben = await onB.openTab()
    const { id } = (await onA.api('POST', '/checkpoints', { name: 'Flat' })).body
    let done = false
    const sculpting = (async () => {
      while (!done) await ben.terrain.raise({ ...SPOT, metres: 0.1 }).then(() => Promise.all([ben.saved(), onB.bake()]))
    })()
    const statuses = [
      await onA.api('POST', '/terrain/grow', { east: 30 }),
      await onA.api('POST', '/terrain/generate', { template: 'hills' }),
      await onA.api('POST', `/checkpoints/${id}/restore`),
    ].map(({ status }) => status)
    done = true
    await sculpting
    expect(statuses).toEqual([200, 200, 200])
    const height = await onA.heightAt(SPOT)
    await eventually(() => ben.terrain.heightAt(20, 20)).toBe(height)
  })

  test('a checkpoint has what the other node has accepted, and ends the spell of work there', async () => {
    const [onA, onB] = await newWorld()
    const ben = await RawSocket.open(onB, await onB.token('author', 'Ben'))
    ben.sendUpdate(ben.placeOak('first'))
    await ben.roundTrip()
    const first = await onA.api('POST', '/checkpoints', { name: 'One' })
    const spells = (): Promise<number> => db.activity.count({ where: { draftId: onA.id, authorName: 'Ben' } })
    expect(await spells()).toBe(1)

    ben.sendUpdate(ben.placeOak('second'))
    await ben.roundTrip()
    await onA.api('POST', `/checkpoints/${first.body.id}/restore`)
    expect([sceneryOf(loadDocument(await logOf(onA))), await spells()]).toEqual([['first'], 2])
  })

  test('deleting a branch, or a new epoch, closes its rooms on every node', async () => {
    const [onA, onB] = await newWorld()
    const { id } = (await onA.api('POST', '/branches', { name: 'Harbour' })).body
    const inBranch = await RawSocket.open(new TestWorld(onB.studio, id))
    await onA.api('DELETE', `/branches/${id}`)
    expect(await inBranch.closed).toEqual({ code: 1012, reason: 'The branch is being deleted.' })

    const idle = [await RawSocket.open(onA), await RawSocket.open(onB)]
    await restoreFirstState(onA)
    for (const { closed } of idle) expect(await closed).toEqual({ code: 1012, reason: 'The draft was replaced.' })
  })

  test('editing goes on while Redis is down, and people appear when it is back', async () => {
    const [onA, onB] = await newWorld()
    await cluster.redis.stop()
    onTestFinished(cluster.redis.start)
    const [ada, ben] = [await tabOf('Ada', onA), await tabOf('Ben', onB)]
    await ada.scenery.place({ kind: 'oak', x: 1, y: 1 }).then(ada.saved)
    await eventually(() => ben.scenery.list()).toHaveLength(1)
    expect(await onB.api('POST', '/checkpoints', { name: 'Meanwhile' })).toMatchObject({ status: 201 })
    expect(namesSeenBy(ben)).toEqual([])

    await cluster.redis.start()
    await eventually(() => [namesSeenBy(ada), namesSeenBy(ben)]).toEqual([['Ben'], ['Ada']])
  })

  test('one collection of blobs lies ahead for both, which takes in every world and plans the next', async () => {
    const planned = (): Promise<{ id: string }[]> =>
      sql(cluster.balancer, `SELECT id FROM pgboss.job WHERE name = 'blob-collection' AND start_after > now()`)
    const [first, ...others] = await planned()
    expect(others).toEqual([])
    await db.blob.create({ data: { worldId: '-never-made', hash: 'a', bytes: Buffer.of(1), unusedSince: new Date(0) } })
    await sql(cluster.balancer, 'UPDATE pgboss.job SET start_after = now() WHERE id = $1', [first.id])
    await eventually(() => db.blob.count({ where: { worldId: '-never-made' } })).toBe(0)
    expect(await planned()).toEqual([{ id: expect.not.stringContaining(first.id) }])
  })

  // Last, since the node stays dead.
  test('when a node is killed, the other saves what it had only relayed, bakes what it left and forgets its people', async () => {
    const [onA, onB] = longOpen
    const [ada, ben] = [await tabOf('Ada', onA), await tabOf('Ben', onB)]
    await eventually(() => namesSeenBy(ben)).toEqual(['Ada'])
    const releaseBakes = await stallBakes(onA)
    await ada.terrain.raise({ ...SPOT, metres: 3 }).then(ada.saved)
    await eventually(() => ben.session.draft.unbakedPatches).toHaveLength(1)

    // In another world, so that no edit on the living node brings about a bake of this one.
    const [otherOnA, otherOnB] = await newWorld()
    const [cat, dan] = [await RawSocket.open(otherOnA), await RawSocket.open(otherOnA)]
    const releaseWrites = await stallWrites(otherOnA)
    cat.sendUpdate(cat.placeOak('relayed'))
    await eventually(() => sceneryOf(dan.doc)).toEqual(['relayed'])
    await eventually(() => stalledWrites(onA.studio)).toHaveLength(1)
    await onA.studio.process.kill('SIGKILL')
    await sql(onB.studio, 'SELECT pg_terminate_backend($1, 30000)', await stalledWrites(onB.studio))
    await releaseBakes()

    const danAgain = await RawSocket.open(otherOnB)
    dan.placeOak('on-top')
    danAgain.sendUpdate(Y.encodeStateAsUpdate(dan.doc), SYNC.step2)
    danAgain.askForReceipt(1)
    await eventually(() => stalledWrites(onB.studio)).toHaveLength(1)
    await danAgain.roundTrip()
    expect(danAgain.receipts).toEqual([])
    await releaseWrites()
    await eventually(() => danAgain.receipts).toEqual([1])
    expect(sceneryOf(loadDocument(await logOf(otherOnB)))).toEqual(['on-top', 'relayed'])

    await eventually(() => [ben.session.draft.unbakedPatches, namesSeenBy(ben)]).toEqual([[], []])
    expect(await onB.heightAt(SPOT)).toBe(3)
  })
})

import { beforeAll, describe, expect, test, vi } from 'vitest'
import { manifestFormat } from '../../engine/build/manifest'
import { loadWorldChange, serverPartFormat, type WorldChange } from '../../engine/build/server-part'
import { Game } from '../../engine/game/testing/game'
import type { Player } from '../../engine/game/testing/player'
import type { Point } from '../../engine/world/coordinates'
import { hashSecret } from '../accounts/secrets'
import { eventually } from '../testing/eventually'
import { cookieFrom, invitationPath, newAccount } from '../testing/people'
import { sql } from '../testing/sql'
import { studioForThisFile } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = await studioForThisFile({ env: { WORLDLOOM_SAMPLE: 'on' } })
const WALKER = { width: 1, height: 1, movement: 'walk' } as const

let cookie: Record<string, string>
let world: TestWorld
let live: WorldChange
let halfway: Record<string, unknown>

const get = async (path: string) => (await studio.api('GET', path, undefined, cookie)).body
const storedWorlds = async () => (await sql<{ id: string }>(studio, 'SELECT id FROM "World"')).map(({ id }) => id)
const samplesBecome = (samples: object[]) =>
  vi.waitFor(async () => expect(await get('/samples')).toMatchObject(samples), { timeout: 100_000 })
const at = (x: number, y: number): Point => ({ x, y })

async function buildOf(release: { version: number; hash: string }): Promise<WorldChange> {
  const read = async (hash: string) =>
    (await world.api('GET', `/channels/live/releases/${release.version}/parts/${hash}`)).body
  const { server } = manifestFormat.decode(await read(release.hash))
  return loadWorldChange(serverPartFormat.decode(await read(server)), read)
}

// A new install, whose studio is killed while it builds the island.
beforeAll(async () => {
  expect(await storedWorlds()).toEqual([])
  const accept = `${invitationPath(studio.setupUrl)}/accept`
  cookie = cookieFrom(await studio.api('POST', accept, { account: newAccount() }, null))
  await samplesBecome([{ name: 'Sample island', step: expect.any(String) }])
  const [id] = await storedWorlds()
  const [worlds, page, draft] = await Promise.all(['/worlds', `/worlds/${id}`, `/drafts/${id}`].map(get))
  halfway = { id, seen: [worlds, page.status, draft.status] }
  await studio.restart('SIGKILL')
  await samplesBecome([])
  world = new TestWorld(studio, (await get('/worlds'))[0].id)
  live = await buildOf((await world.api('GET', '/channels/live')).body)
})

describe('the first administrator’s island', () => {
  test('is hidden until it is whole, and an interrupted build leaves nothing behind', async () => {
    expect(halfway.seen).toEqual([[], 404, 404])
    expect(await storedWorlds()).toEqual([world.id])
    expect(await sql(studio, 'SELECT 1 FROM "Blob" WHERE "worldId" = $1', [halfway.id])).toEqual([])
    expect(await get(`/worlds/${world.id}/members`)).toMatchObject([{ name: 'Ada', role: 'owner' }])
    expect(await get(`/worlds/${world.id}/tokens`)).toEqual([])
  })

  test('has two releases that differ, and neither they nor the draft have a problem', async () => {
    const { channels } = await get(`/worlds/${world.id}`)
    expect(channels).toEqual([
      { name: 'live', version: 1 },
      { name: 'staging', version: 2 },
    ])
    const { counts } = await get(`/worlds/${world.id}/changes?before=release:1&after=release:2`)
    expect(counts.added).toBeGreaterThan(10)
    for (const ref of [`draft:${world.id}`, 'release:1', 'release:2'])
      expect(await get(`/worlds/${world.id}/problems?at=${ref}`)).toEqual([])
  })

  test('can be played at once, with someone to talk to at the start', async () => {
    const player = await world.join('Ada')
    expect(await player.talkTo(player.entities().find(({ name }) => name === 'Harbourmaster')!)).toBe(true)
  })
})

describe('on the published build', () => {
  const visit = (place?: Point): Player => new Game(live).join('Ada', { at: place })

  /** The tiles that a walker can get to from the start, if one more were blocked. */
  function reachableWithout(blocked?: Point): (tile: Point) => boolean {
    const player = visit()
    const { tiles } = player.game.host.simulation
    const key = ({ x, y }: Point): number => x * 1000 + y
    const reached = new Map([[key(player.position), player.position]])
    for (const from of reached.values())
      for (const east of [-1, 0, 1])
        for (const north of [-1, 0, 1]) {
          const to = at(from.x + east, from.y + north)
          if (tiles.canStep(WALKER, from, to) && (!blocked || key(to) !== key(blocked))) reached.set(key(to), to)
        }
    return (tile) => reached.has(key(tile))
  }

  test('the gate is the only way into the garden, and the door into the house', () => {
    const [gate, garden, door, room] = [at(101, 73), at(101, 76), at(101, 78), at(101, 80)]
    expect(visit().walkTo(room).trail).toEqual(expect.arrayContaining([gate, door, room]))
    expect([garden, room].map(reachableWithout(gate))).toEqual([false, false])
    expect([garden, room].map(reachableWithout(door))).toEqual([true, false])
  })

  test('the river is crossed by the bridge, and is too deep beside it', () => {
    const player = visit(at(143, 66)).walkTo(at(158, 66))
    expect(player.position).toEqual(at(158, 66))
    for (const { y } of player.trail.filter(({ x }) => x === 150)) expect([68, 69, 70, 71]).toContain(y)
    expect(player.game.host.simulation.tiles.canStand(WALKER, 150, 66)).toBe(false)
  })

  test('gulls fly over the sea to a rock that no walker can get to', () => {
    const game = new Game(live).tick()
    const { state, tiles } = game.host.simulation
    const gull = [...state.entities.values()].find(({ spawn }) => spawn === 'gull-80-57')!
    const rock = at(53, 32)
    const crossed = new Set<string>()
    game.until(() => {
      if (!tiles.canStand(WALKER, gull.x, gull.y)) crossed.add(`${gull.x} ${gull.y}`)
      return Math.hypot(gull.x - rock.x, gull.y - rock.y) < 2
    }, 30)
    expect(crossed.size).toBeGreaterThan(10)
    expect([tiles.canStand(WALKER, rock.x, rock.y), reachableWithout()(rock)]).toEqual([true, false])
  })

  test('waves of raiders come down their road, and every tower shoots at them', () => {
    const player = visit(at(182, 60)).wait(95)
    const towers = player.all('Watchtower').map(({ id }) => id)
    const shots = player.events.filter((event) => event.type === 'shot')
    expect(new Set(shots.map(({ id }) => id))).toEqual(new Set(towers))
    expect(towers).toHaveLength(3)
    expect(new Set(shots.map(({ target }) => target)).size).toBeGreaterThanOrEqual(15)
    expect(player.events.filter(({ type }) => type === 'hurt').length).toBeGreaterThan(30)
  })

  test('the quest can be played from the start to its end, without dying', () => {
    const player = visit()
    player.talkTo('Harbourmaster').answer('I’ll get it back.')
    player.walkTo(at(101, 79)).talkTo('Mapmaker').answer('How does one bargain').wear('sword')
    player.walkTo(at(158, 70)).walkTo(at(174, 101))
    for (const pelts of [1, 2]) {
      player.attack('Wolf').pickUp('Wolf pelt')
      expect(player.inventory.pelt).toBeGreaterThanOrEqual(pelts)
    }
    player.walkTo(at(113, 136))
    expect(player.find('Troll')).toMatchObject({ width: 3, height: 3 })
    player.talkTo('Troll').answer('Two pelts')
    player.walkTo(at(94, 48)).talkTo('Keeper').answer('Here is your lens.')
    expect(player.heard).toContain('Quest complete: The keeper’s lens.')
    expect(player.inventory).toMatchObject({ breastplate: 1, coins: 56 })
    const jumps = player.trail.filter(({ x }, step) => step > 0 && Math.abs(x - player.trail[step - 1].x) > 1)
    expect(jumps).toEqual([])
  })

  test('the ferry goes to the islet and back', () => {
    const player = new Game(live).join('Ada', { saved: { inventory: [['coins', 2]] } })
    player.talkTo('Ferryman').answer('Row me over.').wait(1).pickUp('Coins')
    expect([player.inventory.coins, reachableWithout()(player.position)]).toEqual([25, false])
    player.talkTo('Ferryman').answer('Row me home.').wait(1)
    expect(reachableWithout()(player.position)).toBe(true)
  })
})

test('the desk follows the house when that is moved', async () => {
  const draft = await world.openDraft()
  const house = draft.scenery.list().find(({ name }) => name === 'Mapmaker’s house')!
  await draft.scenery.update(house.id, { y: house.y + 1 })
  await draft.saved()
  // Along the back wall stand the desk, on two tiles, the bookcase, nothing, and the bed.
  const backWall = (build: WorldChange, y: number): boolean[] =>
    [99, 100, 101, 102, 103].map((x) => new Game(build).host.simulation.tiles.canStand(WALKER, x, y))
  const moved = await buildOf(await world.publish('live'))
  expect(backWall(live, 81)).toEqual([false, false, false, true, false])
  expect(backWall(moved, 82)).toEqual(backWall(live, 81))
  expect(backWall(moved, 81)).toEqual([true, true, true, true, false])
})

describe('a fresh copy', () => {
  const order = async () => (await studio.api('POST', '/samples', { name: 'Another' }, cookie)).body.id

  test('can be cancelled, by nobody but who asked for it, and leaves nothing', async () => {
    const id = await order()
    await samplesBecome([{ id, name: 'Another', step: expect.any(String) }])
    expect((await studio.api('DELETE', `/samples/${id}`)).status).toBe(404)
    expect((await studio.api('DELETE', `/samples/${id}`, undefined, cookie)).status).toBe(204)
    await eventually(storedWorlds).toEqual([world.id])
  })

  test('that keeps failing is given up, and says why', async () => {
    await sql(studio, `ALTER TABLE "Token" ADD CONSTRAINT full_disk CHECK (name <> 'Sample script')`)
    await sql(studio, 'ALTER TABLE "Sample" ALTER failures SET DEFAULT 2')
    const id = await order()
    await samplesBecome([{ id, error: expect.stringContaining('full_disk') }])
    expect(await storedWorlds()).toEqual([world.id])
  })
})

test('a database whose island was deleted does not get another with its next first administrator', async () => {
  await world.api('DELETE', '')
  await studio.api('DELETE', `/bin/${world.id}?name=Sample island`)
  const link = `INSERT INTO "Invitation" (id, "secretHash", role, "expiresAt") VALUES ('a', $1, 'owner', '2999-01-01')`
  await sql(studio, 'UPDATE "User" SET administrator = false')
  await sql(studio, link, [hashSecret('again')])
  cookie = cookieFrom(await studio.api('POST', '/invitations/again/accept', { account: newAccount() }, null))
  expect((await get('/session')).user.administrator).toBe(true)
  expect([await get('/samples'), await storedWorlds()]).toEqual([[], []])
})

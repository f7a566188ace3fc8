import { expect, test } from 'vitest'
import { contentOf, openCollections } from '../draft/collection'
import { readTerrainRoot } from '../draft/document'
import { placeSpawn } from '../draft/objects'
import { reshape, type ReshapeRequest } from '../draft/reshape'
import { Team } from '../draft/testing/team'
import { Game } from '../game/testing/game'
import { chunkKeyAt, type ChunkKey } from '../world/coordinates'
import { flatLandscape } from '../world/landscape/flat'
import { growthSchema } from '../world/landscape/growth'
import { SETTINGS_ID } from '../world/settings'
import { boundsOf } from '../world/testing/snapshots'
import { compile } from './compile'
import { LiveCompiler } from './live-compiler'
import { manifestFormat } from './manifest'
import { loadWorldChange, serverPartFormat } from './server-part'

const MIDDLE = { x: 64, y: 64 }

/** A compiler on the first author's draft, which has compiled all around the middle once. */
function warmCompiler(team: Team): LiveCompiler {
  const compiler = new LiveCompiler(team.authors[0].draft)
  compiler.changesAround([MIDDLE])
  return compiler
}

const changedChunks = (compiler: LiveCompiler, around = MIDDLE): ChunkKey[] | undefined =>
  compiler.changesAround([around])?.tiles.map(([key]) => key)

test('a wall that another author places on my path blocks me at once', async () => {
  const team = await Team.of(2, flatLandscape(boundsOf(20, 1)))
  const compiler = new LiveCompiler(team.authors[0].draft)
  const game = new Game(compiler.changesAround([MIDDLE])!)
  const ada = game.join('Ada')
  const arrived = ada.client.walkTo(19, 0)
  game.tick()

  team.authors[1].place({ kind: 'wall', x: ada.position.x + 1, y: 0 })
  await team.sync()
  game.host.apply({ type: 'world', change: compiler.changesAround([ada.position])! })
  ada.finish()
  expect([await arrived, ada.position.x]).toEqual([false, 11])
})

test('a draft that has not changed gives no change', async () => {
  expect(warmCompiler(await Team.of(1)).changesAround([MIDDLE])).toBeUndefined()
})

test('a stroke compiles only its own chunk again', async () => {
  const team = await Team.of(1)
  const compiler = warmCompiler(team)
  team.authors[0].raise({ x: 20, y: 20, radius: 4 }, 9)
  expect(changedChunks(compiler)).toEqual([chunkKeyAt(20, 20)])
})

test('a new water level compiles every chunk again', async () => {
  const team = await Team.of(1)
  const compiler = warmCompiler(team)
  team.authors[0].change([{ op: 'set', collection: 'settings', id: SETTINGS_ID, fields: { waterLevel: 3 } }])
  expect(changedChunks(compiler)).toHaveLength(4)
})

test('a new spawn changes the gameplay and no tiles', async () => {
  const team = await Team.of(1)
  const compiler = warmCompiler(team)
  const [ada] = team.authors
  ada.change([placeSpawn(ada.draft, { kind: 'wolf', x: 1, y: 1 })])
  const { tiles, gameplay } = compiler.changesAround([MIDDLE])!
  expect([tiles, Object.values(gameplay!.spawns)]).toMatchObject([[], [{ kind: 'wolf' }]])
})

test('distant ground is compiled only when the player comes near', async () => {
  const compiler = new LiveCompiler((await Team.of(1, flatLandscape(boundsOf(1000, 1)))).authors[0].draft)
  expect(changedChunks(compiler)).not.toContain(chunkKeyAt(900, 0))
  expect(changedChunks(compiler, { x: 800, y: 0 })).toContain(chunkKeyAt(900, 0))
})

test('ground is compiled around every player', async () => {
  const compiler = new LiveCompiler((await Team.of(1, flatLandscape(boundsOf(1000, 1)))).authors[0].draft)
  const { tiles } = compiler.changesAround([0, 999].map((x) => ({ x, y: 0 })))!
  expect(tiles.map(([key]) => key)).toEqual([0, 64, 128, 832, 896, 960].map((x) => chunkKeyAt(x, 0)))
})

test('compiling that is cut short carries on where it stopped, though the first chunk keeps changing', async () => {
  const [ada] = (await Team.of(1)).authors
  const compiler = new LiveCompiler(ada.draft)
  const compiled = [1, 2, 3, 4].flatMap(() => {
    ada.raise({ x: 20, y: 20, radius: 4 }, 1)
    return compiler.changesAround([MIDDLE], () => true)!.tiles.map(([key]) => key)
  })
  expect([new Set(compiled).size, compiler.behind]).toEqual([4, false])
})

test('a playtest gets the very world that a release would', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.raise({ ...MIDDLE, radius: 10 }, 12)
  ada.place({ parent: ada.place({ kind: 'cottage', x: 63, y: 30, rotation: 30 }), x: 6, y: 0 })
  ada.change([placeSpawn(ada.draft, { kind: 'wolf', x: 1, y: 1 })])
  const live = new LiveCompiler(ada.draft).changesAround([MIDDLE])

  await team.syncAndBake()
  const { read, write } = team.blobs
  const snapshot = { terrain: readTerrainRoot(team.server), content: contentOf(openCollections(team.server)) }
  const manifest = manifestFormat.decode(await read(await compile(snapshot, read, write)))
  expect(await loadWorldChange(serverPartFormat.decode(await read(manifest.server)), read)).toEqual(live)
})

test('a playtest walks on to land that is grown, and is put back when that is trimmed', async () => {
  const team = await Team.of(1, flatLandscape(boundsOf(4, 1)))
  const [{ draft, inbox }] = team.authors
  const compiler = new LiveCompiler(draft)
  const game = new Game(compiler.changesAround([MIDDLE])!)
  const ada = game.join('Ada')
  async function follow(request: ReshapeRequest): Promise<string> {
    const outcome = await reshape(team.server, request, team.blobs)
    if ('refused' in outcome) throw new Error(outcome.reason)
    inbox.push(outcome.update!)
    await team.sync()
    await draft.terrain.load(compiler.terrainAround([ada.position]))
    game.host.apply({ type: 'world', change: compiler.changesAround([ada.position])! })
    game.tick()
    return outcome.step
  }
  const step = await follow({ kind: 'grow', growth: growthSchema.parse({ west: 5, east: 5 }) })
  for (const x of [8, -5]) {
    void ada.client.walkTo(x, 0)
    ada.finish()
    expect(ada.position.x).toBe(x)
  }
  await follow({ kind: 'undo', step })
  expect(ada.position.x).toBe(0)
})

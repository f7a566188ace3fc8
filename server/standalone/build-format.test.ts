import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { imported, rounded, TinyGltf } from '../../engine/formats/gltf/testing/tiny-gltf'
import { BLUE, imageOf, RED } from '../../engine/formats/testing/images'
import { worldFolder } from '../../engine/formats/world-folder/world-folder'
import { BUILTIN_CATALOG } from '../../engine/world/builtin-catalog'
import { chunkFormat, createChunk } from '../../engine/world/chunk'
import { emptyContent, type Content } from '../../engine/world/content'
import { chunkKeyAt, indexInChunk } from '../../engine/world/coordinates'
import { terrainPageFormat, terrainRootFormat } from '../../engine/world/stored-terrain'
import { indexAt, keyAt, readBuild } from '../testing/build-reader'
import { runCli } from '../testing/cli'

const root = await mkdtemp(join(tmpdir(), 'worldloom-format-'))
afterAll(() => rm(root, { recursive: true }))
const bounds = { x: -70, y: 0, width: 100, height: 12 }

/** West of zero there is a pit and a mound. The flag is a textured triangle that rises by 2 m. */
async function writeWorld(folder: string): Promise<void> {
  const gltf = new TinyGltf().drawTextured(await imageOf(64, 2, (x) => (x < 32 ? RED : BLUE)).png().toBuffer()) // prettier-ignore
  gltf.animate('idle', { node: 0, path: 'translation', times: [0, 1], values: [0, 0, 0, 0, 2, 0] })
  const { hash, blobs, part } = await imported(gltf)
  const chunk = createChunk()
  chunk.heights[indexInChunk(-4, 2)] = -90_000
  chunk.heights[indexInChunk(-4, 8)] = 250
  chunk.grounds[indexInChunk(-9, 1)] = 900
  chunk.permissions[indexInChunk(-10, 1)] = 3
  const page = new Map([[chunkKeyAt(-4, 2), await blobs.write(chunkFormat.encode(chunk))]])
  const pages = new Map([[chunkKeyAt(-4, 2, 4), await blobs.write(terrainPageFormat.encode(page))]])
  const terrain = await blobs.write(terrainRootFormat.encode({ bounds, pages }))

  const footprint = { width: 1, height: 1, tiles: 'fly-only' }
  const added = {
    models: { flag: { name: 'Flag', hash, scale: 1, up: 'y', centred: true } },
    renderables: { flag: { models: ['flag'] } },
    sceneryKinds: { flag: { name: 'Flag', category: 'Props', renderable: 'flag', footprint } },
    grounds: { rug: { name: 'Rug', code: 900, colour: '#800080', texture: { colour: part.texture!.hash, repeat: 2 } } },
    scenery: { 'first-flag': { kind: 'flag', x: -66, y: 7, rotation: 90, scale: 1 } },
    spawns: {
      start: { kind: 'player', x: 5, y: 5, rotation: 0 },
      'secret-spawn': { kind: 'wolf', name: 'Secret wolf', x: 20, y: 6, rotation: 0 },
    },
  }
  const content: Record<string, ReadonlyMap<string, unknown>> = { ...emptyContent(), ...BUILTIN_CATALOG }
  for (const [name, objects] of Object.entries(added))
    content[name] = new Map([...content[name], ...Object.entries(objects)])
  const snapshot = { terrain, content: content as unknown as Content }
  for await (const { path, bytes } of worldFolder.write({ name: 'Fête', snapshot }, blobs.read)) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await writeFile(join(folder, path), bytes)
  }
}

await writeWorld(join(root, 'world'))
const run = await runCli(['build', join(root, 'world'), join(root, 'world.wlbuild')])
if (run.code !== 0) throw new Error(run.stderr)
const { head, blobs, server, serverBlobs, client, clientBlobs } = readBuild(await readFile(join(root, 'world.wlbuild')))

test('the document accounts for every blob in a build file', () => {
  expect([head.name, 1 + serverBlobs.size + clientBlobs.size]).toEqual(['Fête', blobs.size])
})

test('by the document alone, one reads where things can walk and what spawns', () => {
  const tile = (x: number, y: number) => server.tiles.get(keyAt(x, y))![indexAt(x, y)]
  expect([server.bounds, tile(5, 5), tile(-4, 2), tile(-66, 7), tile(-10, 1)]).toEqual([bounds, 0, 1, 1, 2])
  expect(server.gameplay).toMatchObject({
    spawns: { 'secret-spawn': { kind: 'wolf', x: 20, y: 6 } },
    playerStarts: [{ kind: 'player', x: 5, y: 5 }],
    kinds: { wolf: { renderable: 'wolf' } },
  })
})

test('and the ground, at any level, and the scenery on it', () => {
  const sample = (layer: 'heights' | 'grounds' | 'painted', x: number, y: number, level = 0) =>
    client.terrain.pages.get(keyAt(x, y, 4))!.get(keyAt(x, y, level))![layer][indexAt(x, y, level)]
  const heights = [sample('heights', -4, 2), sample('heights', -4, 3), sample('heights', -4, 8, 2)]
  expect([client.terrain.bounds, heights]).toEqual([bounds, [-90_000, 0, 250]])
  expect([sample('grounds', -9, 1), sample('painted', -10, 1)]).toEqual([client.catalog.grounds.rug.code, 3])
  expect(client.scenery.get(keyAt(-66, 7))).toEqual([
    { id: 'first-flag', kind: 'flag', x: -66, y: 7, rotation: 90, scale: 1 },
  ])
})

test('and a model, its animation and its texture', () => {
  const [{ parts, clips }] = client.models
  const { positions, indices, uvs, weights } = parts[0].levels[0]!
  const corners = indices.map((index) => rounded(positions.slice(3 * index, 3 * index + 3)).join())
  expect([corners.sort(), uvs && uvs.length, weights && weights[0]]).toEqual([['0,0,0', '0,0,1', '1,0,0'], 6, 1]) // prettier-ignore
  expect(Math.max(...clips[0].filter((_, index) => index % 12 === 11))).toBeCloseTo(2, 0)
  const levels = parts[0].texture!
  expect(levels.map(({ length }) => length / 4)).toEqual([128, 32, 16, 8, 4, 2, 1])
  expect([[...levels[0].subarray(0, 4)], [...levels[0].subarray(-4)], [...levels[1].subarray(-4)]]).toEqual([
    RED,
    BLUE,
    BLUE,
  ])
  expect(client.textures).toEqual([levels])
})

test('the client part holds no spawn, and the server part no 3D data', () => {
  const [served, shown] = [serverBlobs, clientBlobs].map((part) => Buffer.concat([...part]).toString('latin1'))
  const model = client.catalog.models.flag.hash
  const spawns = ['secret-spawn', 'Secret wolf', 'playerStarts', '"behaviour"']
  const looks = ['first-flag', model, 'builtin:', '"footprint"', 'WLCH', 'WLMD', 'WLTX']
  const foundIn = (text: string) => [...spawns, ...looks].filter((words) => text.includes(words))
  expect([foundIn(served), foundIn(shown)]).toEqual([spawns, looks])
  expect(new Set([...serverBlobs].map((blob) => blob.toString('latin1', 0, 4)))).toEqual(new Set(['WLSP', 'WLTI']))
})

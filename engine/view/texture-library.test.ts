import { afterEach, expect, test, vi } from 'vitest'
import { storeMipChain } from '../formats/mip-chain'
import type { Texture } from '../render/job'
import { BUILTIN_GROUNDS } from '../world/builtin-grounds'
import type { Ground } from '../world/catalog'
import { MemoryBlobs } from '../world/testing/memory-blobs'
import { boundsOf } from '../world/testing/snapshots'
import { levelSizes } from '../world/texture'
import { Downloads } from './downloads'
import { arrivals, lookingAt, TestPane, viewOf } from './testing/test-pane'
import { TestTerrain } from './testing/test-terrain'
import { TextureLibrary } from './texture-library'

const SAMPLING: Omit<Texture, 'levels'> = { wrap: ['repeat', 'repeat'], crisp: false }

/** Every texel holds the number. */
async function store(blobs: MemoryBlobs, side: number, number = 0): Promise<string> {
  const levels = levelSizes({ width: side, height: side }).map((size) => ({
    ...size,
    data: new Uint8Array(new Uint32Array(size.width * size.height).fill(number).buffer),
  }))
  return (await storeMipChain(levels, blobs.write)).hash
}

async function withATexture() {
  const blobs = new MemoryBlobs()
  const hash = await store(blobs, 512)
  const library = new TextureLibrary(blobs.read, new Downloads())
  async function seenAt(pixels: number): Promise<Texture> {
    for (let frame = 0; frame < 2; frame++) {
      library.texture(hash, pixels, SAMPLING)
      await arrivals()
    }
    return library.texture(hash, pixels, SAMPLING)!
  }
  return { blobs, library, seenAt }
}

afterEach(() => vi.useRealTimers())

test.each([
  [10, 32, 1],
  [100, 128, 3],
  [9000, 512, 5],
])('a texture seen at %d pixels is fetched up to %d, in %d blobs', async (pixels, finest, blobCount) => {
  const { blobs, seenAt } = await withATexture()
  const { levels } = await seenAt(pixels)
  expect(levels.map(({ width }) => width)).toEqual(
    levelSizes({ width: finest, height: finest }).map(({ width }) => width),
  )
  expect(blobs.reads).toHaveLength(blobCount)
})

test('coming nearer fetches only the levels that are new', async () => {
  const { blobs, seenAt } = await withATexture()
  await seenAt(100)
  expect((await seenAt(250)).levels[0].width).toBe(256)
  expect(blobs.reads).toHaveLength(4)
})

test('a texture is the same object until finer levels arrive', async () => {
  const { seenAt } = await withATexture()
  const texture = await seenAt(100)
  expect([(await seenAt(20)) === texture, (await seenAt(500)) === texture]).toEqual([true, false])
})

test('coarse levels stay while the fine ones fail, and those are fetched later', async () => {
  vi.useFakeTimers()
  const { blobs, seenAt } = await withATexture()
  await seenAt(10)
  blobs.reachable = false
  expect((await seenAt(500)).levels[0].width).toBe(32)
  blobs.reachable = true
  await vi.runAllTimersAsync()
  expect((await seenAt(500)).levels[0].width).toBe(512)
})

test('fine levels that have long gone unseen are let go', async () => {
  const { library, seenAt } = await withATexture()
  await seenAt(500)
  for (let frame = 0; frame < 700; frame++) library.endFrame()
  expect((await seenAt(10)).levels[0].width).toBe(32)
})

test('every built-in ground has its pattern, with nothing to fetch', () => {
  const library = new TextureLibrary(new MemoryBlobs().read, new Downloads())
  expect(Object.values(BUILTIN_GROUNDS).filter((ground) => !library.ground(ground, 100))).toEqual([])
})

/** Tile (x, y) has the ground with code `x + 60y`. */
async function patchwork(count: number) {
  const blobs = new MemoryBlobs()
  const grounds = new Map<string, Ground>()
  for (let code = 0; code < count; code++) {
    const texture = { colour: await store(blobs, 1, code), repeat: 1, crisp: true }
    grounds.set(`tile-${code}`, { name: 'Tile', code, colour: '#808080', texture })
  }
  return {
    blobs,
    view: viewOf(new TestTerrain(boundsOf(60, count / 60), undefined, (x, y) => x + 60 * y), grounds, blobs),
  }
}

test('with 3,000 ground materials in view, each tile gets its own texture, fetched a few at a time', async () => {
  const { blobs, view } = await patchwork(3000)
  let mostAtOnce = 0
  view.downloads.changed.listen(() => (mostAtOnce = Math.max(mostAtOnce, view.downloads.pending)))
  const [{ cover, textures }] = (await new TestPane(view, lookingAt(30, 25, 80)).settle()).ground
  const shown = Array.from({ length: 3000 }, (_, code) => {
    const slot = cover.slots[(Math.floor(code / 60) + 1) * 66 + (code % 60) + 1]
    const [low, high] = textures![slot]!.colour.levels[0].data
    return low + high * 256
  })
  expect(shown.filter((number, code) => number !== code)).toEqual([])
  expect(blobs.reads.length).toBe(3000)
  expect(mostAtOnce).toBeLessThan(100)
})

test('ground that is too far off for its textures to show fetches none', async () => {
  const { blobs, view } = await patchwork(60)
  const { ground } = await new TestPane(view, lookingAt(30, 0, 250)).settle()
  expect([ground.length, blobs.reads.length]).toEqual([1, 0])
})

import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { gameplaySchema } from '../../engine/build/gameplay'
import { manifestFormat } from '../../engine/build/manifest'
import { serverPartFormat } from '../../engine/build/server-part'
import { Simulation } from '../../engine/game/simulation'
import { hashBlob } from '../../engine/world/blobs'
import { eventually } from '../testing/eventually'
import { BuildCache } from './build-cache'
import { HostedChannel } from './hosted-channel'
import { SavedPlayers } from './saved-players'
import type { ReleaseRef } from './sources'

const blobs = new Map<string, Uint8Array>()
const store = (bytes: Uint8Array) => (blobs.set(hashBlob(bytes), bytes), hashBlob(bytes))
const read = async (hash: string) => blobs.get(hash)!

/** An empty world, as wide as its version. */
function release(version: number): ReleaseRef {
  const nothing = { kinds: {}, items: {}, skills: {}, dialogues: {}, triggers: {}, spawns: {} }
  const gameplay = gameplaySchema.parse({ ...nothing, playerStarts: [{ kind: 'player', x: 0, y: 0, rotation: 0 }] })
  const bounds = { x: 0, y: 0, width: version, height: 1 }
  const server = store(serverPartFormat.encode({ bounds, tiles: new Map(), gameplay }))
  return { version, hash: store(manifestFormat.encode({ server, client: server })) }
}

async function host(...versions: number[]): Promise<HostedChannel> {
  let current: ReleaseRef
  const players = new SavedPlayers({ exchange: async () => ({ granted: [] }) })
  const channel = new HostedChannel({ current: async () => current, blobsOf: () => read }, players)
  onTestFinished(() => channel.stop())
  for (const version of versions) {
    current = release(version)
    await channel.catchUp()
  }
  return channel
}

test('a game whose ticks all throw goes back to the release before and says why, while another plays on', async () => {
  const { step } = Simulation.prototype
  const spy = vi.spyOn(Simulation.prototype, 'step').mockImplementation(function (this: Simulation) {
    if (this.tiles.bounds.width === 2) throw new Error('A wolf ate the clock.')
    step.call(this)
  })
  onTestFinished(() => spy.mockRestore())
  const [broken, other] = [await host(1, 2), await host(3)]
  await eventually(() => broken.version).toBe(1)
  expect(broken.failure).toEqual({ version: 2, reason: 'A tick failed: A wolf ate the clock.' })
  await eventually(() => other.ticks.seconds.length).toBeGreaterThan(0)
  expect([other.version, other.failure]).toEqual([3, undefined])
})

async function cacheOf(blocks: number) {
  const folder = await mkdtemp(join(tmpdir(), 'worldloom-cache-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  return { folder, cache: await BuildCache.open(folder, blocks * 4096) }
}

test('a full cache drops the least recently used, and never what is running', async () => {
  const { folder, cache } = await cacheOf(3)
  const [running, old, used, fresh] = [1, 2, 3, 4].map((byte) => store(Uint8Array.of(byte)))
  for (const hash of [running, used, old, fresh, used]) await cache.through(read)(hash)
  await cache.keep(test, [running])
  expect((await readdir(folder)).sort()).toEqual([running, used, fresh].sort())
})

test('a part that has been damaged on disk is fetched again', async () => {
  const { folder, cache } = await cacheOf(1)
  const hash = store(Uint8Array.of(1))
  await writeFile(join(folder, hash), 'rot')
  expect([...(await cache.through(read)(hash))]).toEqual([1])
})

import { expect, test } from 'vitest'
import { clientPartFormat, sceneryChunkFormat } from '../build/client-part'
import { compile } from '../build/compile'
import { manifestFormat } from '../build/manifest'
import { serverPartFormat, tilesFormat } from '../build/server-part'
import { BLOCKED } from '../nav/tile-map'
import { chunkKeyAt, indexInChunk } from './coordinates'
import { flatLandscape } from './landscape/flat'
import { MemoryBlobs } from './testing/memory-blobs'
import { boundsOf, snapshotOf } from './testing/snapshots'

test('in a build, an instance’s part is drawn and blocks its tile, in the chunk that it stands in', async () => {
  const blobs = new MemoryBlobs()
  const { read, write } = blobs
  const { terrain, content } = await snapshotOf(flatLandscape(boundsOf(70)), blobs)
  const prefabs = new Map([['grove', { name: 'Grove', parts: [{ kind: 'oak', x: 2, y: 0, rotation: 0, scale: 1 }] }]])
  const scenery = new Map([['one', { kind: 'grove', x: 10, y: 62, rotation: 90, scale: 1 }]])
  const manifest = manifestFormat.decode(
    await read(await compile({ terrain, content: { ...content, prefabs, scenery } }, read, write)),
  )

  const key = chunkKeyAt(10, 64)
  const drawn = clientPartFormat.decode(await read(manifest.client)).scenery.get(key)!
  const tiles = serverPartFormat.decode(await read(manifest.server)).tiles.get(key)!
  expect(sceneryChunkFormat.decode(await read(drawn))).toMatchObject([{ kind: 'oak', x: 10, y: 64, rotation: 90 }])
  expect(tilesFormat.decode(await read(tiles))[indexInChunk(10, 64)]).toBe(BLOCKED)
})

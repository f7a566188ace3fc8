import { encode as encodePng } from 'fast-png'
import { IncrementalCompiler, type EarlierBuild } from '../../engine/build/incremental-compiler'
import { manifestFormat } from '../../engine/build/manifest'
import { readServerPartOutline } from '../../engine/build/server-part'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import { drawMap } from '../../engine/formats/map-picture'
import type { Hash } from '../../engine/world/blobs'
import { StreamedTerrain } from '../../engine/world/streamed-terrain'
import { withBlobs } from '../database/blob-store'
import type { Database } from '../database/database'
import { blobsOfArt } from '../reviews/snapshot-blobs'
import { outlineClientPart } from '../standalone/build-blobs'

const THUMBNAIL_PIXELS = 224
/** Each may hold a world's scenery. Without it, a build is incremental still, but may have to read that again. */
const MOST_COMPILERS = 4

/** The least recently used first. */
const compilers = new Map<string, IncrementalCompiler>()

export const RELEASE_TASKS = {
  /** Stores the build of a snapshot, and returns its hash. `share` is shared memory, for its progress. */
  async buildRelease(
    db: Database,
    worldId: string,
    snapshot: Hash,
    earlier: EarlierBuild | undefined,
    share: Float32Array,
  ): Promise<Hash> {
    const compiler = compilers.get(worldId) ?? new IncrementalCompiler()
    compilers.delete(worldId)
    const hash = await withBlobs(db, worldId, (read, write) =>
      compiler.build(snapshot, earlier, { read, write, progress: (done) => (share[0] = done) }),
    )
    compilers.set(worldId, compiler)
    if (compilers.size > MOST_COMPILERS) compilers.delete(compilers.keys().next().value!)
    return hash
  },

  /** In bytes, with each blob counted once. */
  sizeOfBuild(db: Database, worldId: string, hash: Hash): Promise<number> {
    return withBlobs(db, worldId, async (read) => {
      const { server, client } = manifestFormat.decode(await read(hash))
      const { tiles } = readServerPartOutline(await read(server))
      const { land, art } = await outlineClientPart(client, read)
      const blobs = [hash, server, ...tiles.values(), ...land, ...(await blobsOfArt(db, worldId, art))]
      const [{ size }] = await db.$queryRaw<{ size: bigint }[]>`
        SELECT sum(octet_length(bytes)) AS size FROM "Blob" WHERE "worldId" = ${worldId} AND hash = ANY(${blobs})`
      return Number(size)
    })
  },

  /** A PNG. */
  thumbnail(db: Database, worldId: string, snapshot: Hash): Promise<Uint8Array> {
    return withBlobs(db, worldId, async (read) => {
      const { terrain, content } = await (await StoredSnapshot.open(snapshot, read)).load()
      return encodePng(await drawMap(await StreamedTerrain.open(terrain, read), content, THUMBNAIL_PIXELS))
    })
  },
}

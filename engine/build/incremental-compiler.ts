import { verifyBlob, type Hash, type ReadBlob } from '../world/blobs'
import { emptyContent, settingsOf, type Content, type Snapshot } from '../world/content'
import { chunkBox, chunksIn, intersectBoxes, neighbourChunk, type ChunkKey } from '../world/coordinates'
import { sameData } from '../world/same-data'
import { sameItems } from '../world/same-items'
import type { PlacedScenery } from '../world/scenery'
import { chunksReaching, NO_SCENERY } from '../world/scenery-index'
import { StoredTerrain } from '../world/stored-terrain'
import { clientPartFormat, sceneryChunkFormat, type ClientPart } from './client-part'
import { buildFromIndex, finishBuild, writeSceneryChunks, type Build, type BuildSoFar, type BuildWork } from './compile'
import { FollowedScenery, sceneryBuckets } from './followed-scenery'
import { manifestFormat } from './manifest'
import { readServerPartOutline } from './server-part'
import { changedChunks } from './snapshot-changes'
import { STORED_COLLECTIONS, StoredSnapshot } from './stored-snapshot'

/** Made by this `COMPILER_VERSION`. */
export interface EarlierBuild {
  snapshot: Hash
  hash: Hash
}

/** Gives the bytes that `compile` gives, and works only where a snapshot differs from that of an earlier build. */
export class IncrementalCompiler {
  private readonly scenery = new FollowedScenery()
  /** Only spares reading it again. */
  private last?: { stored: StoredSnapshot; content: Content; build: Build }

  /** One at a time. */
  async build(hash: Hash, earlier: EarlierBuild | undefined, work: BuildWork): Promise<Hash> {
    const stored = await StoredSnapshot.open(hash, work.read)
    const content = await this.contentWithoutScenery(stored)
    const snapshot = { terrain: stored.root.terrain, content }
    // A damaged build must not stand in the way of the one that replaces it.
    let build = earlier && (await this.buildOn(earlier, stored, snapshot, work).catch(() => undefined))
    if (!build) {
      await this.scenery.moveTo(stored)
      build = await buildFromIndex(snapshot, this.scenery.index, work)
    }
    this.last = { stored, content, build }
    return build.hash
  }

  private async contentWithoutScenery(stored: StoredSnapshot): Promise<Content> {
    const { last } = this
    const collections = STORED_COLLECTIONS.filter((name) => name !== 'scenery').map(async (name) => {
      const same = last && sameItems(last.stored.bucketsOf(name), stored.bucketsOf(name))
      return [name, same ? last.content[name] : await stored.objects(name)]
    })
    return { ...emptyContent(), ...Object.fromEntries(await Promise.all(collections)) }
  }

  private async buildOn(
    earlier: EarlierBuild,
    stored: StoredSnapshot,
    snapshot: Snapshot,
    work: BuildWork,
  ): Promise<Build> {
    const { scenery, last } = this
    const read: ReadBlob = async (hash) => verifyBlob(hash, await work.read(hash))
    const [before, { client, tiles }] =
      last?.build.hash === earlier.hash
        ? [last.stored, last.build]
        : await Promise.all([StoredSnapshot.open(earlier.snapshot, work.read), readBuild(earlier.hash, read)])

    const sceneryChunks = new Map(client.scenery)
    const altered: ChunkKey[] = []
    if (!sameItems(sceneryBuckets(before), sceneryBuckets(stored))) {
      await scenery.moveTo(before)
      const touched = await scenery.moveTo(stored)
      touched.forEach((key) => sceneryChunks.delete(key))
      for (const chunk of await writeSceneryChunks(scenery.index, touched, work.write)) sceneryChunks.set(...chunk)
      for (const key of touched) if (sceneryChunks.get(key) !== client.scenery.get(key)) altered.push(key)
    }
    const kinds = reshapedKinds(client.content.sceneryKinds, snapshot.content.sceneryKinds)
    if (kinds.size > 0) {
      await scenery.moveTo(stored)
      for (const key of scenery.index.chunks)
        if (scenery.index.inChunk(key).some(({ kind }) => kinds.has(kind))) altered.push(key)
    }

    const keptTiles = await tilesOnSameGround(tiles, client, snapshot, work.read)
    for (const cell of altered) for (const key of chunksReaching(chunkBox(cell))) keptTiles.delete(key)
    const sceneryAround = scenery.holds(stored) ? async () => scenery.index : storedScenery(sceneryChunks, read)
    return finishBuild(snapshot, { sceneryChunks, keptTiles, sceneryAround }, work)
  }
}

async function readBuild(hash: Hash, read: ReadBlob): Promise<Build> {
  const manifest = manifestFormat.decode(await read(hash))
  const [client, server] = await Promise.all([read(manifest.client), read(manifest.server)])
  return { hash, client: clientPartFormat.decode(client), tiles: readServerPartOutline(server).tiles }
}

/** Those that may give other permissions than before. */
function reshapedKinds(before: Content['sceneryKinds'], after: Content['sceneryKinds']): Set<string> {
  const shapeOf = (kinds: Content['sceneryKinds'], id: string): unknown => [
    kinds.get(id)?.footprint,
    kinds.get(id)?.deck,
  ]
  return new Set([...before.keys(), ...after.keys()].filter((id) => !sameData(shapeOf(before, id), shapeOf(after, id))))
}

async function tilesOnSameGround(
  tiles: ReadonlyMap<ChunkKey, Hash>,
  earlier: ClientPart,
  { terrain, content }: Snapshot,
  read: ReadBlob,
): Promise<Map<ChunkKey, Hash>> {
  if (settingsOf(earlier.content).waterLevel !== settingsOf(content).waterLevel) return new Map()
  const [before, after] = await Promise.all([earlier.terrain, terrain].map((root) => StoredTerrain.open(root, read)))
  const sameExtent = (key: ChunkKey): boolean =>
    sameData(intersectBoxes(chunkBox(key), before.bounds), intersectBoxes(chunkBox(key), after.bounds))
  const keys = chunksIn(after.bounds).filter((key) => tiles.has(key) && sameExtent(key))
  const kept = new Map(keys.map((key) => [key, tiles.get(key)!]))
  // A chunk holds the north and east corners of its neighbours' last tiles.
  for (const key of await changedChunks(before, after))
    for (const east of [-1, 0]) for (const north of [-1, 0]) kept.delete(neighbourChunk(key, east, north))
  return kept
}

/** From a build's own chunks, which spares reading a whole world's scenery for a stroke. */
function storedScenery(chunks: ReadonlyMap<ChunkKey, Hash>, read: ReadBlob): BuildSoFar['sceneryAround'] {
  const loaded = new Map<ChunkKey, readonly PlacedScenery[]>()
  return async (keys) => {
    const around = new Set(keys.flatMap((key) => chunksReaching(chunkBox(key))))
    const missing = [...around].filter((key) => chunks.has(key) && !loaded.has(key))
    await Promise.all(
      missing.map(async (key) => loaded.set(key, sceneryChunkFormat.decode(await read(chunks.get(key)!)))),
    )
    return { inChunk: (key) => loaded.get(key) ?? NO_SCENERY }
  }
}

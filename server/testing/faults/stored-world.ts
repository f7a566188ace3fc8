import { manifestFormat } from '../../../engine/build/manifest'
import { serverPartFormat } from '../../../engine/build/server-part'
import { StoredSnapshot } from '../../../engine/build/stored-snapshot'
import { hasGaps, loadDocument, readTerrainRoot } from '../../../engine/draft/document'
import { Draft } from '../../../engine/draft/draft'
import type { Hash, ReadBlob } from '../../../engine/world/blobs'
import { chunksIn } from '../../../engine/world/coordinates'
import { StoredTerrain } from '../../../engine/world/stored-terrain'
import { cornerHeight } from '../../../engine/world/terrain'
import { withBlobs } from '../../database/blob-store'
import type { Queries } from '../../database/database'
import { clientBlobs } from '../../standalone/build-blobs'
import { readLog } from '../../sync/draft-log'
import { WORLD, type Found } from './ledger'
import { Violation } from './wait'

export async function contentOf({ terrain, content }: Draft): Promise<Found> {
  await terrain.catchUp()
  await terrain.load(chunksIn(terrain.bounds))
  const heights = new Int32Array(WORLD.width * WORLD.height)
  for (let at = 0; at < heights.length; at++)
    heights[at] = cornerHeight(terrain, at % WORLD.width, Math.floor(at / WORLD.width))!
  return { heights, objects: new Map([...content.scenery].map(([id, { x }]) => [id, x])) }
}

/** From the log and the blobs, with no studio. */
export async function readDraft(tx: Queries, world: string): Promise<Draft> {
  const doc = loadDocument((await readLog(tx, world)).map(({ bytes }) => bytes))
  if (hasGaps(doc)) throw new Violation('The log holds an edit without one that it builds on.')
  return withBlobs(tx, world, (read) => Draft.open(doc, read))
}

async function terrainBlobs(root: Hash, read: ReadBlob): Promise<Hash[]> {
  const terrain = await StoredTerrain.open(root, read)
  const blobs = [root]
  for (const [key, page] of terrain.root.pages) blobs.push(page, ...(await terrain.page(key)).values())
  return blobs
}

async function snapshotBlobs(hash: Hash, read: ReadBlob): Promise<Hash[]> {
  const { terrain, buckets } = (await StoredSnapshot.open(hash, read)).root
  return [hash, ...[...buckets.values()].flat(), ...(await terrainBlobs(terrain, read))]
}

async function buildBlobs(hash: Hash, read: ReadBlob): Promise<Hash[]> {
  const { server, client } = manifestFormat.decode(await read(hash))
  return [
    hash,
    server,
    ...serverPartFormat.decode(await read(server)).tiles.values(),
    ...(await clientBlobs(client, read)),
  ]
}

/** `named` keeps what each root names from one call to the next. */
export function checkBlobs(tx: Queries, worldId: string, draft: Draft, named: Map<Hash, Hash[]>): Promise<string[]> {
  const where = { worldId }
  return withBlobs(tx, worldId, async (read) => {
    const roots = new Map([[readTerrainRoot(draft.doc), terrainBlobs]])
    for (const { snapshot } of await tx.checkpoint.findMany({ where })) roots.set(snapshot, snapshotBlobs)
    for (const { snapshot } of await tx.publication.findMany({ where })) roots.set(snapshot, snapshotBlobs)
    for (const { hash } of await tx.release.findMany({ where })) roots.set(hash, buildBlobs)
    const stored = new Set((await tx.blob.findMany({ where, select: { hash: true } })).map(({ hash }) => hash))
    const faults: string[] = []
    for (const [root, walk] of roots) {
      if (!named.has(root)) named.set(root, await walk(root, read))
      for (const hash of named.get(root)!) if (!stored.has(hash)) faults.push(`blob ${hash}, under ${root}, is missing`)
    }
    return faults
  })
}

/** Every publication of the harness's goes to a channel, and leaves all of these traces or none. */
export async function checkReleases(tx: Queries, worldId: string): Promise<string[]> {
  const [where, orderBy] = [{ worldId }, { createdAt: 'asc' }] as const
  const { lastVersion } = await tx.world.findUniqueOrThrow({ where: { id: worldId } })
  const publications = await tx.publication.findMany({ where, orderBy })
  const entries = await tx.auditEntry.findMany({
    where: { worldId, action: 'release.published' },
    orderBy: { number: 'asc' },
  })
  const checkpoints = await tx.checkpoint.findMany({ where: { worldId, reason: 'release' }, orderBy })
  const traces = {
    releases: (await tx.release.findMany({ where, orderBy: { version: 'asc' } })).map(({ version }) => version),
    'finished publications': publications.filter(({ state }) => state === 'done').map(({ version }) => version),
    'audit entries': entries.map(({ version }) => version),
    'releases’ checkpoints': checkpoints.map(({ name }) => Number(/\d+/.exec(name))),
  }
  const faults = Object.entries(traces)
    .filter(([, versions]) => versions.length !== lastVersion || versions.some((version, at) => version !== at + 1))
    .map(([name, versions]) => `the last version is ${lastVersion}, and the ${name} have ${versions.join(', ')}`)
  const live = (await tx.channel.findFirst({ where }))?.version ?? 0
  if (live !== lastVersion) faults.push(`the last version is ${lastVersion}, and the channel has ${live}`)
  for (const { state, error } of publications) if (state === 'failed') faults.push(`a publication failed: ${error}`)
  return faults
}

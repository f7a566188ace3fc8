import type { Hash } from '../world/blobs'
import { chunkKeyAt, type ChunkKey } from '../world/coordinates'
import type { Prefab } from '../world/prefab'
import { sameItems } from '../world/same-items'
import type { Scenery } from '../world/scenery'
import { SceneryIndex } from '../world/scenery-index'
import { changedObjects } from './snapshot-changes'
import { StoredSnapshot } from './stored-snapshot'

const SOURCES = ['scenery', 'prefabs'] as const

/** Two snapshots with the same of these have the same scenery. */
export const sceneryBuckets = (snapshot: StoredSnapshot): Hash[] => SOURCES.flatMap((name) => snapshot.bucketsOf(name))

/** The scenery of one snapshot after another, each at the cost of what differs from the last. */
export class FollowedScenery {
  private readonly content = { scenery: new Map<string, Scenery>(), prefabs: new Map<string, Prefab>() }
  readonly index = new SceneryIndex(this.content)
  private at?: { hash: Hash; buckets: Hash[] }

  holds(snapshot: StoredSnapshot): boolean {
    return sameItems(this.at?.buckets, sceneryBuckets(snapshot))
  }

  /** Resolves with the chunks whose scenery may differ. If it fails, nothing has moved. */
  async moveTo(snapshot: StoredSnapshot): Promise<Set<ChunkKey>> {
    if (this.holds(snapshot)) return new Set()
    const [scenery, prefabs] = await this.changesTo(snapshot)
    const { content, index } = this
    const ids = [...scenery.keys()]
    if (prefabs.size > 0) for (const [id, { kind }] of content.scenery) if (prefabs.has(kind)) ids.push(id)

    const family = index.withDescendants(ids)
    const chunks = new Set<ChunkKey>()
    const noteChunks = (): void =>
      family.forEach((id) => index.piecesOf(id).forEach(({ x, y }) => chunks.add(chunkKeyAt(x, y))))
    noteChunks()
    apply(content.scenery, scenery)
    apply(content.prefabs, prefabs)
    index.update(ids)
    noteChunks()
    this.at = { hash: snapshot.hash, buckets: sceneryBuckets(snapshot) }
    return chunks
  }

  /** For each of the sources. What was removed is undefined. */
  private async changesTo(snapshot: StoredSnapshot): Promise<Map<string, unknown>[]> {
    if (!this.at) return Promise.all(SOURCES.map((name) => snapshot.objects(name)))
    const changes = await changedObjects(await StoredSnapshot.open(this.at.hash, snapshot.readBlob), snapshot)
    return SOURCES.map(
      (name) => new Map(changes.filter(({ collection }) => collection === name).map(({ id, after }) => [id, after])),
    )
  }
}

function apply(objects: Map<string, unknown>, changes: Map<string, unknown>): void {
  for (const [id, value] of changes)
    if (value) objects.set(id, value)
    else objects.delete(id)
}

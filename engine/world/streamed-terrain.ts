import type { Hash, ReadBlob } from './blobs'
import type { Chunk } from './chunk'
import { boxesOverlap, chunkBox, type Box, type ChunkKey } from './coordinates'
import { foldChunk, foldOrder, type LanePatch } from './fold'
import { Signal } from './signal'
import { StoredTerrain } from './stored-terrain'
import type { Terrain } from './terrain'

/** At 28 KB each, about 56 MB. */
const MAX_RESIDENT_CHUNKS = 2000

interface Resident {
  hash: Hash | undefined
  base: Chunk
  folded: Chunk
  applied: LanePatch[]
  /** The list of all patches that `applied` was picked from. */
  checkedAgainst?: LanePatch[]
  lastUsed: number
}

/** A stored terrain with unbaked patches folded over it, held in memory only where it is in use. */
export class StreamedTerrain implements Terrain {
  readonly changed = new Signal()
  private resident = new Map<ChunkKey, Resident>()
  private readonly loading = new Map<ChunkKey, Promise<void>>()
  private patches: readonly LanePatch[] = []
  private ordered?: LanePatch[]
  private wanted: { root: Hash; patches: readonly LanePatch[] }
  private catchingUp?: Promise<void>
  private clock = 0

  private constructor(
    private stored: StoredTerrain,
    private readonly readBlob: ReadBlob,
  ) {
    this.wanted = { root: stored.hash, patches: [] }
  }

  static async open(root: Hash, readBlob: ReadBlob): Promise<StreamedTerrain> {
    return new StreamedTerrain(await StoredTerrain.open(root, readBlob), readBlob)
  }

  get bounds(): Box {
    return this.stored.bounds
  }

  /** Until a new root's blobs are here, the old base stays, and so do the patches that were baked out of it. */
  show(root: Hash, patches: readonly LanePatch[]): void {
    this.wanted = { root, patches }
    if (root === this.stored.hash) return this.setPatches(patches)
    const current = new Set(patches.map(({ id }) => id))
    this.setPatches([...this.patches.filter(({ id }) => !current.has(id)), ...patches])
    // After a failed fetch the old ground stays, until the next change or `catchUp`.
    this.catchUp().catch(() => undefined)
  }

  /** Resolves when the newest root is the one shown. */
  async catchUp(): Promise<void> {
    while (this.wanted.root !== this.stored.hash)
      await (this.catchingUp ??= this.moveTo(this.wanted).finally(() => (this.catchingUp = undefined)))
  }

  chunk(key: ChunkKey): Chunk | undefined {
    const resident = this.resident.get(key)
    if (!resident) return undefined
    resident.lastUsed = ++this.clock
    this.ordered ??= foldOrder(this.patches)
    if (resident.checkedAgainst !== this.ordered) refold(resident, key, this.ordered)
    return resident.folded
  }

  async load(keys: Iterable<ChunkKey>): Promise<void> {
    const missing = [...keys].filter((key) => !this.resident.has(key))
    await Promise.all(missing.map((key) => this.loading.get(key) ?? this.startLoading(key)))
  }

  get residentChunks(): number {
    return this.resident.size
  }

  private startLoading(key: ChunkKey): Promise<void> {
    const loading = this.fetchCurrent(key).finally(() => this.loading.delete(key))
    this.loading.set(key, loading)
    return loading
  }

  private async fetchCurrent(key: ChunkKey): Promise<void> {
    for (let from; from !== this.stored;) {
      from = this.stored
      const resident = await this.fetch(from, key)
      if (from === this.stored) this.resident.set(key, resident)
    }
    this.evict()
    this.changed.emit()
  }

  private async fetch(from: StoredTerrain, key: ChunkKey): Promise<Resident> {
    const hash = await from.hashOf(key)
    const held = this.resident.get(key)
    if (held && held.hash === hash) return held
    const base = await from.read(key)
    return { hash, base, folded: base, applied: [], lastUsed: held?.lastUsed ?? ++this.clock }
  }

  private async moveTo({ root }: { root: Hash }): Promise<void> {
    const next = await StoredTerrain.open(root, this.readBlob, this.stored)
    const fetched = new Map<ChunkKey, Resident>()
    for (let missing; (missing = [...this.resident.keys()].filter((key) => !fetched.has(key))).length > 0;)
      await Promise.all(missing.map(async (key) => fetched.set(key, await this.fetch(next, key))))
    if (this.wanted.root !== root) return
    this.stored = next
    this.resident = fetched
    this.setPatches(this.wanted.patches)
  }

  private setPatches(patches: readonly LanePatch[]): void {
    this.patches = patches
    this.ordered = undefined
    this.changed.emit()
  }

  private evict(): void {
    if (this.resident.size <= MAX_RESIDENT_CHUNKS) return
    const oldestFirst = [...this.resident].sort(([, a], [, b]) => a.lastUsed - b.lastUsed)
    for (const [key] of oldestFirst.slice(0, MAX_RESIDENT_CHUNKS / 10)) this.resident.delete(key)
  }
}

/** A stroke only adds patches to the end of the order, so most calls fold just those. */
function refold(resident: Resident, key: ChunkKey, ordered: LanePatch[]): void {
  const box = chunkBox(key)
  const patches = ordered.filter(({ patch }) => boxesOverlap(patch.box, box))
  const onlyAdded = resident.applied.every((patch, index) => patch === patches[index])
  resident.folded = onlyAdded
    ? foldChunk(resident.folded, key, patches.slice(resident.applied.length))
    : foldChunk(resident.base, key, patches)
  resident.applied = patches
  resident.checkedAgainst = ordered
}

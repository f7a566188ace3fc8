import type { Hash, ReadBlob } from './blobs'
import type { Chunk } from './chunk'
import { boxesOverlap, chunkBox, type Box, type ChunkKey } from './coordinates'
import { foldChunk, foldOrder, type LanePatch } from './fold'
import { Signal } from './signal'
import { StoredTerrain } from './stored-terrain'
import type { Terrain } from './terrain'

/** At 28 KB each, about 28 MB, and several times what the largest view needs. */
const MAX_RESIDENT_CHUNKS = 1000

interface Resident {
  hash: Hash | undefined
  base: Chunk
  folded: Chunk
  applied: LanePatch[]
  /** The list of all patches that `applied` was picked from, and how long it was then. */
  checked?: { list: LanePatch[]; length: number }
  lastUsed: number
}

interface Bake {
  root: Hash
  patches: LanePatch[]
}

/** A stored terrain with unbaked patches folded over it, held in memory only where it is in use. */
export class StreamedTerrain implements Terrain {
  readonly changed = new Signal()
  private resident = new Map<ChunkKey, Resident>()
  private readonly loading = new Map<ChunkKey, Promise<void>>()
  private patches: readonly LanePatch[] = []
  /** The bakes since the stored root, oldest first, each with the patches that it is known to have folded. */
  private bakes: Bake[] = []
  /** A stroke only adds patches to the end of the order. While that holds, this stays the same list, and grows. */
  private ordered: LanePatch[] = []
  private orderIsStale = false
  private wantedRoot: Hash
  private catchingUp?: Promise<void>
  private clock = 0

  private constructor(
    private stored: StoredTerrain,
    private readonly readBlob: ReadBlob,
  ) {
    this.wantedRoot = stored.hash
  }

  static async open(root: Hash, readBlob: ReadBlob): Promise<StreamedTerrain> {
    return new StreamedTerrain(await StoredTerrain.open(root, readBlob), readBlob)
  }

  get bounds(): Box {
    return this.stored.bounds
  }

  /**
   * Until a new root's blobs are here, the old base stays, and so do the patches that were baked out of it. `appended`
   * promises that none of the patches last shown has gone.
   */
  show(root: Hash, patches: readonly LanePatch[], appended = false): void {
    const sameBakes = appended && root === this.wantedRoot
    this.wantedRoot = root
    if (root === this.stored.hash) return this.setPatches([], patches)
    this.setPatches(sameBakes ? this.bakes : this.bakesUpTo(root, patches), patches)
    // After a failed fetch the old ground stays, until the next change or `catchUp`.
    this.catchUp().catch(() => undefined)
  }

  /** Resolves when the newest root is the one shown. */
  async catchUp(): Promise<void> {
    while (this.wantedRoot !== this.stored.hash)
      await (this.catchingUp ??= this.moveTo(this.wantedRoot).finally(() => (this.catchingUp = undefined)))
  }

  chunk(key: ChunkKey): Chunk | undefined {
    const resident = this.resident.get(key)
    if (!resident) return undefined
    resident.lastUsed = ++this.clock
    if (this.orderIsStale) this.reorder()
    const { checked } = resident
    if (checked?.list !== this.ordered || checked.length !== this.ordered.length) refold(resident, key, this.ordered)
    return resident.folded
  }

  async load(keys: Iterable<ChunkKey>): Promise<void> {
    const loads: Promise<void>[] = []
    for (const key of keys) {
      const resident = this.resident.get(key)
      // Counts as a use, or room for the others might be made at its cost.
      if (resident) resident.lastUsed = ++this.clock
      else loads.push(this.loading.get(key) ?? this.startLoading(key))
    }
    await Promise.all(loads)
  }

  get residentChunks(): number {
    return this.resident.size
  }

  private bakesUpTo(root: Hash, patches: readonly LanePatch[]): Bake[] {
    const unbaked = new Set(patches.map(({ id }) => id))
    const gone = ({ id }: LanePatch): boolean => !unbaked.has(id)
    const earlier = this.bakes.map((bake) => ({ ...bake, patches: bake.patches.filter(gone) }))
    const folded = foldOrder(this.patches.filter(gone))
    return folded.length === 0 && earlier.at(-1)?.root === root ? earlier : [...earlier, { root, patches: folded }]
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

  private async moveTo(root: Hash): Promise<void> {
    const next = await StoredTerrain.open(root, this.readBlob, this.stored)
    const fetched = new Map<ChunkKey, Resident>()
    for (let missing; (missing = [...this.resident.keys()].filter((key) => !fetched.has(key))).length > 0;)
      await Promise.all(missing.map(async (key) => fetched.set(key, await this.fetch(next, key))))
    // Even if a newer root has come meanwhile. Where bakes outpace the network, the patches would otherwise pile up for good.
    const reached = this.bakes.findLastIndex((bake) => bake.root === root)
    if (reached < 0) return
    this.stored = next
    this.resident = fetched
    this.setPatches(this.bakes.slice(reached + 1), this.patches)
  }

  private setPatches(bakes: Bake[], patches: readonly LanePatch[]): void {
    this.bakes = bakes
    this.patches = patches
    this.orderIsStale = true
    this.changed.emit()
  }

  private reorder(): void {
    const ordered = [...this.bakes.flatMap(({ patches }) => patches), ...foldOrder(this.patches)]
    if (startsWith(ordered, this.ordered))
      for (const patch of ordered.slice(this.ordered.length)) this.ordered.push(patch)
    else this.ordered = ordered
    this.orderIsStale = false
  }

  private evict(): void {
    if (this.resident.size <= MAX_RESIDENT_CHUNKS) return
    const oldestFirst = [...this.resident].sort(([, a], [, b]) => a.lastUsed - b.lastUsed)
    for (const [key] of oldestFirst.slice(0, MAX_RESIDENT_CHUNKS / 10)) this.resident.delete(key)
  }
}

const startsWith = (list: LanePatch[], start: LanePatch[]): boolean =>
  start.every((patch, index) => patch === list[index])

function refold(resident: Resident, key: ChunkKey, ordered: LanePatch[]): void {
  const box = chunkBox(key)
  const { applied, checked } = resident
  const touching = (patches: LanePatch[]): LanePatch[] => patches.filter(({ patch }) => boxesOverlap(patch.box, box))
  const patches =
    checked?.list === ordered ? applied.concat(touching(ordered.slice(checked.length))) : touching(ordered)
  resident.folded =
    checked?.list === ordered || startsWith(patches, applied)
      ? foldChunk(resident.folded, key, patches.slice(applied.length))
      : foldChunk(resident.base, key, patches)
  resident.applied = patches
  resident.checked = { list: ordered, length: ordered.length }
}

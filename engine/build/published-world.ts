import { canonicalJson } from '../world/binary'
import type { Hash, ReadBlob } from '../world/blobs'
import type { ChunkKey } from '../world/coordinates'
import type { PlacedScenery } from '../world/scenery'
import { NO_SCENERY, type SceneryCells } from '../world/scenery-index'
import { Signal } from '../world/signal'
import { StreamedTerrain } from '../world/streamed-terrain'
import { clientPartFormat, sceneryChunkFormat, type ClientPart, type ShownContent } from './client-part'

/** Well over what the widest view asks for in one frame, or it would fetch for ever. */
const MAX_SCENERY_CHUNKS = 8000
const RETRY_MS = 2000

interface SceneryChunk {
  /** Of what was last asked for. Undefined once that has failed, so that it is asked for again. */
  hash: Hash | undefined
  list: readonly PlacedScenery[]
  lastUsed: number
}

/** A build's client part, fetched by chunk as it is looked at. A new release fetches only what differs. */
export class PublishedWorld {
  readonly changed = new Signal()
  readonly scenery: SceneryCells = { inChunk: (key) => this.sceneryIn(key) }
  readonly revisions = { settings: 0, grounds: 0, models: 0, renderables: 0, sceneryKinds: 0, items: 0, skills: 0 }
  private readonly held = new Map<ChunkKey, SceneryChunk>()
  private wanted?: Hash
  private clock = 0

  private constructor(
    private part: ClientPart,
    readonly terrain: StreamedTerrain,
    private readonly readBlob: ReadBlob,
  ) {
    terrain.changed.listen(() => this.changed.emit())
  }

  static async open(clientPart: Hash, readBlob: ReadBlob): Promise<PublishedWorld> {
    const part = clientPartFormat.decode(await readBlob(clientPart))
    return new PublishedWorld(part, await StreamedTerrain.open(part.terrain, readBlob), readBlob)
  }

  get content(): ShownContent {
    return this.part.content
  }

  async moveTo(clientPart: Hash): Promise<void> {
    this.wanted = clientPart
    const part = clientPartFormat.decode(await this.readBlob(clientPart))
    if (this.wanted !== clientPart) return
    // A new revision has the view build all that depends on it again.
    for (const name of Object.keys(this.revisions) as (keyof ShownContent)[])
      if (canonicalJson([...part.content[name]]) !== canonicalJson([...this.content[name]])) this.revisions[name]++
    this.part = part
    this.terrain.show(part.terrain, [])
    await this.terrain.catchUp()
  }

  /** Until a changed chunk arrives, its old scenery stays. */
  private sceneryIn(key: ChunkKey): readonly PlacedScenery[] {
    const hash = this.part.scenery.get(key)
    const held = this.held.get(key)
    if (!hash) {
      if (held) this.held.delete(key)
      return NO_SCENERY
    }
    if (held) held.lastUsed = ++this.clock
    if (held?.hash === hash) return held.list

    const chunk: SceneryChunk = { hash, list: held?.list ?? NO_SCENERY, lastUsed: ++this.clock }
    this.held.set(key, chunk)
    this.evict()
    void this.fetch(hash, chunk)
    return chunk.list
  }

  private async fetch(hash: Hash, chunk: SceneryChunk): Promise<void> {
    try {
      chunk.list = sceneryChunkFormat.decode(await this.readBlob(hash))
    } catch {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
      chunk.hash = undefined
    }
    this.changed.emit()
  }

  private evict(): void {
    if (this.held.size <= MAX_SCENERY_CHUNKS) return
    const oldestFirst = [...this.held].sort(([, a], [, b]) => a.lastUsed - b.lastUsed)
    for (const [key] of oldestFirst.slice(0, MAX_SCENERY_CHUNKS / 10)) this.held.delete(key)
  }
}

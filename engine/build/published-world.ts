import type { Hash, ReadBlob } from '../world/blobs'
import type { ChunkKey } from '../world/coordinates'
import type { PlacedScenery } from '../world/scenery'
import { NO_SCENERY, type SceneryCells } from '../world/scenery-index'
import { Signal } from '../world/signal'
import { StreamedTerrain } from '../world/streamed-terrain'
import { clientPartFormat, sceneryChunkFormat, type ClientPart, type ShownContent } from './client-part'

const MAX_SCENERY_CHUNKS = 2000
const RETRY_MS = 2000

interface SceneryChunk {
  hash: Hash
  list: readonly PlacedScenery[]
}

/** A build's client part, fetched by chunk as it is looked at. A new release fetches only what differs. */
export class PublishedWorld {
  readonly changed = new Signal()
  readonly scenery: SceneryCells = { inChunk: (key) => this.sceneryIn(key) }
  readonly revisions = { settings: 0, grounds: 0, models: 0, renderables: 0, sceneryKinds: 0 }
  private readonly held = new Map<ChunkKey, SceneryChunk>()
  private wanted?: Hash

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
    this.part = part
    for (const name of Object.keys(this.revisions) as (keyof ShownContent)[]) this.revisions[name]++
    this.terrain.show(part.terrain, [])
    await this.terrain.catchUp()
  }

  /** Until a changed chunk arrives, its old scenery stays. */
  private sceneryIn(key: ChunkKey): readonly PlacedScenery[] {
    const hash = this.part.scenery.get(key)
    if (!hash) return NO_SCENERY
    const held = this.held.get(key)
    if (held?.hash === hash) return held.list

    const chunk: SceneryChunk = { hash, list: held?.list ?? NO_SCENERY }
    this.held.delete(key)
    this.held.set(key, chunk)
    if (this.held.size > MAX_SCENERY_CHUNKS) this.held.delete(this.held.keys().next().value!)
    void this.fetch(key, chunk)
    return chunk.list
  }

  private async fetch(key: ChunkKey, chunk: SceneryChunk): Promise<void> {
    try {
      chunk.list = sceneryChunkFormat.decode(await this.readBlob(chunk.hash))
    } catch {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
      if (this.held.get(key) === chunk) this.held.delete(key)
    }
    this.changed.emit()
  }
}

import { Weights, type FindBlob } from '../../mesh/weights'
import type { Hash } from '../../world/blobs'
import { emptyContent, settingsOf, type CollectionName } from '../../world/content'
import { boxAround, chunkBox, chunksIn, grownBy, type Box, type ChunkKey } from '../../world/coordinates'
import { foldOrder, type LanePatch } from '../../world/fold'
import { sameData } from '../../world/same-data'
import { footprintReach } from '../../world/scenery'
import { SceneryIndex } from '../../world/scenery-index'
import { StoredTerrain } from '../../world/stored-terrain'
import { StreamedTerrain } from '../../world/streamed-terrain'
import { changedChunks } from '../snapshot-changes'
import type { CheckedWorld, Damage, Input } from './check'
import { Ground } from './ground/ground'

/** With no `after` it was removed. A value has passed its collection's schema. */
export interface ObjectNews {
  collection: CollectionName
  id: string
  after?: object
}

export interface Land {
  root: Hash
  patches: readonly LanePatch[]
}

/** A patch that is replayed keeps its id, and may take another place in the order. */
const keyOf = ({ id, stamp, client }: LanePatch): string => `${id} ${stamp} ${client}`

/** A tile depends on the corners to its north and east. */
const tilesOnCorners = ({ x, y, width, height }: Box): Box => ({
  x: x - 1,
  y: y - 1,
  width: width + 1,
  height: height + 1,
})

/** A copy of a world that is told what changes, and knows when each input of the checks last did. */
export class WatchedWorld {
  readonly content = emptyContent()
  readonly index = new SceneryIndex(this.content)
  private readonly weights: Weights
  private readonly inputsChangedAt = new Map<Input | 'claims', number>()
  private readonly chunksChangedAt = new Map<ChunkKey, number>()
  private readonly staleTiles = new Set<ChunkKey>()
  private damage: Damage = { objects: [], patches: 0 }
  private land?: { stored: StoredTerrain; patches: LanePatch[]; terrain: StreamedTerrain; ground: Ground }
  /** What all the tiles were compiled from. */
  private tileRules?: unknown
  /** Goes up with every change. */
  clock = 0

  constructor(private readonly findBlob: FindBlob) {
    this.weights = new Weights(this.content, findBlob)
  }

  inputsChangedSince(inputs: readonly Input[], time: number): boolean {
    return inputs.some((input) => (this.inputsChangedAt.get(input) ?? 0) > time)
  }

  /** Those where scenery has come, gone or changed, or where it touches some that has. */
  chunksChangedSince(time: number): ChunkKey[] {
    return [...this.chunksChangedAt].flatMap(([key, changedAt]) => (changedAt > time ? key : []))
  }

  changeObjects(news: readonly ObjectNews[]): void {
    const { content, index } = this
    const changed = news.filter(({ collection, id, after }) => !sameData(content[collection].get(id), after))
    const idsIn = (name: CollectionName): string[] =>
      changed.filter((each) => each.collection === name).map(({ id }) => id)
    const [moved, prefabs] = [idsIn('scenery'), new Set(idsIn('prefabs'))]
    if (prefabs.size > 0) for (const [id, { kind }] of content.scenery) if (prefabs.has(kind)) moved.push(id)

    this.clock++
    this.touchScenery(moved)
    for (const { collection, id, after } of changed) {
      const objects = content[collection] as Map<string, object>
      if (after) objects.set(id, after)
      else objects.delete(id)
      this.inputsChangedAt.set(collection, this.clock)
    }
    index.update(moved)
    this.touchScenery(moved)
  }

  changeDamage(damage: Damage): void {
    if (!sameData(this.damage, damage)) this.touch('damage')
    this.damage = damage
  }

  /** Everything that a check may read. If it rejects, nothing is lost, and it can be asked again. */
  async over({ root, patches }: Land): Promise<CheckedWorld> {
    const { content, index, weights } = this
    const read = async (hash: Hash): Promise<Uint8Array> =>
      (await this.findBlob(hash)) ?? Promise.reject(new Error(`Blob ${hash} of the terrain is missing.`))
    await weights.catchUp(() => this.touch('weights'))

    const before = this.land
    const stored = before?.stored.hash === root ? before.stored : await StoredTerrain.open(root, read, before?.stored)
    const folded = foldOrder(patches)
    if (before) {
      const [old, fresh] = [before.patches, folded].map((list) => new Set(list.map(keyOf)))
      const differs = (patch: LanePatch): boolean => old.has(keyOf(patch)) !== fresh.has(keyOf(patch))
      const boxes = [...before.patches, ...folded].filter(differs).map(({ patch }) => patch.box)
      for (const box of [...boxes, ...(await changedChunks(before.stored, stored)).map(chunkBox)])
        for (const key of chunksIn(tilesOnCorners(box))) this.staleTiles.add(key)
    }

    const { bounds } = stored
    const resized = !sameData(bounds, before?.stored.bounds)
    const tileRules = [settingsOf(content).waterLevel, this.inputsChangedAt.get('sceneryKinds')]
    const kept = !resized && sameData(tileRules, this.tileRules) ? before : undefined
    const terrain = kept?.terrain ?? (await StreamedTerrain.open(root, read))
    terrain.show(root, patches)
    await terrain.catchUp()
    const ground = kept?.ground ?? new Ground({ terrain, scenery: index, content })
    if (resized) this.touch('bounds')
    if (!kept || ground.forget(this.staleTiles)) this.touch('ground')
    this.staleTiles.clear()
    this.tileRules = tileRules
    this.land = { stored, patches: folded, terrain, ground }
    return { ...content, bounds, ground, weights, damage: this.damage }
  }

  private touch(input: Input): void {
    this.inputsChangedAt.set(input, ++this.clock)
  }

  private touchScenery(ids: string[]): void {
    for (const id of this.index.withDescendants(ids))
      for (const piece of this.index.piecesOf(id)) {
        const footprint = this.content.sceneryKinds.get(piece.kind)?.footprint
        const reach = footprint ? footprintReach(piece, footprint) : 0
        const covered = boxAround(piece, reach)
        for (const key of chunksIn(covered)) this.staleTiles.add(key)
        // Whatever is smaller and touches it stands no further off than this.
        for (const key of chunksIn(grownBy(covered, reach))) this.chunksChangedAt.set(key, this.clock)
      }
  }
}

import type { ChunkKey } from '../../world/coordinates'
import type { PlacedScenery } from '../../world/scenery'
import type { SceneryCells } from '../../world/scenery-index'

/** Scenery less what is hidden. A list stays the same object while nothing changes, which is how a view tells. */
export class VisibleScenery implements SceneryCells {
  private isHidden?: (piece: PlacedScenery) => boolean
  private lists = new WeakMap<readonly PlacedScenery[], readonly PlacedScenery[]>()

  constructor(private readonly all: SceneryCells) {}

  hide(isHidden: ((piece: PlacedScenery) => boolean) | undefined): void {
    this.isHidden = isHidden
    this.lists = new WeakMap()
  }

  inChunk(key: ChunkKey): readonly PlacedScenery[] {
    const [list, { isHidden }] = [this.all.inChunk(key), this]
    if (!isHidden) return list
    if (!this.lists.has(list))
      this.lists.set(list, list.some(isHidden) ? list.filter((piece) => !isHidden(piece)) : list)
    return this.lists.get(list)!
  }
}

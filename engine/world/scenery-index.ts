import type { SceneryKind } from './catalog'
import type { Content } from './content'
import {
  boxAround,
  boxContains,
  grownBy,
  boxesOverlap,
  chunkKeyAt,
  chunksIn,
  MAX_COORDINATE,
  clamp,
  type Box,
  type ChunkKey,
} from './coordinates'
import { partsAt } from './prefab'
import {
  footprintReach,
  MAX_SCENERY_REACH,
  MAX_SCENERY_SCALE,
  normaliseDegrees,
  rotate,
  type PlacedScenery,
  type Scenery,
} from './scenery'

/** Scenery by the chunk that it stands in, with each prefab's instance as its parts. A list is never changed in place. */
export interface SceneryCells {
  inChunk(key: ChunkKey): readonly PlacedScenery[]
}

export const NO_SCENERY: readonly PlacedScenery[] = []

/** The chunks whose scenery might cover a tile of the box. */
export function chunksReaching(box: Box): ChunkKey[] {
  return chunksIn(grownBy(box, MAX_SCENERY_REACH))
}

/** The pieces whose footprints might cover a tile of the box. One whose kind is missing counts as a tile. */
export function sceneryNear(cells: SceneryCells, kinds: ReadonlyMap<string, SceneryKind>, box: Box): PlacedScenery[] {
  const largest = { x: 0, y: 0, rotation: 0, scale: MAX_SCENERY_SCALE }
  const reaches = [...kinds.values()].map(({ footprint }) => footprintReach(largest, footprint))
  const around = grownBy(box, Math.max(1, ...reaches))
  return chunksIn(around).flatMap((key) =>
    cells.inChunk(key).filter((piece) => {
      if (!boxContains(around, piece.x, piece.y)) return false
      const footprint = kinds.get(piece.kind)?.footprint
      return boxesOverlap(box, boxAround(piece, footprint ? footprintReach(piece, footprint) : 1))
    }),
  )
}

/** Works out where relative scenery stands, and keeps that up to date at the cost of only what changed. */
export class SceneryIndex implements SceneryCells {
  /** Scenery that is its own ancestor, or whose parent is gone. Its offset is read as a place in the world. */
  readonly detached = new Map<string, 'cycle' | 'orphan'>()
  private readonly placed = new Map<string, PlacedScenery>()
  private readonly parts = new Map<string, PlacedScenery[]>()
  private readonly parents = new Map<string, string>()
  private readonly children = new Map<string, Set<string>>()
  private readonly cells = new Map<ChunkKey, { members: Set<PlacedScenery>; list?: PlacedScenery[] }>()
  private readonly scenery: ReadonlyMap<string, Scenery>

  constructor(private readonly content: Pick<Content, 'scenery' | 'prefabs'>) {
    this.scenery = content.scenery
    this.update(this.scenery.keys())
  }

  get(id: string): PlacedScenery | undefined {
    return this.placed.get(id)
  }

  /** What is drawn for it: itself, or its prefab's parts. */
  piecesOf(id: string): PlacedScenery[] {
    const placed = this.placed.get(id)
    return this.parts.get(id) ?? (placed ? [placed] : [])
  }

  childrenOf(id: string): string[] {
    return [...(this.children.get(id) ?? [])].filter((child) => !this.detached.has(child))
  }

  get chunks(): ChunkKey[] {
    return [...this.cells.keys()]
  }

  inChunk(key: ChunkKey): readonly PlacedScenery[] {
    const cell = this.cells.get(key)
    return cell ? (cell.list ??= [...cell.members]) : NO_SCENERY
  }

  /** The given scenery and everything that follows it. */
  withDescendants(ids: Iterable<string>): Set<string> {
    const family = new Set(ids)
    for (const id of family) this.children.get(id)?.forEach((child) => family.add(child))
    return family
  }

  /** Call with the ids that were added, changed or removed. */
  update(ids: Iterable<string>): void {
    const changed = [...ids]
    for (const id of changed) this.link(id, this.scenery.get(id)?.parent)
    const moved = this.withDescendants(changed)
    for (const id of moved) this.remove(id)
    for (const id of moved) this.resolve(id)
  }

  /** Call with the prefabs that were added, changed or removed. */
  updateInstances(prefabs: ReadonlySet<string>): void {
    if (prefabs.size > 0) this.update([...this.scenery].filter(([, { kind }]) => prefabs.has(kind)).map(([id]) => id))
  }

  private link(id: string, parent: string | undefined): void {
    const before = this.parents.get(id)
    if (before !== undefined) this.children.get(before)?.delete(id)
    if (parent === undefined) return void this.parents.delete(id)
    this.parents.set(id, parent)
    this.children.set(parent, (this.children.get(parent) ?? new Set<string>()).add(id))
  }

  private remove(id: string): void {
    for (const piece of this.piecesOf(id)) {
      const key = chunkKeyAt(piece.x, piece.y)
      const cell = this.cells.get(key)!
      cell.members.delete(piece)
      cell.list = undefined
      if (cell.members.size === 0) this.cells.delete(key)
    }
    for (const map of [this.placed, this.parts, this.detached]) map.delete(id)
  }

  private resolve(start: string): void {
    const chain = new Set<string>()
    let id: string | undefined = start
    for (
      ;
      id !== undefined && this.scenery.has(id) && !this.placed.has(id) && !chain.has(id);
      id = this.parents.get(id)
    )
      chain.add(id)
    const upward = [...chain]
    if (id !== undefined && chain.has(id))
      for (const member of upward.slice(upward.indexOf(id))) this.detached.set(member, 'cycle')
    for (const member of upward.reverse()) this.place(member)
  }

  private place(id: string): void {
    const { parent: parentId, ...own } = this.scenery.get(id)!
    const parent = parentId === undefined || this.detached.has(id) ? undefined : this.placed.get(parentId)
    if (parentId !== undefined && !this.scenery.has(parentId)) this.detached.set(id, 'orphan')
    // With the spread first, V8 gives each piece a hidden class of its own, and reading any of them is far slower.
    const placed = { id, ...own }
    if (parent) {
      const offset = rotate(own, parent.rotation)
      placed.x = clamp(parent.x + offset.x, -MAX_COORDINATE, MAX_COORDINATE)
      placed.y = clamp(parent.y + offset.y, -MAX_COORDINATE, MAX_COORDINATE)
      placed.rotation = normaliseDegrees(parent.rotation + own.rotation)
    }
    this.placed.set(id, placed)
    const prefab = this.content.prefabs.get(own.kind)
    if (prefab)
      this.parts.set(
        id,
        partsAt(prefab, placed).map((part) => ({ id, layer: own.layer, ...part })),
      )
    for (const piece of this.piecesOf(id)) {
      const key = chunkKeyAt(piece.x, piece.y)
      const members = this.cells.get(key)?.members ?? new Set()
      this.cells.set(key, { members: members.add(piece) })
    }
  }
}

import { IDENTITY } from '../mesh/affine'
import { mergeMeshes } from '../mesh/merge'
import type { Batch, Material, Vec3 } from '../render/job'
import type { SceneryKind } from '../world/catalog'
import { chunkBox, chunkLevel, chunksIn, type Point } from '../world/coordinates'
import { footprintPermissionAt, type PlacedScenery } from '../world/scenery'
import { LEVEL_RADII, LEVEL_TINTS, singleInstance, type Batcher } from './batcher'
import { FrameCache, sameItems } from './frame-cache'
import type { SeenNode } from './ground-selection'
import type { ShapeLibrary } from './shape-library'
import { baseOf, standScenery, type Standing } from './standing'
import type { ViewedWorld } from './viewed-world'
import type { Viewpoint } from './viewpoint'

const KEEP_FOR_FRAMES = 60
/** On coarser ground, a tree is under a pixel. */
const COARSEST_LEVEL = 2
/** Scenery no larger than this is merged into one mesh where even the nearest of it is at its last level of detail. */
const MERGED_RADIUS = 5
const MERGED_VERTICES = 240
const SHADOW_MARGIN = 10

const PLAIN: Material = {}
const UNMOVED = singleInstance(IDENTITY, [1, 1, 1])
const TINTED_AS_FAR = singleInstance(IDENTITY, LEVEL_TINTS[3])

export interface SceneryItem {
  scenery: PlacedScenery
  kind: SceneryKind | undefined
  base: Vec3
  shapes: Standing[]
}

/** The scenery on one node of ground. */
export interface SceneryGroup {
  items: SceneryItem[]
  decks: SceneryItem[]
  lists: unknown[]
  chunks: unknown[]
  far?: { merged: Batch; rest: SceneryItem[] }
}

export interface SceneryOptions {
  detail: number
  seconds: number
  /** Roofs over this point are hidden. */
  shelter?: Point
  hideRoofs?: boolean
}

function isMergeable({ shape, radius }: Standing): boolean {
  const small = shape.model.parts.every(({ levels, opacity }) => {
    const far = levels.at(-1)!
    return !far.uvs && opacity === undefined && far.positions.length <= MERGED_VERTICES * 3
  })
  return small && radius <= MERGED_RADIUS
}

/** Scenery by node: culled and instanced one by one near the camera, and as one mesh for each node far from it. */
export class SceneryView {
  private readonly groups = new FrameCache<number, SceneryGroup>(KEEP_FOR_FRAMES)

  constructor(
    private readonly world: ViewedWorld,
    private readonly shapes: ShapeLibrary,
  ) {}

  groupOn(node: SeenNode, chunks: unknown[]): SceneryGroup | undefined {
    if (chunkLevel(node.key) > COARSEST_LEVEL) return undefined
    const { world } = this
    const cells = chunksIn(chunkBox(node.key)).map((key) => world.scenery.inChunk(key))
    const looks = this.shapes.revision + world.revisions.sceneryKinds + world.revisions.settings
    const lists = [looks, ...cells]
    const before = this.groups.get(node.key)
    if (before && sameItems(before.lists, lists) && sameItems(before.chunks, chunks)) return before

    const known = new Map(before?.lists[0] === looks ? before.items.map((item) => [item.scenery, item]) : [])
    const items = cells.flat().map((scenery): SceneryItem => {
      const kind = world.content.sceneryKinds.get(scenery.kind)
      const base = baseOf(world, scenery, kind, node.level)
      const item = known.get(scenery)
      return item?.base[2] === base[2]
        ? item
        : { scenery, kind, base, shapes: standScenery(scenery, this.shapes.of(kind?.renderable), base) }
    })
    const far = sameItems(before?.items, items) ? before?.far : undefined
    return this.groups.set(node.key, {
      items,
      decks: items.filter(({ kind }) => kind?.deck !== undefined),
      lists,
      chunks,
      far,
    })
  }

  /** Adds what is instanced to the batcher, and returns what is merged. */
  show(group: SceneryGroup, node: SeenNode, viewpoint: Viewpoint, batcher: Batcher, options: SceneryOptions): Batch[] {
    const far =
      node.pixelsPerMetre * MERGED_RADIUS < LEVEL_RADII[1] * 1.5 ? (group.far ??= merge(group.items)) : undefined
    const { shelter, hideRoofs, detail, seconds } = options
    for (const { scenery, kind, shapes } of far?.rest ?? group.items)
      for (const standing of shapes) {
        const { centre, radius } = standing
        if (!viewpoint.seesSphere(centre[0], centre[1], centre[2], radius + SHADOW_MARGIN)) continue
        const pixels = radius * detail * viewpoint.pixelsPerMetre(viewpoint.distanceTo(centre[0], centre[1], centre[2]))
        if (pixels < LEVEL_RADII[2]) continue
        const roofed = standing.shape.model.parts.length > 1
        standing.roofless =
          roofed &&
          (hideRoofs || (shelter && kind && footprintPermissionAt(scenery, kind.footprint, shelter) !== undefined))
        standing.seconds = seconds
        batcher.add(standing, pixels)
      }
    return far ? [batcher.tintLevels ? { ...far.merged, instances: TINTED_AS_FAR } : far.merged] : []
  }

  endFrame(): void {
    this.groups.endFrame()
  }
}

function merge(items: SceneryItem[]): NonNullable<SceneryGroup['far']> {
  const rest: SceneryItem[] = []
  const copies = []
  for (const item of items) {
    if (!item.shapes.every(isMergeable)) rest.push(item)
    else
      for (const { shape, matrix, tint } of item.shapes)
        for (const { levels } of shape.model.parts) copies.push({ mesh: levels.at(-1)!, matrix, tint })
  }
  return { merged: { mesh: mergeMeshes(copies), material: PLAIN, instances: UNMOVED }, rest }
}

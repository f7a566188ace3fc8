import { IDENTITY } from '../mesh/affine'
import type { Batch, Vec3 } from '../render/job'
import { MAX_FOOTPRINT, type SceneryKind } from '../world/catalog'
import { settingsOf } from '../world/content'
import {
  boxContains,
  CHUNK_SIZE,
  chunkBox,
  chunkLevel,
  chunksIn,
  grownBy,
  type Box,
  type Point,
} from '../world/coordinates'
import { sameItems } from '../world/same-items'
import { footprintPermissionAt, type PlacedScenery } from '../world/scenery'
import { LEVEL_RADII, LEVEL_TINTS, singleInstance, type Batcher } from './batcher'
import { liftFarScenery, mergedRadiusAt, mergeFarScenery, type FarScenery } from './far-scenery'
import { FrameCache } from './frame-cache'
import type { SeenNode } from './ground-selection'
import type { ShapeLibrary } from './shape-library'
import { baseOf, standScenery, type Standing } from './standing'
import { changesWithin, type Surroundings } from './surroundings'
import type { ViewedWorld } from './viewed-world'
import type { Viewpoint } from './viewpoint'

const KEEP_FOR_FRAMES = 60
/** On coarser ground, a tree is under a pixel. */
const COARSEST_LEVEL = 2
const SHADOW_MARGIN = 6
/** A deck rests on ground that may be this far from its middle. */
const DECK_REACH = MAX_FOOTPRINT * 2

const TINTED_AS_MERGED = singleInstance(IDENTITY, LEVEL_TINTS[3])

export interface SceneryItem {
  scenery: PlacedScenery
  kind: SceneryKind | undefined
  base: Vec3
  shapes: Standing[]
}

/** The scenery on one node of ground. */
export interface SceneryGroup {
  items: SceneryItem[]
  /** Each item's x and y. */
  places: number[]
  decks: SceneryItem[]
  /** One for each way that panes have wanted it merged. */
  far: FarScenery<SceneryItem>[]
}

export interface Roofs {
  /** Roofs over this point are hidden. */
  shelter?: Point
  hideRoofs?: boolean
}

interface SceneryOptions extends Roofs {
  detail: number
  seconds: number
}

interface Grouped {
  group: SceneryGroup
  looks: number
  waterLevel: number | undefined
  cells: unknown[]
  ground: Surroundings
}

export function isRoofless(
  { scenery, kind }: SceneryItem,
  { shape }: Standing,
  { shelter, hideRoofs }: Roofs,
): boolean {
  if (hideRoofs) return true
  // Most models are one part, and spare the test of their footprint.
  if (!shelter || !kind || shape.model.parts.length === 1) return false
  return footprintPermissionAt(scenery, kind.footprint, shelter) !== undefined
}

const isDeck = ({ kind }: SceneryItem): boolean => kind?.deck !== undefined

/** Scenery by node: culled and instanced one by one near the camera, and as one mesh for each node far from it. */
export class SceneryView {
  /** Of all that it has stood so far. Ground is kept that far outside the view, or a tower would vanish with its foot. */
  largestRadius = 0
  private readonly groups = new FrameCache<number, Grouped>(KEEP_FOR_FRAMES)

  constructor(
    private readonly world: ViewedWorld,
    private readonly shapes: ShapeLibrary,
  ) {}

  /** With `hurried`, scenery that is far off keeps its old height for now. */
  groupOn(node: SeenNode, ground: Surroundings, hurried: boolean): SceneryGroup | undefined {
    if (chunkLevel(node.key) > COARSEST_LEVEL) return undefined
    const { world } = this
    const box = chunkBox(node.key)
    const cells = chunksIn(box).map((key) => world.scenery.inChunk(key))
    const looks = this.shapes.revision + world.revisions.sceneryKinds
    const { waterLevel } = settingsOf(world.content)
    const cached = this.groups.get(node.key)
    const before = cached?.looks === looks && cached.waterLevel === waterLevel ? cached : undefined

    if (hurried && before?.group.far.length && mergedRadiusAt(node.pixelsPerMetre) && sameItems(before.cells, cells))
      return before.group

    let group = before?.group ?? { items: [], places: [], decks: [], far: [] }
    const reach = group.decks.length > 0 ? DECK_REACH : 8
    for (const change of before ? changesWithin(grownBy(box, reach), 'heights', before.ground, ground) : [])
      group = this.followGround(group, grownBy(change, 1 << node.level), node.level)
    if (!sameItems(before?.cells, cells)) {
      const known = new Map(group.items.map((item) => [item.scenery, item]))
      const items = cells.flat().map((scenery) => known.get(scenery) ?? this.stand(scenery, node.level))
      group = { items, places: items.flatMap(({ base }) => [base[0], base[1]]), decks: items.filter(isDeck), far: [] }
    }
    return this.groups.set(node.key, { group, looks, waterLevel, cells, ground }).group
  }

  /** Adds what is instanced to the batcher, and returns what is merged. */
  show(group: SceneryGroup, node: SeenNode, viewpoint: Viewpoint, batcher: Batcher, options: SceneryOptions): Batch[] {
    const { hideRoofs = false, detail, seconds } = options
    const mergedRadius = mergedRadiusAt(node.pixelsPerMetre)
    let far = group.far.find(({ radius, roofless }) => radius === mergedRadius && roofless === hideRoofs)
    if (mergedRadius && !far) group.far.push((far = mergeFarScenery(group.items, mergedRadius, hideRoofs)))
    for (const item of far?.rest ?? group.items)
      for (const standing of item.shapes) {
        const { centre, radius } = standing
        if (!viewpoint.seesSphere(centre[0], centre[1], centre[2], radius + Math.min(SHADOW_MARGIN, 2 * radius)))
          continue
        const pixels = radius * detail * viewpoint.pixelsPerMetre(viewpoint.distanceTo(centre[0], centre[1], centre[2]))
        if (pixels < LEVEL_RADII[2]) continue
        batcher.add(standing, pixels, seconds, isRoofless(item, standing, options))
      }
    return far ? [batcher.tintLevels ? { ...far.merged, instances: TINTED_AS_MERGED } : far.merged] : []
  }

  endFrame(): void {
    this.groups.endFrame()
  }

  private stand(scenery: PlacedScenery, level: number, before?: SceneryItem): SceneryItem {
    const kind = this.world.content.sceneryKinds.get(scenery.kind)
    const base = baseOf(this.world, scenery, kind, level)
    if (before?.base[2] === base[2]) return before
    const shapes = standScenery(scenery, this.shapes.of(kind?.renderable), base)
    for (const { radius } of shapes) this.largestRadius = Math.max(this.largestRadius, Math.min(radius, CHUNK_SIZE))
    return { scenery, kind, base, shapes }
  }

  private followGround(group: SceneryGroup, area: Box, level: number): SceneryGroup {
    const moved = new Map<SceneryItem, SceneryItem>()
    let { items } = group
    const follow = (index: number): void => {
      const item = group.items[index]
      const now = this.stand(item.scenery, level, item)
      if (now === item) return
      if (moved.size === 0) items = items.slice()
      moved.set(item, (items[index] = now))
    }
    // Looking through plain numbers is several times faster than visiting every item.
    const { places } = group
    for (let index = 0; index < items.length; index++)
      if (boxContains(area, places[2 * index], places[2 * index + 1])) follow(index)
    for (const deck of group.decks)
      if (boxContains(grownBy(area, DECK_REACH), deck.base[0], deck.base[1])) follow(group.items.indexOf(deck))
    if (moved.size === 0) return group
    return {
      items,
      places,
      decks: group.decks.map((deck) => moved.get(deck) ?? deck),
      far: group.far.map((far) => liftFarScenery(far, moved)),
    }
  }
}

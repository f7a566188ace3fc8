import type { Batch, GroundPatch, RenderJob, Shadows, Vec3 } from '../render/job'
import { settingsOf } from '../world/content'
import { ancestorChunk, boxAround, chunksIn, cornersOf, intersectBoxes, type Point } from '../world/coordinates'
import { footprintPermissionAt } from '../world/scenery'
import { nearestKnownHeight } from '../world/terrain'
import { Batcher, LEVEL_TINTS } from './batcher'
import { environmentOf } from './environment'
import { selectGround, type SeenNode } from './ground-selection'
import type { Orbit } from './orbit'
import { distanceToGround, distanceToShape } from './picking'
import { isRoofless, type Roofs, type SceneryGroup, type SceneryItem } from './scenery-view'
import type { Standing } from './standing'
import { surroundingsOf } from './surroundings'
import { along, distanceToHeight, type Ray } from './vector'
import { Viewpoint, type PaneSize } from './viewpoint'
import type { WorldView } from './world-view'

const MOST_FRAMES_BEHIND = 3

export interface SceneFrame extends Roofs {
  seconds: number
}

const deckHeight = ({ base, kind, scenery }: SceneryItem): number => base[2] + kind!.deck! * scenery.scale

function onDeck({ scenery, kind, base }: SceneryItem, point: Point): boolean {
  const { footprint } = kind!
  const reach = (footprint.width + footprint.height) * scenery.scale
  const near = Math.abs(point.x - base[0]) + Math.abs(point.y - base[1]) < reach
  return near && footprintPermissionAt(scenery, footprint, point) !== undefined
}

/** What others may ask of a scene without drawing it: its camera, and what is where. */
export type SceneProbe = Pick<
  Scene,
  'view' | 'viewpoint' | 'nodes' | 'complete' | 'surfaceHeight' | 'pickGround' | 'pickScenery' | 'loadAround'
>

/** Enough to stand a figure on. */
export type Surface = Pick<Scene, 'view' | 'surfaceHeight'>

/** The world as one pane sees it. Between `begin` and `finish`, callers add figures of their own. */
export class Scene {
  viewpoint!: Viewpoint
  /** The ground that was drawn last. */
  nodes: SeenNode[] = []
  /** Whether all that it wanted was here. */
  complete = false
  private readonly batcher: Batcher
  private groups: SceneryGroup[] = []
  private decks: SceneryItem[] = []
  private ground: GroundPatch[] = []
  private merged: Batch[] = []
  private frame: SceneFrame = { seconds: 0 }
  private framesBehind = 0

  constructor(readonly view: WorldView) {
    this.batcher = new Batcher(view.textures)
  }

  /**
   * A frame that reshapes the ground leaves shadows and distant scenery to the next, so that no one frame does it all.
   * While this is set, another frame is needed.
   */
  get behind(): boolean {
    return this.framesBehind > 0
  }

  aim(orbit: Orbit, size: PaneSize): void {
    this.viewpoint = new Viewpoint(orbit, size, this.view.quality.reach)
  }

  begin(frame: SceneFrame): void {
    const { view, viewpoint, batcher } = this
    const { terrain } = view.world
    const { detail } = view.quality
    const { nodes, missing } = selectGround(terrain, viewpoint, detail, view.scenery.largestRadius)
    for (const key of missing) view.downloads.start(key, () => terrain.load([key]), 'chunk')

    Object.assign(this, {
      nodes,
      groups: [],
      merged: [],
      decks: [],
      frame,
      complete: missing.length === 0,
    })
    batcher.tintLevels = view.diagnostics.levels ?? false
    const surroundings = nodes.map((node) => surroundingsOf(terrain, ancestorChunk(node.key, node.level)))
    this.ground = nodes.map((node, index) => {
      const patch = view.ground.patch(node, surroundings[index], detail)
      return batcher.tintLevels ? { ...patch, tint: LEVEL_TINTS[Math.min(4, Math.log2(node.spacing))] } : patch
    })

    this.framesBehind = view.ground.reshaped && this.framesBehind < MOST_FRAMES_BEHIND ? this.framesBehind + 1 : 0
    const options = { ...frame, detail }
    nodes.forEach((node, index) => {
      const group = view.scenery.groupOn(node, surroundings[index], this.behind)
      if (!group) return
      this.groups.push(group)
      if (node.level === 0) this.decks.push(...group.decks)
      this.merged.push(...view.scenery.show(group, node, viewpoint, batcher, options))
    })
  }

  add(standing: Standing): void {
    this.batcher.addIfSeen(standing, this.viewpoint, this.view.quality.detail)
  }

  finish(overlays: Batch[] = []): RenderJob {
    const { world, diagnostics } = this.view
    return {
      camera: this.viewpoint.camera,
      environment: { ...environmentOf(settingsOf(world.content), this.frame.seconds), fog: this.viewpoint.fog },
      shadows: this.shadows(),
      ground: this.ground,
      batches: [...this.merged, ...this.batcher.finish(), ...overlays],
      wireframe: diagnostics.wireframe,
      showAtlases: diagnostics.atlases,
    }
  }

  /** Fetches full detail around a point, however far off the camera is. */
  loadAround(point: Point, radius: number): void {
    const { downloads, world } = this.view
    for (const key of chunksIn(intersectBoxes(boxAround(point, radius), cornersOf(world.terrain.bounds))))
      if (!world.terrain.chunk(key)) downloads.start(key, () => world.terrain.load([key]))
  }

  /** What one stands on there: the ground, or a deck over it. */
  surfaceHeight(x: number, y: number): number {
    let height = nearestKnownHeight(this.view.world.terrain, x, y) ?? 0
    for (const deck of this.decks) if (onDeck(deck, { x, y })) height = Math.max(height, deckHeight(deck))
    return height
  }

  pickGround(ray: Ray): Vec3 | undefined {
    const distance = distanceToGround(this.view.world.terrain, ray)
    return distance === undefined ? undefined : along(ray.origin, ray.direction, distance)
  }

  /** The ground, or a deck before it. */
  pickSurface(ray: Ray): Vec3 | undefined {
    let nearest = distanceToGround(this.view.world.terrain, ray) ?? Infinity
    for (const deck of this.decks) {
      const distance = distanceToHeight(ray, deckHeight(deck)) ?? Infinity
      const [x, y] = along(ray.origin, ray.direction, distance)
      if (distance < nearest && onDeck(deck, { x, y })) nearest = distance
    }
    return nearest === Infinity ? undefined : along(ray.origin, ray.direction, nearest)
  }

  /** The nearest scenery on the ray, whether or not ground hides it. */
  pickScenery(ray: Ray, wanted?: (id: string) => boolean): { id: string; distance: number } | undefined {
    let nearest: { id: string; distance: number } | undefined
    for (const { items } of this.groups)
      for (const item of items)
        for (const standing of item.shapes) {
          const distance = distanceToShape(standing, ray, isRoofless(item, standing, this.frame)) ?? Infinity
          if (distance < (nearest?.distance ?? Infinity) && (wanted?.(item.scenery.id) ?? true))
            nearest = { id: item.scenery.id, distance }
        }
    return nearest
  }

  /** The sphere grows in steps, so that zooming does not make shadows shimmer, and stays put once it holds the world. */
  private shadows(): Shadows {
    const { orbit, axes, size } = this.viewpoint
    const { bounds } = this.view.world.terrain
    const wanted = 14 + orbit.distance * Math.max(1.15, (0.5 * size.width) / size.height)
    const radius = 1.25 ** Math.ceil(Math.log(wanted) / Math.log(1.25))
    const whole = Math.hypot(bounds.width, bounds.height) * 0.6 + 12
    const ahead = along(orbit.target, [axes.forward[0], axes.forward[1], 0], radius * 0.35)
    const sphere = radius < whole ? { centre: ahead, radius } : { centre: this.middleOfWorld(), radius: whole }
    const { shadows } = this.view.quality
    // A texel that is smaller than a pixel has no edge to soften.
    const soft =
      shadows.soft && ((2 * sphere.radius) / shadows.size) * this.viewpoint.pixelsPerMetre(orbit.distance) > 0.7
    return { ...sphere, ...shadows, soft, mayLag: this.behind }
  }

  private middleOfWorld(): Vec3 {
    const { x, y, width, height } = this.view.world.terrain.bounds
    const [east, north] = [x + width / 2, y + height / 2]
    return [east, north, Math.round((nearestKnownHeight(this.view.world.terrain, east, north) ?? 0) / 16) * 16]
  }
}

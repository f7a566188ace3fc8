import type { Batch } from '../render/job'
import type { Rgb } from '../world/colour'
import type { Content, ObjectRef } from '../world/content'
import { chunkBox, intersectBoxes, type Box, type Point } from '../world/coordinates'
import { footprintCentre, footprintTiles, rotate, type PlacedScenery } from '../world/scenery'
import { spawnTraits, type Spawn } from '../world/spawn'
import { Batcher } from './batcher'
import { standEntity } from './entity-shapes'
import type { Label } from './label'
import { Overlays } from './overlays'
import { PERMISSION_COLOURS } from './permission-colours'
import { distanceToShape } from './picking'
import type { SceneProbe } from './scene'
import { baseOf, ONE_TILE, standScenery, type Standing } from './standing'
import { dot, subtract, type Ray } from './vector'

const SELECTED = '#ffc65c'
const POINTER = '#ffffff'
const SPAWN = '#8fd3ff'
const PLAYER_START = '#ffffff'
const GHOST_OPACITY = 0.62
const GHOST_TINT: Rgb = [1.25, 1.4, 1.7]
/** Past this many selected objects, each gets an outline and no more. */
const DETAILED_SELECTION = 8
const MAX_OUTLINES = 400

type LooseScenery = Omit<PlacedScenery, 'id'>

/** What the editor wants seen besides the world. */
export interface EditorMarks {
  content: Content
  sceneryById(id: string): PlacedScenery | undefined
  selection: ObjectRef[]
  hover?: ObjectRef
  brush?: Point & { radius: number }
  ghost?: Point & { collection: ObjectRef['collection']; kind: string; rotation: number }
  box?: Box
  spoke?: [Point, Point]
  peers: {
    client: number
    user: { name: string; colour: string }
    pointer?: Point
    brushRadius?: number
    tool?: string
  }[]
  /** While playing, the creatures themselves are there, and a spawn is only its outline. */
  spawnFigures: boolean
  chunkBorders: boolean
}

/** Makes the batches that the editor adds to a pane's render job, whether that is its own or the game's. */
export class EditorOverlays {
  private readonly batcher: Batcher
  private lines!: Overlays

  constructor(private readonly scene: SceneProbe) {
    this.batcher = new Batcher(scene.view.textures)
  }

  draw(marks: EditorMarks): { batches: Batch[]; labels: Label[] } {
    const { content, selection, hover, brush, ghost, box, spoke } = marks
    const lines = (this.lines = new Overlays(this.scene))
    const labels = [...this.drawSpawns(marks), ...this.drawPeers(marks)]
    if (marks.chunkBorders) this.drawChunkBorders()

    if (hover) this.drawObject(marks, hover, POINTER, false)
    for (const ref of selection.slice(0, MAX_OUTLINES))
      this.drawObject(marks, ref, SELECTED, selection.length <= DETAILED_SELECTION)
    if (ghost?.collection === 'scenery') {
      const scenery = { ...ghost, scale: 1 }
      const kind = content.sceneryKinds.get(ghost.kind)
      this.addGhost(
        standScenery(
          scenery,
          this.scene.view.shapes.of(kind?.renderable),
          baseOf(this.scene.view.world, scenery, kind),
        ),
      )
      this.drawFootprint(content, scenery, POINTER, true)
    } else if (ghost) {
      this.addGhost(this.standSpawn(content, ghost))
      this.drawSpawnBox(content, ghost, POINTER, true)
    }
    if (brush) {
      lines.ring(brush, brush.radius, POINTER)
      lines.ring(brush, brush.radius * 0.04, POINTER, 3)
    }
    if (box) lines.box(box, SELECTED)
    if (spoke) lines.path(spoke, SELECTED)
    return { batches: [...this.batcher.finish(), ...lines.batches()], labels }
  }

  /** The nearest spawn or scenery on the ray that the ground does not hide. */
  pick(content: Content, ray: Ray): ObjectRef | undefined {
    const ground = this.scene.pickGround(ray)
    const scenery = this.scene.pickScenery(ray)
    let nearest = ground ? dot(subtract(ground, ray.origin), ray.direction) + 0.05 : Infinity
    let found: ObjectRef | undefined
    if (scenery && scenery.distance < nearest)
      [nearest, found] = [scenery.distance, { collection: 'scenery', id: scenery.id }]
    for (const [id, spawn] of content.spawns) {
      const { x, y, width, height } = boxOf(content, spawn)
      // Its tiles count too, since a small figure is hard to hit.
      const onItsTiles =
        !found && ground && ground[0] >= x && ground[1] >= y && ground[0] < x + width && ground[1] < y + height
      const distances = this.isNear(spawn)
        ? this.standSpawn(content, spawn).map((standing) => distanceToShape(standing, ray) ?? Infinity)
        : []
      if (onItsTiles || Math.min(...distances) < nearest)
        [nearest, found] = [Math.min(nearest, ...distances), { collection: 'spawns', id }]
    }
    return found
  }

  /** Whether it is in view, and a tile there is large enough to see. */
  private isNear({ x, y }: Point): boolean {
    const { viewpoint } = this.scene
    const z = this.scene.surfaceHeight(x, y)
    return viewpoint.seesSphere(x, y, z, 8) && viewpoint.pixelsPerMetre(viewpoint.distanceTo(x, y, z)) > 2.5
  }

  private drawSpawns({ content, spawnFigures }: EditorMarks): Label[] {
    const labels: Label[] = []
    let outlines = 0
    for (const [id, spawn] of content.spawns) {
      const start = content.entityKinds.get(spawn.kind)?.player
      const near = this.isNear(spawn)
      if (near && outlines++ < MAX_OUTLINES) this.drawSpawnBox(content, spawn, start ? PLAYER_START : SPAWN, false)
      if (!spawnFigures) continue
      if (near) this.addGhost(this.standSpawn(content, spawn), GHOST_TINT)
      const at =
        start &&
        this.scene.viewpoint.project([spawn.x + 0.5, spawn.y + 0.5, this.scene.surfaceHeight(spawn.x, spawn.y) + 2.1])
      if (at) labels.push({ key: `start ${id}`, text: 'Player start', ...at })
    }
    return labels
  }

  private drawPeers({ peers }: EditorMarks): Label[] {
    return peers.flatMap(({ client, user, pointer, brushRadius, tool }) => {
      if (!pointer) return []
      this.lines.ring(pointer, brushRadius ?? 0.4, user.colour, 2.5)
      const at = this.scene.viewpoint.project([
        pointer.x,
        pointer.y,
        this.scene.surfaceHeight(pointer.x, pointer.y) + 0.4,
      ])
      return at
        ? [{ key: `peer ${client}`, text: tool ? `${user.name} · ${tool}` : user.name, colour: user.colour, ...at }]
        : []
    })
  }

  private drawChunkBorders(): void {
    for (const { key, spacing } of this.scene.nodes) {
      const { x, y, width, height } = intersectBoxes(chunkBox(key), this.scene.view.world.terrain.bounds)
      this.lines.path(
        [
          { x, y: y + height },
          { x, y },
          { x: x + width, y },
        ],
        '#ff5cc8',
        1.5,
        spacing * 2,
      )
    }
  }

  private drawObject(
    { content, sceneryById }: EditorMarks,
    { collection, id }: ObjectRef,
    colour: string,
    detailed: boolean,
  ): void {
    const scenery = collection === 'scenery' ? sceneryById(id) : undefined
    const spawn = collection === 'spawns' ? content.spawns.get(id) : undefined
    if (scenery) this.drawFootprint(content, scenery, colour, detailed)
    if (spawn) this.drawSpawnBox(content, spawn, colour, detailed)
  }

  private drawFootprint(content: Content, scenery: LooseScenery, colour: string, withTiles: boolean): void {
    const footprint = content.sceneryKinds.get(scenery.kind)?.footprint ?? ONE_TILE
    const centre = footprintCentre(scenery, footprint)
    const [east, north] = [footprint.width, footprint.height].map((side) => (side * scenery.scale) / 2 + 0.08)
    const corners = [
      { x: -east, y: -north },
      { x: east, y: -north },
      { x: east, y: north },
      { x: -east, y: north },
    ]
    this.lines.outline(
      corners
        .map((corner) => rotate(corner, scenery.rotation))
        .map(({ x, y }) => ({ x: centre.x + x, y: centre.y + y })),
      colour,
      2.5,
    )
    if (withTiles)
      for (const tile of footprintTiles(scenery, footprint)) this.lines.tile(tile, PERMISSION_COLOURS[tile.permission])
  }

  private drawSpawnBox(content: Content, spawn: Spawn, colour: string, withRange: boolean): void {
    const box = boxOf(content, spawn)
    this.lines.box(box, colour, withRange ? 2.5 : 1.5)
    const kind = content.entityKinds.get(spawn.kind)
    const traits = kind && spawnTraits(spawn, kind)
    if (withRange && traits?.behaviour === 'wander' && !traits.player)
      this.lines.ring({ x: box.x + box.width / 2, y: box.y + box.height / 2 }, traits.range + 0.5, SPAWN, 1.5)
  }

  private standSpawn(content: Content, spawn: Spawn): Standing[] {
    const kind = content.entityKinds.get(spawn.kind)
    const { x, y, width, height } = boxOf(content, spawn)
    const pose = { x: x + width / 2, y: y + height / 2, facing: spawn.rotation }
    return standEntity(this.scene, { ...pose, renderable: kind?.renderable, flying: kind?.movement === 'fly' })
  }

  private addGhost(shapes: Standing[], tint?: Rgb): void {
    const { viewpoint, view } = this.scene
    for (const standing of shapes)
      this.batcher.addIfSeen(
        { ...standing, tint: tint ?? standing.tint, opacity: GHOST_OPACITY },
        viewpoint,
        view.quality.detail,
      )
  }
}

function boxOf(content: Content, { kind, x, y }: Spawn): Box {
  const { width = 1, height = 1 } = content.entityKinds.get(kind) ?? {}
  return { x, y, width, height }
}

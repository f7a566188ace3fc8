import type { GameClient } from '../game/client'
import type { Material, RenderJob } from '../render/job'
import { normaliseDegrees } from '../world/scenery'
import { Signal } from '../world/signal'
import { Batcher } from './batcher'
import { standEntity } from './entity-shapes'
import { Figures } from './figures'
import { FollowCamera } from './follow-camera'
import type { PaneInput } from './input'
import type { Interaction } from './interactions'
import type { Label } from './label'
import { Overlays } from './overlays'
import { Scene } from './scene'
import type { PaneSize } from './viewpoint'
import type { WorldView } from './world-view'

export type { Interaction }

/** So that the player is never lost behind a wall or a tree. */
const SHOWS_THROUGH: Material = { unlit: true, transparent: true, overlay: 'where-hidden' }

/** One pane's picture, and the text over it. */
export interface PaneFrame {
  job: RenderJob
  labels: Label[]
}

/** The game as a player sees and steers it. It knows what the server has said, and nothing of spawns or drafts. */
export class GameView {
  readonly scene: Scene
  /** A right click or a long press, in pixels of the pane. The first interaction is what a left click would do. */
  readonly menuRequested = new Signal<{ x: number; y: number; interactions: Interaction[] }>()
  /** `yaw` has changed. */
  readonly turned = new Signal()
  private toldYaw = 0
  private readonly camera: FollowCamera
  private readonly figures = new Figures()
  private readonly silhouette: Batcher
  private seconds = 0

  constructor(
    view: WorldView,
    readonly client: GameClient,
    yaw = 0,
  ) {
    this.scene = new Scene(view)
    this.silhouette = new Batcher(view.textures)
    this.camera = new FollowCamera(yaw)
    this.figures.hear(client.entities)
    client.changed.listen(() => this.figures.hear(client.entities))
  }

  /** The way that the camera looks, in degrees anticlockwise from north. */
  get yaw(): number {
    return normaliseDegrees(this.camera.orbit.yaw)
  }

  faceNorth(): void {
    this.camera.orbit = { ...this.camera.orbit, yaw: 0 }
  }

  pushInput(input: PaneInput): void {
    this.camera.handle(input)
    if (input.type !== 'down' || input.button !== 'left' || !this.scene.viewpoint) return
    const place = this.scene.pickSurface(this.scene.viewpoint.rayThrough(input.x, input.y))
    if (place) void this.client.walkTo(place[0], place[1])
  }

  /** Undefined until the player is in the world. */
  tick(elapsed: number, size: PaneSize): PaneFrame | undefined {
    const { scene, client } = this
    this.seconds += elapsed
    this.figures.advance(elapsed, client.entities)
    const me = this.figures.get(client.self?.id)
    if (!me) return undefined

    this.camera.follow([me.x, me.y, scene.surfaceHeight(me.x, me.y) + 1], elapsed, (x, y) => scene.surfaceHeight(x, y))
    if (this.toldYaw !== (this.toldYaw = this.yaw)) this.turned.emit()
    scene.aim(this.camera.orbit, size)
    scene.begin({ seconds: this.seconds, shelter: me })

    const labels: Label[] = []
    for (const { entity, x, y, facing, walking, presence } of this.figures.all) {
      const shapes = standEntity(scene, { ...entity, x, y, facing, scale: Math.max(0.01, presence) })
      // Each starts its clip somewhere else, so that a pack does not move as one.
      const clip = {
        motion: walking || entity.flying ? 'walk' : 'idle',
        seconds: this.seconds + entity.id * 0.37,
      } as const
      for (const standing of shapes) {
        scene.add({ ...standing, ...clip })
        if (entity === me.entity)
          this.silhouette.addIfSeen(
            { ...standing, ...clip, tint: [2, 2, 2], opacity: 0.5 },
            scene.viewpoint,
            scene.view.quality.detail,
          )
      }
      const at =
        entity.sort === 'player' &&
        shapes[0] &&
        scene.viewpoint.project([x, y, shapes[0].matrix[11] + shapes[0].shape.top + 0.25])
      if (at) labels.push({ key: `entity ${entity.id}`, text: entity.name, ...at })
    }

    const overlays = new Overlays(scene)
    const goal = client.intent?.type === 'walk' && client.intent
    if (goal)
      overlays.ring({ x: goal.x + 0.5, y: goal.y + 0.5 }, 0.36 + 0.05 * Math.sin(this.seconds * 7), '#fff6d8', 3)
    const silhouette = this.silhouette.finish().map((batch) => ({ ...batch, material: SHOWS_THROUGH }))
    return { job: scene.finish([...silhouette, ...overlays.batches()]), labels }
  }
}

import type { GameClient } from '../game/client'
import type { GameEvent } from '../game/protocol'
import type { Material, RenderJob } from '../render/job'
import { normaliseDegrees } from '../world/scenery'
import { Signal } from '../world/signal'
import { Batcher } from './batcher'
import { Figures } from './figures'
import { FollowCamera } from './follow-camera'
import type { PaneInput } from './input'
import type { Interaction } from './interactions'
import type { Label } from './label'
import { castActor, standArrows, type Actor } from './play/actors'
import { Controls, isGameKey } from './play/controls'
import { Drama } from './play/drama'
import { drawGroundMarks } from './play/ground-marks'
import { actionLabel, overheadLabels } from './play/overhead'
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
  readonly menuRequested: Signal<{ x: number; y: number; interactions: Interaction[] }>
  /** `yaw` has changed. */
  readonly turned = new Signal()
  private toldYaw = 0
  private readonly camera: FollowCamera
  private readonly controls: Controls
  private readonly figures = new Figures()
  private readonly drama = new Drama(this.figures)
  private readonly silhouette: Batcher

  constructor(
    view: WorldView,
    readonly client: GameClient,
    yaw = 0,
  ) {
    this.scene = new Scene(view)
    this.silhouette = new Batcher(view.textures)
    this.camera = new FollowCamera(yaw)
    this.controls = new Controls(this.scene, client, this.camera)
    this.menuRequested = this.controls.menuRequested
    const events: GameEvent[] = []
    client.happened.listen((event) => events.push(event))
    client.changed.listen(() => this.hear(events.splice(0)))
    this.hear([])
  }

  /** The way that the camera looks, in degrees anticlockwise from north. */
  get yaw(): number {
    return normaliseDegrees(this.camera.orbit.yaw)
  }

  faceNorth(): void {
    this.camera.faceNorth()
  }

  /** Returns whether it is one of the game's keys. */
  pushInput(input: PaneInput): boolean {
    this.controls.handle(input)
    return isGameKey(input)
  }

  /** Undefined until the player is in the world. */
  tick(elapsed: number, size: PaneSize): PaneFrame | undefined {
    const { scene, client, figures, drama, controls } = this
    controls.advance(elapsed)
    drama.advance(elapsed)
    figures.advance(elapsed, client.entities)
    const me = figures.get(client.self?.id)
    if (!me) return undefined

    this.camera.fit(size)
    this.camera.follow([me.x, me.y, scene.surfaceHeight(me.x, me.y) + 1], elapsed, (x, y) => scene.surfaceHeight(x, y))
    if (this.toldYaw !== (this.toldYaw = this.yaw)) this.turned.emit()
    scene.aim(this.camera.orbit, size)
    scene.begin({ seconds: drama.now, shelter: me })

    const actors = new Map<number, Actor>()
    for (const figure of figures.all) actors.set(figure.entity.id, castActor(scene, figure, drama))
    for (const { shapes } of actors.values()) for (const standing of shapes) scene.add(standing)
    for (const arrow of standArrows(drama, actors)) scene.add(arrow)
    const self = actors.get(me.entity.id)!
    for (const standing of self.shapes)
      this.silhouette.addIfSeen(
        { ...standing, tint: [2, 2, 2], opacity: 0.5 },
        scene.viewpoint,
        scene.view.quality.detail,
      )
    const silhouette = this.silhouette.finish().map((batch) => ({ ...batch, material: SHOWS_THROUGH }))

    controls.actors = actors
    const [{ hover }, { intent }] = [controls, client]
    const hovered = hover?.entity?.id
    const target = intent?.type === 'walk' ? undefined : intent?.target
    return {
      job: scene.finish([...silhouette, ...drawGroundMarks(scene, actors, { hovered, intent, now: drama.now })]),
      labels: [
        ...overheadLabels(scene.viewpoint, actors.values(), drama, { self, hovered, target }),
        // In a talk, the pointer is usually still on the speaker.
        ...(hover && !(hovered && hovered === client.dialogue?.speaker) ? actionLabel(hover, size) : []),
      ],
    }
  }

  private hear(events: GameEvent[]): void {
    const { entities, self, dialogue } = this.client
    this.figures.hear(entities)
    this.drama.hear(events, entities)
    if (self && dialogue) this.figures.turnTo(self.id, dialogue.speaker)
  }
}

import type { GameClient } from '../../game/client'
import type { SeenEntity } from '../../game/protocol'
import type { Point } from '../../world/coordinates'
import { centreOf, distance } from '../../world/polygon'
import { Signal } from '../../world/signal'
import { KEY_TURNS, type FollowCamera } from '../follow-camera'
import type { PaneInput } from '../input'
import { interactionsAt, obviousInteractions, type Interaction } from '../interactions'
import type { Scene } from '../scene'
import type { Actor } from './actors'
import { pickActors } from './pick-actors'
import { Steering, WALK_KEYS } from './steering'

const ACT_KEYS = ['Space', 'KeyE']
/** How far off the nearest thing may be, in tiles, for a key to act on it. */
const KEY_REACH = 10
/** A press that moves no further than this, in pixels, is no drag. */
const SLOP = { mouse: 5, touch: 10 }

type Pixel = Point & { touch?: boolean }

/** What is under a pixel. */
export interface Aim {
  pixel: Pixel
  entity?: SeenEntity
  /** The first is what a click does. */
  interactions: Interaction[]
}

/** With Ctrl or Alt, a key is a shortcut of the browser's or the editor's. */
export function isGameKey(input: PaneInput): boolean {
  if (input.type !== 'key' || input.ctrl || input.alt) return false
  return input.code in WALK_KEYS || input.code in KEY_TURNS || ACT_KEYS.includes(input.code)
}

/** Turns the mouse, fingers and keys into orders, menus and turns of the camera. */
export class Controls {
  readonly menuRequested = new Signal<{ x: number; y: number; interactions: Interaction[] }>()
  /** As they were last drawn, which is what the player aims at. */
  actors: ReadonlyMap<number, Actor> = new Map()
  private readonly steering: Steering
  private pointer?: Pixel
  /** A press that looks around if it moves. Until it does, it is a tap or a right click. */
  private press?: Pixel & { opensMenu: boolean; dragged: boolean }
  private actKeyIsDown = false

  constructor(
    private readonly scene: Scene,
    private readonly client: GameClient,
    private readonly camera: FollowCamera,
  ) {
    this.steering = new Steering(client)
  }

  /** What the mouse is over. A finger does not hover. */
  get hover(): Aim | undefined {
    return this.pointer && !this.press?.dragged ? this.aimAt(this.pointer) : undefined
  }

  advance(seconds: number): void {
    this.steering.advance(seconds, this.camera.orbit.yaw)
  }

  handle(input: PaneInput): void {
    if (input.type === 'key') return this.key(input)
    const { press } = this
    if (input.type === 'move' && press) press.dragged ||= distance(press, input) > SLOP[press.touch ? 'touch' : 'mouse']
    if (input.type !== 'move' || press?.dragged) this.camera.handle(input)

    switch (input.type) {
      case 'down':
        if (input.button === 'left' && !input.touch) this.aimAt(input).interactions[0]?.run()
        else this.press = { ...input, opensMenu: input.button === 'right', dragged: false }
        return this.point(input)
      case 'move':
        return this.point(input)
      case 'hold':
        if (!press?.touch || press.dragged) return
        this.press = undefined
        return this.openMenu(press)
      case 'up':
        this.press = undefined
        if (!press || press.dragged) return
        if (press.opensMenu) this.openMenu(press)
        else if (press.touch) this.aimAt(press).interactions[0]?.run()
        return
      case 'blur':
        this.steering.letGo()
        this.actKeyIsDown = false
        this.press = this.pointer = undefined
        return
      case 'leave':
        this.pointer = undefined
    }
  }

  private point(pixel: Pixel): void {
    this.pointer = pixel.touch ? undefined : pixel
  }

  private key(input: Extract<PaneInput, { type: 'key' }>): void {
    const { code } = input
    // A Mac never says that a key has come up while Cmd is down.
    if (input.ctrl) this.steering.letGo()
    const down = input.down && isGameKey(input)
    this.camera.handle({ ...input, down })
    if (code in WALK_KEYS && this.client.self) this.steering.key(code, down, this.camera.orbit.yaw)
    if (!ACT_KEYS.includes(code)) return
    if (down && !this.actKeyIsDown) this.actOnNearest()
    this.actKeyIsDown = down
  }

  private actOnNearest(): void {
    const { self, entities, dialogue } = this.client
    // In a talk, the nearest is the speaker, and talking again would start it over.
    if (!self || dialogue) return
    const gapTo = (entity: SeenEntity): number => distance(centreOf(self), centreOf(entity)) - entity.width / 2
    const [nearest] = [...entities.values()]
      .filter((entity) => gapTo(entity) <= KEY_REACH)
      .sort((a, b) => gapTo(a) - gapTo(b))
      .flatMap((entity) => obviousInteractions(this.client, entity))
    if (nearest) this.overKeys(nearest).run()
  }

  private openMenu(pixel: Pixel): void {
    const { interactions } = this.aimAt(pixel)
    if (interactions.length > 0) this.menuRequested.emit({ x: pixel.x, y: pixel.y, interactions })
  }

  private aimAt(pixel: Pixel): Aim {
    const { scene, client } = this
    if (!scene.viewpoint || !client.self) return { pixel, interactions: [] }
    const others = [...this.actors.values()].filter(
      ({ figure: { entity } }) => client.entities.has(entity.id) && !entity.dead && entity !== client.self,
    )
    const picked = pickActors(others, scene.viewpoint, pixel)
    const entities = picked.map(({ figure }) => figure.entity)
    // Against the sky there is no ground, and the first interaction must still be a harmless one.
    const [x, y] = scene.pickSurface(scene.viewpoint.rayThrough(pixel.x, pixel.y)) ?? picked[0]?.foot ?? []
    const ground = x === undefined || y === undefined ? undefined : { x, y }
    const interactions = interactionsAt(client, scene.view.world.content.items, entities, ground).map(this.overKeys)
    return { pixel, entity: interactions[0]?.target ?? entities[0], interactions }
  }

  /** An order takes over from keys that are still held. */
  private readonly overKeys = (interaction: Interaction): Interaction => ({
    ...interaction,
    run: () => {
      interaction.run()
      if (this.client.intent) this.steering.yield()
    },
  })
}

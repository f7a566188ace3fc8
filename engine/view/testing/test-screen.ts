import { Game, type Setting } from '../../game/testing/game'
import type { Player } from '../../game/testing/player'
import { builtinModel } from '../../mesh/builtin'
import type { Vec3 } from '../../render/job'
import type { Point } from '../../world/coordinates'
import { centreOf } from '../../world/polygon'
import { boundsOf, chunksOfEveryLevel } from '../../world/testing/snapshots'
import { GameView, type Interaction, type PaneFrame } from '../game-view'
import type { PaneInput, PointerButton } from '../input'
import type { GameLook, Label } from '../label'
import { PANE, placesOf, viewOf } from './test-pane'
import { TestTerrain } from './test-terrain'

const NO_KEYS = { shift: false, ctrl: false, alt: false }
const BOUNDS = boundsOf(24, 12)
/** Shared, as between panes, so that the ground's mesh is made only once. */
const LEVEL_GROUND = viewOf(new TestTerrain(BOUNDS, () => 0).loadNow(chunksOfEveryLevel(BOUNDS)))

/** A real game on level ground, as the player Ada sees and steers it. */
export class TestScreen {
  readonly game: Game
  readonly ada: Player
  readonly view: GameView
  readonly menus: Interaction[][] = []
  frame: PaneFrame

  constructor(drawing: string, { yaw, ...setting }: Setting & { yaw?: number } = {}) {
    this.game = new Game(drawing, setting)
    this.ada = this.game.join('Ada')
    this.view = new GameView(LEVEL_GROUND, this.ada.client, yaw)
    this.view.menuRequested.listen(({ interactions }) => this.menus.push(interactions))
    this.frame = this.view.tick(1, PANE)!
  }

  /** Frames pass, and the game stands still. */
  draw(seconds = 0.02): this {
    this.frame = this.view.tick(seconds, PANE)!
    return this
  }

  /** A frame for each of the game's ticks. */
  watch(seconds: number): this {
    for (let ticks = Math.round(seconds * 10); ticks > 0; ticks--) this.draw(0.1).game.tick()
    return this.draw(0)
  }

  /** Of the foot of something with that name, or of a place. */
  pixelOf(what: string | Point): Point {
    const { x, y } = typeof what === 'string' ? centreOf(this.ada.find(what)) : what
    return this.view.scene.viewpoint.project([x, y, 0])!
  }

  pointer(type: 'down' | 'up' | 'move' | 'hold', pixel: Point, button: PointerButton | 'finger' = 'left'): this {
    const how = button === 'finger' ? { button: 'left', touch: true } : { button }
    this.view.pushInput({ type, ...how, ...pixel, ...NO_KEYS } as PaneInput)
    return this
  }

  click(what: string | Point, button?: PointerButton | 'finger'): this {
    return this.pointer('down', this.pixelOf(what), button).pointer('up', this.pixelOf(what), button)
  }

  key(code: string, down = true): this {
    this.view.pushInput({ type: 'key', code, down })
    return this
  }

  get menu(): string[] | undefined {
    return this.menus.at(-1)?.map(({ verb, name }) => (name ? `${verb} ${name}` : verb))
  }

  labels(look: GameLook): Label[] {
    return this.frame.labels.filter((label) => label.look === look)
  }

  texts(look: GameLook): string[] {
    return this.labels(look).map(({ text }) => text)
  }

  /** Where a part of a built-in model is drawn, silhouettes aside. */
  placesOf(model: string, part = 0): Vec3[] {
    const batches = this.frame.job.batches.filter(({ material }) => !material.overlay)
    return placesOf({ ...this.frame.job, batches }, builtinModel(model)!.parts[part].levels)
  }
}

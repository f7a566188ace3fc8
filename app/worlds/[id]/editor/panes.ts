import { EditorCamera } from '@/engine/view/editor-camera'
import { EditorOverlays } from '@/engine/view/editor/editor-overlays'
import type { PaneFrame } from '@/engine/view/game-view'
import type { PaneInput } from '@/engine/view/input'
import type { Orbit } from '@/engine/view/orbit'
import { isGameKey } from '@/engine/view/play/controls'
import { Scene, type SceneProbe } from '@/engine/view/scene'
import type { PaneSize } from '@/engine/view/viewpoint'
import type { WorldView } from '@/engine/view/world-view'
import type { EmbeddedGame } from './embedded-game'

/** One of the views that share the editor's canvas. */
export interface EditorPane {
  readonly probe: SceneProbe
  readonly overlays: EditorOverlays
  /** Whether its last frame showed movement that will go on. */
  readonly animating: boolean
  frame(seconds: number, size: PaneSize, hideRoofs: boolean): PaneFrame | undefined
  /** Returns whether it used the input. With `toolInHand`, the left button is the tool's. */
  input(input: PaneInput, toolInHand: boolean): boolean
}

export class EditPane implements EditorPane {
  readonly probe: Scene
  readonly overlays: EditorOverlays
  readonly camera: EditorCamera
  animating = false

  constructor(view: WorldView, orbit: Orbit) {
    this.probe = new Scene(view)
    this.overlays = new EditorOverlays(this.probe)
    this.camera = new EditorCamera(this.probe, orbit)
  }

  frame(seconds: number, size: PaneSize, hideRoofs: boolean): PaneFrame {
    const flying = this.camera.tick(seconds)
    this.probe.aim(this.camera.orbit, size)
    this.probe.begin({ seconds: 0, hideRoofs })
    this.animating = flying || this.probe.behind
    return { job: this.probe.finish(), labels: [] }
  }

  input(input: PaneInput): boolean {
    return this.camera.handle(input)
  }
}

export class PlayPane implements EditorPane {
  readonly probe: SceneProbe
  readonly overlays: EditorOverlays
  readonly animating = true

  /** With `watched`, as in a replay, the pointer only looks around. */
  constructor(
    private readonly game: EmbeddedGame,
    private readonly watched: boolean,
  ) {
    this.probe = game.camera
    this.overlays = new EditorOverlays(game.camera)
  }

  frame(seconds: number, size: PaneSize): PaneFrame | undefined {
    return this.game.tick(seconds, size)
  }

  input(input: PaneInput, toolInHand: boolean): boolean {
    const left = 'button' in input && input.button === 'left'
    if (left && toolInHand) return false
    if (left && this.watched && !input.touch) return true
    // Shift makes an editor's shortcut too. A key's release always gets through, or the player would walk on.
    if (input.type === 'key' && input.down && (toolInHand || input.shift) && !input.ctrl) return false
    this.game.pushInput(input)
    // The pointer is not the player's, so the game must not say what a click would do.
    if (toolInHand || this.watched) this.game.pushInput({ type: 'leave' })
    return 'button' in input || (!toolInHand && isGameKey(input))
  }
}

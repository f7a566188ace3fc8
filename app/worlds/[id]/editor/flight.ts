import type { Orbit } from '@/engine/world/orbit'
import type { Editor } from './editor'

/** Glides the editing camera somewhere, unless I move it myself on the way. */
export class Flight {
  private goal?: () => Orbit
  /** Where this last put the camera. */
  private placed?: Orbit

  constructor(private readonly editor: Editor) {}

  /** The goal is asked for in each frame, since the height of far ground is only known once it has been fetched. */
  begin(goal: () => Orbit): void {
    this.goal = goal
    this.placed = this.editor.editPane.camera.orbit
    this.editor.show({ playing: false })
  }

  /** Returns whether the camera is still on its way. */
  tick(seconds: number): boolean {
    const { camera, probe } = this.editor.editPane
    if (!this.goal) return false
    // Nothing has been drawn yet, so the pane has no size.
    if (!probe.viewpoint) return true
    if (camera.orbit === this.placed && !this.editor.shown.playing) {
      const jumps = matchMedia('(prefers-reduced-motion: reduce)').matches
      const moving = camera.approach(this.goal(), jumps ? Infinity : seconds)
      this.placed = camera.orbit
      if (moving || !probe.complete) return true
    }
    this.goal = undefined
    return false
  }
}

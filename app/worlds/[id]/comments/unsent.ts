import type { NewThread } from '@/app/comments/thread-api'
import type { Anchor } from '@/engine/comments/anchor'
import type { Point } from '@/engine/world/coordinates'
import type { Orbit } from '@/engine/world/orbit'
import type { Editor } from '../editor/editor'
import type { EditorPane } from '../editor/panes'
import type { Playtest } from '../editor/playtest'
import { screenshotOf } from './screenshot'

/** A shared playtest drops a request that is over its rate limit. */
const ASK_AGAIN_MS = 2000

/** A thread that is being begun, with what was on screen as its pin went down. */
export class Unsent {
  /** Set if the pin went down in a game. */
  readonly tick?: number
  private readonly camera: Orbit
  private readonly screenshot: Promise<Blob | undefined>
  private readonly playtest?: Playtest
  private readonly recording?: Promise<Uint8Array<ArrayBuffer> | undefined>

  constructor(
    editor: Editor,
    readonly anchor: Anchor,
    readonly pane: EditorPane,
    pixel: Point,
  ) {
    const { playtest, stage, panes } = editor
    this.camera = pane.probe.viewpoint.orbit
    // The words matter more: they are sent even if WebGL is lost just now.
    this.screenshot = screenshotOf(stage, panes.indexOf(pane), pixel, editor.user).catch(() => undefined)
    if (pane !== playtest?.pane) return
    this.playtest = playtest
    this.tick = playtest.controls.report.tick ?? 0
    this.recording = playtest.recording().catch(() => undefined)
  }

  get inGame(): boolean {
    return this.playtest !== undefined
  }

  async parts(withRecording: boolean): Promise<Omit<NewThread, 'id' | 'on' | 'text'>> {
    const { anchor, camera, tick } = this
    const parts = { anchor, camera, screenshot: await this.screenshot }
    if (!this.playtest || !withRecording) return parts
    const timer = setInterval(() => void this.playtest!.recording().catch(() => undefined), ASK_AGAIN_MS)
    const bytes = await this.recording
    clearInterval(timer)
    if (!bytes) throw new Error('The playtest was lost before its recording had arrived. Send this without it.')
    return { ...parts, tick, recording: new Blob([bytes]) }
  }
}

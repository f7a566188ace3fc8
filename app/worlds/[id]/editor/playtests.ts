import { messageOf } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import { TICKS_PER_SECOND } from '@/engine/game/protocol'
import type { Control } from '@/engine/playtest/controls'
import { clampToBox, type Point } from '@/engine/world/coordinates'
import type { Editor } from './editor'
import { Playtest, type Surroundings } from './playtest'

const LEAD_IN_TICKS = 10 * TICKS_PER_SECOND

/** These seldom change, and menus and buttons all over the editor show them. */
const SHOWN_BY_THE_EDITOR = ['pace', 'self', 'players', 'recordingFull', 'visits']

/** Which playtest the editor is in, and the replay that may be open over it. */
export class Playtests {
  /** What the next click in the world is for. */
  picking?: 'teleport' | 'inspect'
  joining = false
  private live?: Playtest
  private replay?: Playtest
  /** Grows with each choice, so that one which takes a while gives way to a later one. */
  private choices = 0

  constructor(
    private readonly editor: Editor,
    closing: AbortSignal,
  ) {
    document.addEventListener('visibilitychange', () => this.holdUnseen(), { signal: closing })
    closing.addEventListener('abort', () => {
      this.choices++
      for (const playtest of [this.live, this.replay]) playtest?.close()
    })
  }

  get current(): Playtest | undefined {
    return this.replay ?? this.live
  }

  get together(): boolean {
    return this.live?.mode === 'shared'
  }

  send(control: Control): void {
    this.current?.controls.send(control)
  }

  /** Starts afresh, at a player start unless a place is given. */
  playSolo(at?: Point): void {
    const { session, user } = this.editor
    this.choose()
    this.enter(Playtest.solo(this.surroundings, session.draft, user.name, at && this.tileAt(at)))
  }

  /** A shared playtest is not mine to start afresh, so there I only move. */
  playFrom(at: Point): void {
    if (!this.together) return this.playSolo(at)
    this.closeReplay()
    this.teleport(at)
  }

  async playTogether(): Promise<void> {
    const stillWanted = this.choose()
    this.joining = true
    this.editor.show({})
    try {
      const playtest = await Playtest.shared(this.surroundings, this.editor.session.info)
      if (stillWanted()) this.enter(playtest)
      else playtest.close()
    } catch (error) {
      toast(`You could not join the shared playtest. ${messageOf(error)}`)
    }
    this.joining = false
    this.editor.show({})
  }

  /**
   * The playtest waits behind it. Given a tick, it begins a little before that. Rejects, and changes nothing, if the
   * bytes are no recording that can be played.
   */
  async openRecording(bytes: Uint8Array<ArrayBuffer>, tick = 0): Promise<void> {
    const stillWanted = this.choose()
    const replay = await Playtest.replay(this.surroundings, bytes)
    if (!stillWanted()) return replay.close()
    this.replay?.close()
    this.replay = replay
    if (tick > LEAD_IN_TICKS) replay.controls.send({ type: 'seek', tick: tick - LEAD_IN_TICKS })
    this.present(replay)
  }

  closeReplay(): void {
    this.replay?.close()
    this.replay = this.picking = undefined
    this.editor.show(this.live ? {} : { playing: false, playBeside: false })
  }

  pick(picking: Playtests['picking']): void {
    this.picking = picking
    this.editor.viewport.lookAgain()
    this.editor.show(picking === 'inspect' ? { rightPanel: true, rightTab: 'playtest' } : {})
  }

  teleport(to: Point): void {
    this.send({ type: 'teleport', to: this.tileAt(to) })
    this.picking = undefined
    this.bringOnScreen()
  }

  /** A creature's id, or a place that is near one. */
  inspect(what: number | Point): void {
    this.send({ type: 'inspect', ...(typeof what === 'number' ? { id: what } : { near: this.tileAt(what) }) })
    this.picking = undefined
    this.editor.show({ rightPanel: true, rightTab: 'playtest' })
  }

  holdUnseen(): void {
    const { playing, playBeside } = this.editor.shown
    const seen = (playing || playBeside) && !document.hidden ? this.current : undefined
    for (const playtest of [this.live, this.replay]) playtest?.hold(playtest !== seen || this.editor.comments.busy)
  }

  private get surroundings(): Surroundings {
    return { view: this.editor.view, yaw: this.editor.mainOrbit.yaw }
  }

  private tileAt({ x, y }: Point): Point {
    return clampToBox({ x: Math.floor(x), y: Math.floor(y) }, this.editor.session.draft.terrain.bounds)
  }

  private choose(): () => boolean {
    const choice = ++this.choices
    return () => choice === this.choices
  }

  private enter(playtest: Playtest): void {
    playtest.controls.carryOver(this.live?.controls.report.self)
    for (const old of [this.live, this.replay]) old?.close()
    this.live = playtest
    this.replay = undefined
    this.present(playtest)
  }

  private present(playtest: Playtest): void {
    const { editor } = this
    playtest.connectionChanged.listen(() => editor.changed.emit())
    playtest.controls.changed.listen((parts) => {
      if (SHOWN_BY_THE_EDITOR.some((name) => name in parts)) editor.changed.emit()
      if ('inspection' in parts || 'sight' in parts) editor.redraw()
    })
    playtest.failed.listen((reason) => {
      toast(`The ${playtest.mode === 'replay' ? 'replay' : 'playtest'} has stopped. ${reason}`)
      if (playtest === this.live) this.live = undefined
      if (playtest === this.replay || !this.replay) this.closeReplay()
    })
    this.picking = undefined
    this.bringOnScreen()
  }

  private bringOnScreen(): void {
    this.editor.show({ playing: !this.editor.shown.playBeside })
  }
}

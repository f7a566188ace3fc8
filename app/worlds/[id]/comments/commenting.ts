import { ThreadApi, type ThreadFilter } from '@/app/comments/thread-api'
import { messageOf } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import type { Anchor } from '@/engine/comments/anchor'
import { Signal } from '@/engine/world/signal'
import type { ThreadSummary } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import type { EditorPane } from '../editor/panes'
import type { Pixel } from '../editor/pane-pointer'
import { flyTo } from './fly-to'
import { Pins } from './pins'
import { Placing } from './placing'
import { followThreadAddress } from './thread-in-address'
import { Unsent } from './unsent'

export interface OpenThread {
  thread: ThreadSummary
  /** With itself, all that share its pin. */
  among: ThreadSummary[]
  /** Whose pin it is beside, if not the main pane's. */
  pane?: EditorPane
}

/** The editor's comments: the pin in hand, the thread that is being begun, and the one that is open. */
export class Commenting {
  readonly changed = new Signal()
  readonly api: ThreadApi
  readonly pins: Pins
  /** Set while a click in the world puts a pin there. */
  placing?: Placing
  unsent?: Unsent
  /** Whether a thread that is begun in a game takes its recording. */
  withRecording = true
  opened?: OpenThread
  /** The panel's. While that is shown, the pins follow it. */
  filter: ThreadFilter

  constructor(
    private readonly editor: Editor,
    closing: AbortSignal,
  ) {
    const { frozen, session, user, workbench } = editor
    const role = frozen ? frozen.role : session.info.role
    this.api = new ThreadApi(session.info.world, user, { guest: !role, moderates: role === 'owner' })
    this.filter = { in: editor.ref, status: 'open', whose: 'anyone', search: '' }
    this.pins = new Pins(editor)
    workbench.changed.listen(() => this.placing && this.set({ placing: undefined }))
    followThreadAddress(this, closing)
  }

  /** A game of one's own waits meanwhile, so that the moment does not pass. */
  get busy(): boolean {
    return this.placing !== undefined || this.unsent !== undefined
  }

  /** Until the thread is sent, each click moves its pin. */
  takePin(): void {
    const begin = (anchor: Anchor, pane: EditorPane, pixel: Pixel): void =>
      this.set({ unsent: new Unsent(this.editor, anchor, pane, pixel) })
    this.editor.playtests.picking = undefined
    this.set({ opened: undefined, withRecording: true, placing: new Placing(this.editor, begin) })
  }

  movePin({ id }: ThreadSummary): void {
    const move = (anchor: Anchor): void => {
      this.set({ placing: undefined })
      this.api.update(id, { anchor }).catch((error: unknown) => toast(messageOf(error)))
    }
    this.set({ placing: new Placing(this.editor, move, 'Click where the pin belongs') })
  }

  attachRecording(withRecording: boolean): void {
    this.set({ withRecording })
  }

  async send(comment: { id: string; text: string }): Promise<void> {
    const unsent = this.unsent!
    const thread = await this.api.begin({
      ...comment,
      on: this.editor.ref,
      ...(await unsent.parts(this.withRecording)),
    })
    if (this.unsent !== unsent) return
    if (!unsent.inGame) return this.open({ thread, among: [thread], pane: unsent.pane })
    this.dismiss()
    toast('Your comment has been sent.')
  }

  open(opened: OpenThread): void {
    this.set({ opened, placing: undefined, unsent: undefined })
  }

  /** Opens it, and takes the camera to where its author's was. */
  visit(thread: ThreadSummary, fly = true): void {
    this.open({ thread, among: [thread] })
    if (fly) flyTo(this.editor, thread)
  }

  /** The open thread has changed. */
  refresh(thread: ThreadSummary): void {
    if (this.opened?.thread.id === thread.id) this.set({ opened: { ...this.opened, thread } })
  }

  /** Plays its recording here, from a little before the thread was begun. */
  async watch({ id, tick }: ThreadSummary): Promise<void> {
    try {
      await this.editor.playtests.openRecording(await this.api.recording(id), tick!)
      this.dismiss()
    } catch (error) {
      toast(`The recording could not be played. ${messageOf(error)}`)
    }
  }

  narrow(change: ThreadFilter): void {
    this.set({ filter: { ...this.filter, ...change } })
  }

  /** Puts away all that is in hand or open. Text that was typed is kept. */
  dismiss(): void {
    this.set({ placing: undefined, unsent: undefined, opened: undefined })
    this.editor.stage.canvas.focus({ preventScroll: true })
  }

  private set(change: Partial<Pick<Commenting, 'placing' | 'unsent' | 'withRecording' | 'opened' | 'filter'>>): void {
    Object.assign(this, change)
    this.changed.emit()
    this.editor.playtests.holdUnseen()
    this.editor.viewport.lookAgain()
  }
}

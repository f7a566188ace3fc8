import { studio } from '@/app/data/studio'
import { watchSteps } from '@/app/guide/watch-steps'
import { IndexedDbStore } from '@/app/local/indexed-db-store'
import { OpenWork } from '@/app/local/open-work'
import { Stage } from '@/app/stage/stage'
import { toast } from '@/app/ui/toasts'
import type { WorldDiff } from '@/engine/build/diff/world-diff'
import { DraftSession } from '@/engine/client/draft-session'
import { MemoryDraftStore } from '@/engine/client/draft-store'
import type { Peer } from '@/engine/draft/presence'
import { Outline } from '@/engine/tools/outline'
import type { ToolName } from '@/engine/tools/tools'
import { noticeWear } from '@/engine/tools/wear-notice'
import { Workbench } from '@/engine/tools/workbench'
import type { EditorMarks } from '@/engine/view/editor/marks'
import type { Orbit } from '@/engine/view/orbit'
import { WorldView } from '@/engine/view/world-view'
import type { ReadBlob } from '@/engine/world/blobs'
import type { CatalogCollection } from '@/engine/world/catalog'
import type { ObjectRef } from '@/engine/world/content'
import type { Point } from '@/engine/world/coordinates'
import { hasRole, type Role } from '@/engine/world/roles'
import { Signal } from '@/engine/world/signal'
import type { ComparisonInfo, MergePreview, SnapshotInfo, UserInfo } from '@/server/api/types'
import type { BranchDialog } from '../branches/branch-dialog'
import { Merging } from '../branches/merging'
import { Commenting } from '../comments/commenting'
import { compare, type CompareDialogState } from '../compare/compare-actions'
import { Comparison } from '../compare/comparison'
import type { HistoryDialog } from '../history/history-actions'
import { Restores } from '../history/restores'
import { LiveProblems } from '../problems/live-problems'
import type { ReviewDialog } from '../reviews/review-actions'
import { announceActivity } from './announce'
import { noticeClaims } from './claim-notices'
import { firstView, rememberView } from './first-view'
import { Flight } from './flight'
import { Following } from './following'
import { openFrozen } from './open-frozen'
import { EditPane, type EditorPane } from './panes'
import type { Playtest } from './playtest'
import { Playtests } from './playtests'
import { recallShown, rememberShown, rememberWorkbench, shareClipboard } from './remembered'
import type { Shown } from './shown'
import { trackAddress } from './track-address'
import { Viewport } from './viewport'
import { visibleWorld } from './visible-world'

export type EditorDialog =
  | { name: 'publish' | 'shortcuts' | 'palette' | 'add' | 'grow' | 'generate' | 'export' | 'playAs' | 'repack' }
  | { name: 'link'; link: string }
  | BranchDialog
  | ReviewDialog
  | { name: 'catalog'; collection?: CatalogCollection; id?: string; line?: string }
  | { name: 'model' | 'ground' | 'import' | 'bringIn'; files?: File[] }
  | HistoryDialog
  | CompareDialogState

/** With the role that the viewer has in its world, if they are of its team. */
export type Frozen = SnapshotInfo & { role?: Role }

export type Renaming = { layer: string } | { object: ObjectRef }

/** One open draft in one tab: its session, tools, panes and playtest. React only draws the panels around it. */
export class Editor {
  /** What is shown, or which dialog is open, has changed. */
  readonly changed = new Signal()
  readonly workbench: Workbench
  readonly view: WorldView
  readonly outline: Outline
  readonly viewport: Viewport
  readonly following = new Following(this)
  readonly comments: Commenting
  readonly flight = new Flight(this)
  readonly stage: Stage
  readonly editPane: EditPane
  readonly readBlob: ReadBlob
  readonly restores: Restores
  readonly problems: LiveProblems
  shown = recallShown()
  /** Whose row in the list of objects is a text field just now. */
  renaming?: Renaming
  dialog?: EditorDialog
  /** Set when what is frozen is the outcome of a merge that is being settled. */
  merging?: Merging
  pointedAt?: EditorMarks['pointedAt']
  /** Set when what is frozen is compared with an older state. */
  comparison?: Comparison
  /** Where in the window the selection's menu is open, and the ground that was clicked. */
  menuAt?: Point & { ground?: Point }
  private topDownPane?: EditPane
  private toolBeforePlaying: ToolName = 'move'
  private readonly closing = new AbortController()
  readonly playtests = new Playtests(this, this.closing.signal)

  private constructor(
    readonly session: DraftSession,
    readonly user: UserInfo,
    orbit: Orbit,
    /** Set when it shows a checkpoint or a release, and not a draft. */
    readonly frozen?: Frozen,
    /** Set when it shows a draft. */
    readonly work?: OpenWork,
  ) {
    const { draft, history, presence, info } = session
    this.readBlob = studio.blobsOf(info.world)
    this.restores = new Restores(session)
    this.workbench = new Workbench(draft, history)
    rememberWorkbench(this.workbench, info.id)
    this.outline = new Outline(draft, this.workbench.layers)
    this.view = new WorldView(visibleWorld(this.workbench), this.readBlob)
    this.viewport = new Viewport(this)
    this.comments = new Commenting(this, this.closing.signal)
    this.editPane = new EditPane(this.view, orbit)
    this.stage = new Stage(
      this.view,
      this.viewport,
      'The world. Tab switches between editing and playing; Shift+Tab leaves.',
    )

    const { workbench } = this
    for (const signal of [draft.changed, presence.changed]) signal.listen(this.stage.invalidate)
    for (const signal of [workbench.changed, workbench.selection.changed, workbench.layers.changed, history.changed])
      signal.listen(this.viewport.lookAgain)
    workbench.notices.listen(toast)
    const followRole = (): void => workbench.setEditable(hasRole(session.info.role, 'author'))
    session.changed.listen(followRole)
    followRole()
    announceActivity(this)
    noticeClaims(workbench)
    noticeWear(workbench)
    shareClipboard(workbench, this.closing.signal)
    this.problems = new LiveProblems(this, this.closing.signal)
    trackAddress(this, this.closing.signal)
    if (!frozen) watchSteps(this)
    this.watchWindow()
  }

  static async open(draftId: string, user: UserInfo): Promise<Editor> {
    const store = await IndexedDbStore.open(user.id, draftId).catch(() => undefined)
    const session = await DraftSession.open({
      studio,
      draft: draftId,
      store: store ?? new MemoryDraftStore(),
      person: user.id,
      WebSocket,
    })
    try {
      const orbit = await firstView(draftId, session.draft)
      return new Editor(session, user, orbit, undefined, new OpenWork(session, user, store))
    } catch (error) {
      session.close()
      throw error
    }
  }

  static async openFrozen(worldId: string, frozen: Frozen, user: UserInfo): Promise<Editor> {
    const session = await openFrozen(worldId, frozen, user)
    return new Editor(session, user, await firstView(worldId, session.draft), frozen)
  }

  /** Names what is open, as the API's `/snapshots/:ref` takes it. */
  get ref(): string {
    return this.frozen?.ref ?? `draft:${this.session.info.id}`
  }

  /** It was opened by a guest link, which reaches one checkpoint and nothing else of the world. */
  get forGuest(): boolean {
    return this.frozen !== undefined && !this.frozen.role && !this.merging
  }

  /** The playtest or the replay that the play pane shows. */
  get playtest(): Playtest | undefined {
    return this.playtests.current
  }

  get panes(): EditorPane[] {
    const { playing, playBeside, topDownBeside } = this.shown
    const panes = [
      playing ? this.playtest?.pane : this.editPane,
      playBeside && this.playtest?.pane,
      topDownBeside && this.topDownPane,
    ]
    return panes.filter((pane) => typeof pane === 'object')
  }

  get peers(): Peer[] {
    return this.session.presence.peers
  }

  /** The main pane's camera, be it the editor's or the game's. */
  get mainOrbit(): Orbit {
    return (this.shown.playing && this.playtest?.pane.probe.viewpoint?.orbit) || this.editPane.camera.orbit
  }

  redraw(): void {
    this.stage.invalidate()
  }

  show(change: Partial<Shown>): void {
    const { workbench } = this
    const before = this.shown
    // The playtest is in one pane at a time.
    const shown = (this.shown = {
      ...before,
      ...(change.playing && { playBeside: false }),
      ...(change.playBeside && { playing: false }),
      ...change,
    })
    if (shown.playing !== before.playing) {
      if (shown.playing) this.toolBeforePlaying = workbench.toolName ?? 'move'
      workbench.chooseTool(shown.playing ? undefined : (workbench.toolName ?? this.toolBeforePlaying))
    }
    if ((shown.playing || shown.playBeside) && !this.playtest) this.playtests.playSolo()
    if (!this.playtest && this.shown.rightTab === 'playtest') this.shown.rightTab = 'inspector'
    this.playtests.holdUnseen()
    if (shown.topDownBeside && !before.topDownBeside)
      this.topDownPane = new EditPane(this.view, { ...this.editPane.camera.orbit, topDown: true })
    this.view.diagnostics = shown
    rememberShown(shown)
    this.changed.emit()
    this.redraw()
  }

  /** Turns the editing cameras to a place on the ground. With no radius to fill the view, they keep their distance. */
  lookAt({ x, y }: Point, radius?: number): void {
    const height = this.editPane.probe.surfaceHeight(x, y)
    for (const pane of [this.editPane, this.topDownPane]) pane?.camera.frame([x, y, height], radius)
    this.moveCamera(this.editPane.camera.orbit)
  }

  moveCamera(orbit: Orbit): void {
    this.editPane.camera.orbit = orbit
    this.viewport.lookAgain()
    this.show({ playing: false })
  }

  rename(renaming: Renaming | undefined): void {
    this.renaming = renaming
    if (renaming) this.outline.find('')
    this.show(renaming ? { leftPanel: true, leftTab: 'objects' } : {})
  }

  beginMerge(source: string, preview: MergePreview): void {
    this.merging = new Merging(this, source, preview, this.closing.signal)
    this.show({ leftPanel: true })
  }

  /** Leaves this view for one that compares two refs. */
  compare(before: string, after: string): Promise<void> {
    return compare(this, before, after)
  }

  beginComparison(changes: Required<ComparisonInfo>, diff: WorldDiff): Comparison {
    this.comparison = new Comparison(this, changes, diff)
    this.show({ leftPanel: true, leftTab: 'changes' })
    return this.comparison
  }

  openDialog(dialog: EditorDialog | undefined): void {
    this.dialog = dialog
    this.changed.emit()
  }

  /** Outlines places on the map. */
  pointAt(pointedAt: Editor['pointedAt']): void {
    this.pointedAt = pointedAt
    this.redraw()
  }

  openMenu(at: Editor['menuAt']): void {
    this.menuAt = at
    this.changed.emit()
  }

  close(): void {
    this.workbench.release()
    rememberView(this.session.info.id, this.editPane.camera.orbit)
    this.closing.abort()
    this.stage.close()
    if (this.work) void this.work.close()
    else this.session.close()
  }

  private watchWindow(): void {
    const { session } = this
    const { signal } = this.closing
    // A dead connection can look open for half a minute. The browser often knows sooner.
    for (const name of ['online', 'offline']) addEventListener(name, () => session.reconnect(), { signal })
    addEventListener('pagehide', () => rememberView(session.info.id, this.editPane.camera.orbit), { signal })
  }
}

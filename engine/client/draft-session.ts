import { encodeNewDraft, loadDocument, type DraftDocument } from '../draft/document'
import { Draft, EditError } from '../draft/draft'
import type { Edit } from '../draft/edit'
import { Fitting } from '../draft/fitting'
import { History } from '../draft/history'
import { madeAgain, type JournalEntry } from '../draft/journal'
import { findLateEdits, type LateEdits } from '../draft/late-edits'
import { Presence } from '../draft/presence'
import { isRecovered } from '../draft/recovered'
import { countRestores } from '../draft/restore-record'
import { SyncLink, type LinkEnd } from '../draft/sync-link'
import type { Snapshot } from '../world/content'
import type { Role } from '../world/roles'
import { Signal } from '../world/signal'
import { Backoff } from './backoff'
import { groundOf, isDamage } from './damage'
import { MemoryDraftStore, type DraftStore } from './draft-store'
import { LocalWork } from './local-work'
import type { Rewound } from './new-epoch'
import { ApiError, OutdatedError, type Studio } from './studio'

export interface DraftInfo {
  id: string
  world: string
  epoch: string
  role: Role
  /** Whoever asked: a person, or a token. */
  you: { id: string; name: string }
}

export type SyncStatus =
  | { state: 'saved' }
  | { state: 'saving'; unsaved: number }
  | { state: 'offline'; unsaved: number }
  /** The studio is too new for this page. Edits go into the journal, for the page that replaces it. */
  | { state: 'outdated'; unsaved: number }
  /** With `edits`, those are set aside and the rest goes on. Without, the studio no longer lets me in. */
  | { state: 'refused'; reason: string; edits?: number; misfit?: boolean }

export interface SessionOptions {
  studio: Studio
  draft: string
  store: DraftStore
  /** Whose store it is. Nothing in it is sent as anyone else. */
  person?: string
  WebSocket: typeof WebSocket
}

const ASK_TIMEOUT_MS = 15_000

const draftPath = (draft: string): string => `/drafts/${encodeURIComponent(draft)}`

/** A browser's tabs share one cookie, so another tab may have signed in as someone else. */
async function fetchInfo({ studio, draft, person }: SessionOptions, signal?: AbortSignal): Promise<DraftInfo> {
  const info = await studio.json<DraftInfo>('GET', draftPath(draft), undefined, signal)
  if (person !== undefined && info.you.id !== person)
    throw new ApiError(401, 'Someone else has signed in on this browser.')
  return info
}

async function fetchState(
  { studio, draft }: SessionOptions,
  signal?: AbortSignal,
): Promise<[epoch: string, state: Uint8Array]> {
  const response = await studio.request('GET', `${draftPath(draft)}/state`, undefined, signal)
  return [response.headers.get('worldloom-epoch') ?? '', new Uint8Array(await response.arrayBuffer())]
}

/** A draft, kept in step with the studio for as long as it is open, through lost connections and refusals. */
export class DraftSession {
  /** The status or the role has changed. */
  readonly changed = new Signal()
  /** Each time that edits of mine have landed on top of a restore that I had not heard of. Whoever tells me takes it out. */
  readonly lateEdits: LateEdits[] = []
  readonly presence = new Presence()
  readonly history: History
  private readonly backoff = new Backoff()
  private link?: SyncLink
  private phase: 'connecting' | 'synced' | 'lost' | 'disconnected' | 'frozen' | 'closed' = 'disconnected'
  private denial?: ApiError
  private outdated = false
  private mustReload = false
  /** Attempts run one after another, and all but the newest give up. */
  private attempts: Promise<void> = Promise.resolve()
  private newestAttempt = new AbortController()

  private constructor(
    private readonly options: SessionOptions,
    private readonly work: LocalWork,
    readonly draft: Draft,
    public info: DraftInfo,
  ) {
    draft.author = info.you
    this.history = new History(draft)
    work.storageChanged.listen(() => this.changed.emit())
    draft.edited.listen(({ edit, update }) => {
      const entry = work.record(edit, update, countRestores(draft.doc))
      this.link?.expectReceipt([entry])
      this.changed.emit()
    })
    // Not while the link is applying it, when an edit of mine would pass for the studio's.
    draft.restored.listen(() => queueMicrotask(() => this.phase === 'synced' && this.landOnTop()))
  }

  /** Resolves with a draft that can be edited, which then connects by itself. */
  static async open(options: SessionOptions): Promise<DraftSession> {
    const info = await fetchInfo(options)
    const work = new LocalWork(options.store, options.studio.worldBlobs(info.world))
    const openDraft = (doc: DraftDocument): Promise<Draft> => Draft.open(doc, groundOf(options.studio, info))
    // A copy that cannot be read is only a cache; the journal is replayed either way.
    const restored = await work
      .restore(info.epoch)
      .then((doc) => doc && openDraft(doc))
      .catch(() => undefined)
    const draft = restored ?? (await openDraft(await work.restart(() => fetchState(options))))
    const session = new DraftSession(options, work, draft, info)
    session.reconnect()
    return session
  }

  /** A snapshot, to be looked at and played as a draft is. It never connects, and nobody may edit it. */
  static async frozen(
    { world, you, ...platform }: Pick<SessionOptions, 'studio' | 'WebSocket'> & Pick<DraftInfo, 'world' | 'you'>,
    snapshot: Snapshot,
  ): Promise<DraftSession> {
    const options = { ...platform, draft: world, store: new MemoryDraftStore() }
    const draft = await Draft.open(loadDocument([encodeNewDraft(snapshot)]), options.studio.blobsOf(world))
    const info = { id: world, world, epoch: '', role: 'reviewer', you } as const
    const session = new DraftSession(
      options,
      new LocalWork(options.store, options.studio.worldBlobs(world)),
      draft,
      info,
    )
    session.phase = 'frozen'
    return session
  }

  get studio(): Studio {
    return this.options.studio
  }

  get status(): SyncStatus {
    const { unsaved, refused } = this.work
    if (this.outdated) return { state: 'outdated', unsaved: unsaved.length }
    if (this.denial) return { state: 'refused', reason: this.denial.message }
    if (refused.length > 0)
      return { state: 'refused', reason: refused[0].refusal!, edits: refused.length, misfit: refused[0].misfit }
    if (this.offline) return { state: 'offline', unsaved: unsaved.length }
    return unsaved.length > 0 ? { state: 'saving', unsaved: unsaved.length } : { state: 'saved' }
  }

  /** Every edit of mine that the studio does not have. */
  get unsavedEdits(): Edit[] {
    return [...this.work.refused, ...this.work.unsaved].map(({ edit }) => edit)
  }

  /** Set while some of them exist only in memory. */
  get storageError(): string | undefined {
    return this.work.storageError
  }

  /** Set when the draft has gone back to an earlier state, until that is dismissed. */
  get rewound(): Rewound | undefined {
    return this.work.rewound
  }

  dismissRewound(): void {
    this.work.rewound = undefined
    this.changed.emit()
  }

  /** For a file: my unsaved edits, from every tab. */
  exportWork(): Promise<JournalEntry[]> {
    return this.work.export()
  }

  /** Drops the connection, if there is one, and tries at once for another. */
  reconnect(): void {
    if (this.phase === 'closed' || this.phase === 'frozen' || this.outdated) return
    this.stop(this.phase === 'lost' ? 'lost' : 'connecting')
    const { signal } = this.newestAttempt
    this.denial = undefined
    this.attempts = this.attempts.then(() => this.connect(signal))
  }

  disconnect(): void {
    if (this.phase !== 'closed') this.stop('disconnected')
  }

  /** Resolves when this copy has all that the studio has. */
  synced(): Promise<void> {
    return this.until(() => this.phase === 'synced' || this.phase === 'frozen')
  }

  /** Resolves when all my edits are committed, however long that takes. Rejects if any was refused. */
  async saved(): Promise<void> {
    await this.until(() => this.work.unsaved.length === 0 && !this.mustReload)
    const [refused] = this.work.refused
    if (refused) throw new Error(`The studio refused an edit. ${refused.refusal}`)
  }

  /** Resolves when nothing is on its way: all is saved, or there is no connection to save it by. */
  async settled(): Promise<void> {
    await this.until(() => this.work.unsaved.length === 0 || this.offline).catch(() => undefined)
  }

  /** Makes the refused edits again. One that no longer fits the draft stays set aside. */
  async retryRefused(): Promise<void> {
    const edits = this.work.refused.map(({ edit }) => edit)
    const fitting = await Fitting.open(this.draft.doc, this.studio.worldBlobs(this.info.world), edits)
    for (const entry of this.work.refused) {
      try {
        if (!isRecovered(this.draft.doc, entry.id)) {
          const misfit = fitting.take(entry.edit)
          if (misfit) throw new EditError(misfit)
          this.draft.apply(madeAgain(entry))
        }
        this.work.forget([entry])
      } catch (error) {
        this.work.refuse([entry], (error as Error).message)
      }
    }
    this.changed.emit()
  }

  discardRefused(): void {
    this.work.forget(this.work.refused)
    this.changed.emit()
  }

  close(): void {
    this.stop('closed')
    this.draft.doc.destroy()
  }

  /** Why the studio has closed the draft, if that is because it is damaged. */
  get damage(): string | undefined {
    return isDamage(this.denial?.message) ? this.denial?.message : undefined
  }

  /** Whether the studio keeps me out only because it does not know who I am. */
  get signedOut(): boolean {
    return this.denial?.status === 401
  }

  get offline(): boolean {
    return !['synced', 'connecting', 'frozen'].includes(this.phase)
  }

  private until(done: () => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        if (done()) resolve()
        else if (this.denial) reject(new Error(this.denial.message))
        else if (this.phase === 'closed') reject(new Error('The draft was closed.'))
        else return
        stopListening()
      }
      const stopListening = this.changed.listen(check)
      check()
    })
  }

  private stop(phase: DraftSession['phase']): void {
    this.newestAttempt.abort()
    this.newestAttempt = new AbortController()
    this.backoff.cancel()
    this.link?.close()
    this.link = undefined
    this.phase = phase
    this.changed.emit()
  }

  /** Asks over HTTP first, because a browser is not told why a socket was refused. */
  private async connect(signal: AbortSignal): Promise<void> {
    if (signal.aborted) return
    const timeout = setTimeout(() => this.onEnd({ kind: 'lost' }), ASK_TIMEOUT_MS)
    try {
      this.info = await fetchInfo(this.options, signal).finally(() => clearTimeout(timeout))
      if (this.mustReload || this.info.epoch !== this.work.epoch || (await this.work.mayHaveArrived())) {
        await this.work.restart(
          () => fetchState(this.options, signal),
          (doc) => this.draft.replace(doc),
        )
        this.mustReload = false
      }
      if (!signal.aborted) this.link = this.openLink()
      this.changed.emit()
    } catch (error) {
      if (signal.aborted) return
      this.outdated = error instanceof OutdatedError
      if (error instanceof ApiError && (error.final || this.outdated)) this.denial = error
      this.onEnd({ kind: 'lost' })
    }
  }

  private openLink(): SyncLink {
    const { doc, terrain } = this.draft
    return new SyncLink({
      url: this.options.studio.socketUrl('/sync'),
      draft: this.options.draft,
      epoch: this.work.epoch,
      protocol: this.studio.page?.protocol,
      doc,
      awareness: this.presence.awarenessFor(doc),
      WebSocket: this.options.WebSocket,
      unsaved: () => this.work.unsaved,
      onSynced: () => {
        this.backoff.succeeded()
        this.phase = 'synced'
        // A bake's blobs may have failed to arrive while offline. If they fail again, the old ground stays.
        terrain.catchUp().catch(() => undefined)
        this.landOnTop()
        void this.sendStrays()
        this.changed.emit()
      },
      onSaved: (entries) => {
        this.work.forget(entries)
        this.changed.emit()
      },
      onEnd: (end) => this.onEnd(end),
    })
  }

  private async sendStrays(): Promise<void> {
    const { link } = this
    for (const stray of await this.work.findStrays())
      if (this.link === link && this.work.takeIn(this.draft.doc, stray)) link?.expectReceipt([stray])
    if (this.phase === 'synced') this.landOnTop()
    this.changed.emit()
  }

  private landOnTop(): void {
    const found = findLateEdits(this.draft, this.work.unsaved)
    if (!found) return
    const { mend, ...late } = found
    for (const change of mend)
      try {
        this.draft.apply([change])
      } catch (error) {
        // My field no longer fits the object as it was restored.
        if (!(error instanceof EditError)) throw error
      }
    this.lateEdits.push(late)
    this.changed.emit()
  }

  private onEnd(end: LinkEnd): void {
    if (end.kind === 'read-only') this.work.refuse(this.work.unsaved, end.reason)
    if (end.kind === 'refused') this.work.refuse(end.entries, end.reason)
    this.mustReload ||= end.kind !== 'lost'
    this.stop(end.kind === 'lost' ? 'lost' : 'connecting')
    if (!this.denial) this.backoff.schedule(() => this.reconnect())
  }
}

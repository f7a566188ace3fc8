import { recall, remember } from '@/app/data/preferences'
import { messageOf } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import type { DraftSession } from '@/engine/client/draft-session'
import { RestoreRequests } from '@/engine/client/restore-requests'
import type { LateEdits } from '@/engine/draft/late-edits'
import { readRestores, type RestoreRecord } from '@/engine/draft/restore-record'
import { Signal } from '@/engine/world/signal'

/** One who opens the draft this soon after a restore is told of it too. */
const NEWS_FOR_MS = 10 * 60_000

/** By draft. A merge is settled in a view of its own, which leaves it here for the draft's undo. */
export const justMerged = new Map<string, string>()

interface Told {
  version: 1
  /** The id of the last restore whose notice was put away. */
  dismissed?: string
  late?: LateEdits
}

/** What this person has to be told of restores, which outlives the page until they have put it away. */
export class Restores {
  readonly changed = new Signal()
  readonly requests: RestoreRequests
  busy = false
  private told: Told
  private arrived = false
  private readonly key: string

  constructor(private readonly session: DraftSession) {
    this.requests = new RestoreRequests(session, toast)
    this.key = `restores ${session.info.you.id} ${session.info.id}`
    this.told = recall<Told>(this.key, (value) => (value as Told | null)?.version === 1) ?? { version: 1 }
    session.draft.restored.listen(() => ((this.arrived = true), this.changed.emit()))
    session.changed.listen(() => this.takeLateEdits())
    this.takeLateEdits()
    const merge = justMerged.get(session.info.id)
    if (merge) this.requests.adopt('Merge', merge)
    justMerged.delete(session.info.id)
  }

  get late(): LateEdits | undefined {
    return this.told.late
  }

  /** The latest restore, while it is news. */
  get news(): RestoreRecord | undefined {
    const latest = readRestores(this.session.draft.doc).at(-1)
    return latest && latest.id !== this.told.dismissed && (this.arrived || Date.now() - latest.at < NEWS_FOR_MS)
      ? latest
      : undefined
  }

  /** The notice that is shown: that of my late edits, if there is one. */
  dismiss(): void {
    this.tell({ version: 1, dismissed: (this.late?.restore ?? this.news)?.id })
  }

  takeBack(id: string): Promise<void> {
    return this.attempt('Nothing was changed.', async () => {
      const { id: made, notes } = await this.requests.takeBack(id)
      if (!made) toast('All that it changed has been changed again since, so nothing was taken back.')
      else notes.forEach(toast)
    })
  }

  /** Brings back the objects that a restore took from under my edits, as I left them. */
  putBackStranded(): Promise<void> {
    const { draft, history } = this.session
    const late = this.late!
    return this.attempt('Nothing was brought back.', async () => {
      // Just after a reload, the stored copy may still be from before the restore, and seem to have the objects.
      if (!this.session.offline) await this.session.synced()
      const missing = late.stranded.filter((object) => !draft.valueOf(object))
      for (const checkpoint of new Set(missing.map((object) => object.checkpoint))) {
        const objects = missing
          .filter((object) => object.checkpoint === checkpoint)
          .map(({ collection, id }) => ({ collection, id }))
        await this.requests.restore(`checkpoint:${checkpoint}`, { objects })
      }
      history.perform('Put my changes back', (gesture) =>
        gesture.change(late.stranded.map(({ collection, id, fields }) => ({ op: 'set', collection, id, fields }))),
      )
      this.tell({ version: 1, dismissed: readRestores(draft.doc).at(-1)?.id })
    })
  }

  private takeLateEdits(): void {
    for (const { restore, stranded } of this.session.lateEdits.splice(0)) {
      // What an earlier notice offered to put back is still to be had.
      const all = [...(this.late?.stranded ?? []), ...stranded]
      const once = new Map(
        all.map((object) => [`${object.collection}/${object.id}/${Object.keys(object.fields)}`, object]),
      )
      this.tell({ ...this.told, late: { restore, stranded: [...once.values()] } })
    }
  }

  private async attempt(failure: string, work: () => Promise<void>): Promise<void> {
    if (this.busy) return
    this.busy = true
    this.changed.emit()
    await work().catch((error: unknown) => toast(`${failure} ${messageOf(error)}`))
    this.busy = false
    this.changed.emit()
  }

  private tell(told: Told): void {
    remember(this.key, (this.told = told))
    this.changed.emit()
  }
}

import type { DraftSession } from '@/engine/client/draft-session'
import type { WorkLabel } from './draft-database'
import type { IndexedDbStore } from './indexed-db-store'

/** The drafts that this tab has open, and closed ones whose edits exist nowhere else. */
export const openWork = new Set<OpenWork>()

function warnIfWorkWouldBeLost(event: Event): void {
  if ([...openWork].some((work) => work.atRisk)) event.preventDefault()
}

/** Looks after an open draft's unsaved edits on the browser's side. */
export class OpenWork {
  label: WorkLabel

  constructor(
    readonly session: DraftSession,
    readonly person: { id: string; name: string; email: string },
    /** With none, the browser's storage is off. */
    private readonly store: IndexedDbStore | undefined,
  ) {
    const { id: draft, world } = session.info
    this.label = { world, draft, title: 'A world', author: person.name, email: person.email }
    openWork.add(this)
    addEventListener('beforeunload', warnIfWorkWouldBeLost)
    // Only once it matters, since Firefox asks the person.
    const stop = session.changed.listen(() => {
      if (!session.offline || session.unsavedEdits.length === 0) return
      stop()
      navigator.storage?.persist().catch(() => undefined)
    })
  }

  /** Whether unsaved edits would outlive this tab. */
  get isStored(): boolean {
    return this.store !== undefined && this.session.storageError === undefined
  }

  get atRisk(): boolean {
    return !this.isStored && this.session.unsavedEdits.length > 0
  }

  name(title: string): void {
    this.label = { ...this.label, title }
    this.store?.writeLabel(this.label).catch(() => undefined)
  }

  /** The page lives on, so edits that are on their way can still arrive. */
  async close(): Promise<void> {
    await this.session.settled()
    this.session.close()
    if (!this.atRisk) openWork.delete(this)
  }
}

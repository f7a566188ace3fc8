import type { JournalEntry } from '../draft/journal'

/** A draft as this device last had it. */
export interface LocalCopy {
  /** New whenever the copy is loaded afresh. A tab that holds an older one may not add to it. */
  generation: string
  epoch: string
  updates: Uint8Array[]
}

/** Where one person's copy of one draft, and their unsaved edits, outlive the page. Several tabs may share it. */
export interface DraftStore {
  readCopy(): Promise<LocalCopy | undefined>
  /** With `whole`, the update is the entire document, and takes the place of those before. */
  addToCopy(generation: string, update: Uint8Array, whole: boolean): Promise<void>
  noteExport(): Promise<void>
  /** Since the copy was last loaded afresh, and by any tab. */
  wasExported(): Promise<boolean>
  /** Oldest first. */
  readJournal(): Promise<JournalEntry[]>
  putEntries(entries: JournalEntry[]): Promise<void>
  removeEntries(ids: string[]): Promise<void>
  /** All or nothing. False if another tab has replayed or saved one of these entries since they were read. */
  replaceCopy(copy: LocalCopy, replayed: JournalEntry[]): Promise<boolean>
}

/** For scripts, and browsers with no storage: unsaved edits last as long as the process. */
export class MemoryDraftStore implements DraftStore {
  private readonly entries = new Map<string, JournalEntry>()

  async readCopy(): Promise<undefined> {}

  async addToCopy(): Promise<void> {}

  async noteExport(): Promise<void> {}

  async wasExported(): Promise<boolean> {
    return false
  }

  async readJournal(): Promise<JournalEntry[]> {
    return [...this.entries.values()]
  }

  async putEntries(entries: JournalEntry[]): Promise<void> {
    for (const entry of entries) this.entries.set(entry.id, entry)
  }

  async removeEntries(ids: string[]): Promise<void> {
    for (const id of ids) this.entries.delete(id)
  }

  async replaceCopy(_copy: LocalCopy, replayed: JournalEntry[]): Promise<boolean> {
    await this.putEntries(replayed)
    return true
  }
}

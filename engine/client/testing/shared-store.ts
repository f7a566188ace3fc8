import type { JournalEntry } from '../../draft/journal'
import type { DraftStore, LocalCopy } from '../draft-store'

/** A store that keeps its copy and that several tabs can share, as a browser's does. */
export class SharedStore implements DraftStore {
  copy?: LocalCopy & { exported?: boolean }
  readonly entries = new Map<string, JournalEntry>()
  full = false

  clear(): void {
    this.copy = undefined
    this.entries.clear()
  }

  async readCopy(): Promise<LocalCopy | undefined> {
    return this.copy && { ...this.copy }
  }

  async addToCopy(generation: string, update: Uint8Array, whole: boolean): Promise<void> {
    this.checkRoom()
    if (this.copy?.generation === generation) this.copy.updates = [...(whole ? [] : this.copy.updates), update]
  }

  async noteExport(): Promise<void> {
    if (this.copy) this.copy.exported = true
  }

  async wasExported(): Promise<boolean> {
    return Boolean(this.copy?.exported)
  }

  async readJournal(): Promise<JournalEntry[]> {
    return [...this.entries.keys()].sort().map((id) => ({ ...this.entries.get(id)! }))
  }

  async putEntries(entries: JournalEntry[]): Promise<void> {
    this.checkRoom()
    for (const entry of entries) this.entries.set(entry.id, entry)
  }

  async removeEntries(ids: string[]): Promise<void> {
    for (const id of ids) this.entries.delete(id)
  }

  async replaceCopy(copy: LocalCopy, replayed: JournalEntry[]): Promise<boolean> {
    this.checkRoom()
    if (replayed.some(({ id, replays }) => this.entries.get(id)?.replays !== replays - 1)) return false
    this.copy = { ...copy }
    for (const entry of replayed) this.entries.set(entry.id, entry)
    return true
  }

  private checkRoom(): void {
    if (this.full) throw new Error('The disk is full.')
  }
}

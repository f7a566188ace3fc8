import { encodeDocument, loadDocument, type DraftDocument } from '../draft/document'
import type { Edit } from '../draft/edit'
import { applyJournal, replayJournal, type JournalEntry } from '../draft/journal'
import { randomId } from '../world/ids'
import type { DraftStore } from './draft-store'

const UPDATES_BETWEEN_COMPACTIONS = 1000

const notRefused = ({ refusal }: JournalEntry): boolean => refusal === undefined

/** This device's copy of a draft and its journal of unsaved edits, in memory and in a store. */
export class LocalWork {
  /** The epoch that the copy belongs to. */
  epoch = ''
  /** Set while unsaved edits exist only in memory. */
  storageError?: string
  private generation = ''
  private entries = new Map<string, JournalEntry>()
  private readonly unstored = new Set<string>()
  private lastOrder = 0

  constructor(
    private readonly store: DraftStore,
    private readonly onStorageError: () => void,
  ) {}

  get unsaved(): JournalEntry[] {
    return [...this.entries.values()].filter(notRefused)
  }

  get refused(): JournalEntry[] {
    return [...this.entries.values()].filter((entry) => !notRefused(entry))
  }

  /** The stored copy with the journal applied, unless there is none that can be used. */
  async restore(epoch: string): Promise<DraftDocument | undefined> {
    const [copy, journal] = await Promise.all([this.store.readCopy(), this.store.readJournal()])
    if (copy?.epoch !== epoch) return undefined
    const doc = loadDocument(copy.updates)
    if (!applyJournal(doc, journal.filter(notRefused))) return undefined
    this.adopt(doc, copy, journal)
    this.attempt(this.store.addToCopy(copy.generation, encodeDocument(doc), true))
    return doc
  }

  /** Starts again from the server's state, and brings the journal along. `swap` runs before any other edit can. */
  async restart(epoch: string, state: Uint8Array, swap?: (doc: DraftDocument) => void): Promise<DraftDocument> {
    for (;;) {
      const before = new Set(this.entries.keys())
      const journal = await this.readWholeJournal()
      const doc = loadDocument([state])
      const replayed = replayJournal(doc, journal.filter(notRefused))
      const copy = { generation: randomId(), epoch, updates: [encodeDocument(doc)] }
      const stored = replayed.filter(({ id }) => !this.unstored.has(id))
      if (!(await this.store.replaceCopy(copy, stored).catch((error: unknown) => (this.failed(error), true)))) continue

      const read = new Set(journal.map(({ id }) => id))
      const meanwhile = this.unsaved.filter(({ id }) => !before.has(id) && !read.has(id))
      this.adopt(doc, copy, [...journal, ...meanwhile, ...replayed])
      this.put(replayJournal(doc, meanwhile))
      swap?.(doc)
      return doc
    }
  }

  record(edit: Edit, update: Uint8Array): JournalEntry {
    this.lastOrder = Math.max(this.lastOrder + 1, Date.now() * 1000)
    const entry = { id: `${this.lastOrder}-${randomId(6)}`, edit, update, replays: 0 }
    this.put([entry])
    return entry
  }

  refuse(entries: JournalEntry[], refusal: string): void {
    this.put(entries.map((entry) => ({ ...entry, refusal })))
  }

  forget(entries: JournalEntry[]): void {
    const ids = entries.map(({ id }) => id)
    for (const id of ids) {
      this.entries.delete(id)
      this.unstored.delete(id)
    }
    if (this.unstored.size === 0) this.storageError = undefined
    if (ids.length > 0) this.attempt(this.store.removeEntries(ids))
  }

  private async readWholeJournal(): Promise<JournalEntry[]> {
    const inMemory = [...this.unstored].map((id) => this.entries.get(id)!)
    const stored = await this.store.readJournal().catch(() => [...this.entries.values()])
    const byId = new Map([...stored, ...inMemory].map((entry) => [entry.id, entry]))
    return [...byId.values()].sort((a, b) => (a.id < b.id ? -1 : 1))
  }

  private adopt(doc: DraftDocument, copy: { generation: string; epoch: string }, journal: JournalEntry[]): void {
    this.epoch = copy.epoch
    this.generation = copy.generation
    this.entries = new Map(journal.map((entry) => [entry.id, entry]))
    // A clock that was set back must not put new edits before old ones.
    for (const { id } of journal) this.lastOrder = Math.max(this.lastOrder, parseInt(id))
    let updates = 0
    doc.on('update', (update: Uint8Array) => {
      const whole = ++updates % UPDATES_BETWEEN_COMPACTIONS === 0
      this.attempt(this.store.addToCopy(this.generation, whole ? encodeDocument(doc) : update, whole))
    })
  }

  private put(entries: JournalEntry[]): void {
    if (entries.length === 0) return
    for (const entry of entries) {
      this.entries.set(entry.id, entry)
      this.unstored.add(entry.id)
    }
    this.store.putEntries(entries).then(
      () => entries.forEach(({ id }) => this.unstored.delete(id)),
      (error: unknown) => this.failed(error),
    )
  }

  /** For writes whose loss costs only a download: the copy is a cache, and a saved entry that stays is sent twice. */
  private attempt(write: Promise<void>): void {
    write.catch(() => undefined)
  }

  private failed(error: unknown): void {
    if (this.unstored.size === 0) return
    this.storageError = error instanceof Error ? error.message : String(error)
    this.onStorageError()
  }
}

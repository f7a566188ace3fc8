import type { DraftStore, LocalCopy } from '@/engine/client/draft-store'
import type { JournalEntry } from '@/engine/draft/journal'
import { DATABASE_VERSION, databaseName, openDatabase, type DraftDatabase, type WorkLabel } from './draft-database'

const format = 1

/** In a database that a newer page has upgraded, it goes on with the journal and leaves the rest alone. */
export class IndexedDbStore implements DraftStore {
  private connection?: Promise<DraftDatabase>
  private closed = false

  private constructor(private readonly name: string) {}

  static async open(person: string, draft: string): Promise<IndexedDbStore> {
    const store = new IndexedDbStore(databaseName(person, draft))
    await store.connect()
    return store
  }

  close(): void {
    this.closed = true
    this.connection?.then(
      (db) => db.close(),
      () => undefined,
    )
  }

  async readLabel(): Promise<WorkLabel | undefined> {
    return (await this.ofMyVersion())?.get('label', 'label')
  }

  async writeLabel(label: WorkLabel): Promise<void> {
    await (await this.ofMyVersion())?.put('label', label, 'label')
  }

  async readCopy(): Promise<LocalCopy | undefined> {
    const tx = (await this.ofMyVersion())?.transaction(['copy', 'updates'])
    if (!tx) return undefined
    const [copy, updates] = await Promise.all([
      tx.objectStore('copy').get('copy'),
      tx.objectStore('updates').getAll(),
      tx.done,
    ])
    return copy && { ...copy, updates }
  }

  async addToCopy(generation: string, update: Uint8Array, whole: boolean): Promise<void> {
    const tx = (await this.ofMyVersion())?.transaction(['copy', 'updates'], 'readwrite')
    if (!tx) return
    const write = async (): Promise<void> => {
      if ((await tx.objectStore('copy').get('copy'))?.generation !== generation) return
      if (whole) await tx.objectStore('updates').clear()
      await tx.objectStore('updates').add(update)
    }
    await Promise.all([write(), tx.done])
  }

  async noteExport(): Promise<void> {
    const tx = (await this.ofMyVersion())?.transaction('copy', 'readwrite')
    const copy = await tx?.store.get('copy')
    if (tx && copy) await Promise.all([tx.store.put({ ...copy, exported: true }, 'copy'), tx.done])
  }

  async wasExported(): Promise<boolean> {
    return Boolean((await (await this.ofMyVersion())?.get('copy', 'copy'))?.exported)
  }

  /** Oldest first. */
  async readEntryIds(): Promise<string[]> {
    return (await this.connect()).getAllKeys('journal')
  }

  async readJournal(): Promise<JournalEntry[]> {
    return (await (await this.connect()).getAll('journal')).filter((entry) => entry.format <= format)
  }

  async putEntries(entries: JournalEntry[]): Promise<void> {
    const tx = (await this.connect()).transaction('journal', 'readwrite')
    const writes = entries.map((entry) => tx.store.put({ ...entry, format }))
    // At once, rather than when the page is next idle: the tab may be closing.
    tx.commit()
    await Promise.all([...writes, tx.done])
  }

  async removeEntries(ids: string[]): Promise<void> {
    const tx = (await this.connect()).transaction('journal', 'readwrite')
    await Promise.all([...ids.map((id) => tx.store.delete(id)), tx.done])
  }

  async replaceCopy({ updates, ...copy }: LocalCopy, replayed: JournalEntry[]): Promise<boolean> {
    const db = await this.connect()
    const keepsCopy = db.version === DATABASE_VERSION
    const tx = db.transaction(keepsCopy ? ['copy', 'updates', 'journal'] : ['journal'], 'readwrite')
    const writeCopy = (): Promise<unknown>[] => [
      tx.objectStore('copy').put(copy, 'copy'),
      tx.objectStore('updates').clear(),
      ...updates.map((update) => tx.objectStore('updates').add(update)),
    ]
    const write = async (): Promise<boolean> => {
      const journal = tx.objectStore('journal')
      const stored = await Promise.all(replayed.map(({ id }) => journal.get(id)))
      if (replayed.some(({ replays }, index) => stored[index]?.replays !== replays - 1)) return false
      await Promise.all([
        ...(keepsCopy ? writeCopy() : []),
        ...replayed.map((entry) => journal.put({ ...entry, format })),
      ])
      return true
    }
    return (await Promise.all([write(), tx.done]))[0]
  }

  /** Again after an upgrade, but never after a deletion: that is a sign-out, and nothing more may be kept. */
  private connect(): Promise<DraftDatabase> {
    if (this.closed) return Promise.reject(new Error('This browser’s copy of the draft has been removed.'))
    return (this.connection ??= openDatabase(this.name, (deleted) => {
      this.closed ||= deleted
      this.connection = undefined
    }).catch((error: unknown) => {
      this.connection = undefined
      throw error
    }))
  }

  private async ofMyVersion(): Promise<DraftDatabase | undefined> {
    const db = await this.connect()
    return db.version === DATABASE_VERSION ? db : undefined
  }
}

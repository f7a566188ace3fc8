import { openDB, type DBSchema, type IDBPDatabase } from 'idb'
import type { DraftStore, LocalCopy } from '@/engine/client/draft-store'
import type { JournalEntry } from '@/engine/draft/journal'

const STORE_VERSION = 1

interface Schema extends DBSchema {
  copy: { key: 'copy'; value: Omit<LocalCopy, 'updates'> }
  updates: { key: number; value: Uint8Array }
  journal: { key: string; value: JournalEntry }
}

/** One database for each person and draft, so that someone else who signs in here never sends my edits as theirs. */
export class IndexedDbStore implements DraftStore {
  private constructor(private readonly db: IDBPDatabase<Schema>) {}

  static async open(userId: string, draftId: string): Promise<IndexedDbStore> {
    const db = await openDB<Schema>(`worldloom/${userId}/${draftId}`, STORE_VERSION, {
      upgrade(created) {
        created.createObjectStore('copy')
        created.createObjectStore('updates', { autoIncrement: true })
        created.createObjectStore('journal', { keyPath: 'id' })
      },
      blocking: () => db.close(),
    })
    return new IndexedDbStore(db)
  }

  async readCopy(): Promise<LocalCopy | undefined> {
    const tx = this.db.transaction(['copy', 'updates'])
    const [copy, updates] = await Promise.all([
      tx.objectStore('copy').get('copy'),
      tx.objectStore('updates').getAll(),
      tx.done,
    ])
    return copy && { ...copy, updates }
  }

  async addToCopy(generation: string, update: Uint8Array, whole: boolean): Promise<void> {
    const tx = this.db.transaction(['copy', 'updates'], 'readwrite')
    const write = async (): Promise<void> => {
      if ((await tx.objectStore('copy').get('copy'))?.generation !== generation) return
      if (whole) await tx.objectStore('updates').clear()
      await tx.objectStore('updates').add(update)
    }
    await Promise.all([write(), tx.done])
  }

  readJournal(): Promise<JournalEntry[]> {
    return this.db.getAll('journal')
  }

  async putEntries(entries: JournalEntry[]): Promise<void> {
    const tx = this.db.transaction('journal', 'readwrite')
    const writes = entries.map((entry) => tx.store.put(entry))
    // At once, rather than when the page is next idle: the tab may be closing.
    tx.commit()
    await Promise.all([...writes, tx.done])
  }

  async removeEntries(ids: string[]): Promise<void> {
    const tx = this.db.transaction('journal', 'readwrite')
    await Promise.all([...ids.map((id) => tx.store.delete(id)), tx.done])
  }

  async replaceCopy({ updates, ...copy }: LocalCopy, replayed: JournalEntry[]): Promise<boolean> {
    const tx = this.db.transaction(['copy', 'updates', 'journal'], 'readwrite')
    const write = async (): Promise<boolean> => {
      const journal = tx.objectStore('journal')
      const stored = await Promise.all(replayed.map(({ id }) => journal.get(id)))
      if (replayed.some(({ replays }, index) => stored[index]?.replays !== replays - 1)) return false
      await Promise.all([
        tx.objectStore('copy').put(copy, 'copy'),
        tx.objectStore('updates').clear(),
        ...updates.map((update) => tx.objectStore('updates').add(update)),
        ...replayed.map((entry) => journal.put(entry)),
      ])
      return true
    }
    return (await Promise.all([write(), tx.done]))[0]
  }
}

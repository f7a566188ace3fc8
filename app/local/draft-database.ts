import { openDB, type DBSchema, type IDBPDatabase } from 'idb'
import type { LocalCopy } from '@/engine/client/draft-store'
import type { JournalEntry } from '@/engine/draft/journal'
import type { WorkFile } from '@/engine/draft/work-file'
import { toast } from '../ui/toasts'

/** A later version may change anything but this: `journal` is keyed by `id`, and each entry names its format. */
export const DATABASE_VERSION = 1

/** What a page needs to name the work when the studio will no longer say. */
export type WorkLabel = WorkFile['origin'] & { email: string }

interface Schema extends DBSchema {
  label: { key: 'label'; value: WorkLabel }
  copy: { key: 'copy'; value: Omit<LocalCopy, 'updates'> & { exported?: boolean } }
  updates: { key: number; value: Uint8Array }
  journal: { key: string; value: JournalEntry & { format: number } }
}

export type DraftDatabase = IDBPDatabase<Schema>

/** One for each person and draft, so that someone else who signs in here never sends my edits as theirs. */
export const databaseName = (person: string, draft: string): string => `worldloom/${person}/${draft}`

export async function listDatabases(): Promise<{ person: string; draft: string }[]> {
  return (await indexedDB.databases()).flatMap(({ name = '' }) => {
    const [product, person, draft] = name.split('/')
    return product === 'worldloom' && draft ? { person, draft } : []
  })
}

/** It closes when another tab would upgrade or delete it. One that a newer page has upgraded is opened as it is. */
export async function openDatabase(name: string, onClosed: (deleted: boolean) => void): Promise<DraftDatabase> {
  const open = async (version?: number): Promise<DraftDatabase> => {
    const db = await openDB<Schema>(name, version, {
      upgrade(created) {
        created.createObjectStore('label')
        created.createObjectStore('copy')
        created.createObjectStore('updates', { autoIncrement: true })
        created.createObjectStore('journal', { keyPath: 'id' })
      },
      blocked: () => toast('An older Worldloom tab is in the way. Close or reload it, and this one will carry on.'),
      blocking(_current, next) {
        db.close()
        onClosed(next === null)
      },
      terminated: () => onClosed(false),
    })
    return db
  }
  return open(DATABASE_VERSION).catch((error: Error) =>
    error.name === 'VersionError' ? open() : Promise.reject(error),
  )
}

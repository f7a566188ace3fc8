import { deleteDB } from 'idb'
import { WORK_FILE_EXTENSION, workFileFormat, type WorkEntry } from '@/engine/draft/work-file'
import { fileTime, saveFile } from '../data/save-file'
import { databaseName, listDatabases, type WorkLabel } from './draft-database'
import { IndexedDbStore } from './indexed-db-store'
import { openWork, type OpenWork } from './open-work'

const SETTLE_MS = 2000

export interface Owner {
  id: string
  email?: string
}

/** One draft's unsaved edits in this browser. */
export interface KeptWork {
  key: string
  label: WorkLabel
  edits: number
  /** Opening the draft would send them. */
  sendable: boolean
  export(): Promise<void>
  discard(): Promise<void>
}

export function saveWorkFile({ email, ...origin }: WorkLabel, entries: WorkEntry[]): void {
  if (entries.length === 0) throw new Error('Everything has been saved, so there is nothing to export.')
  const bytes = workFileFormat.encode({ origin, entries }) as Uint8Array<ArrayBuffer>
  const title = origin.title.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 60)
  saveFile(new Blob([bytes]), `${title}-${fileTime()}${WORK_FILE_EXTENSION}`)
}

async function withStore<T>(person: string, draft: string, act: (store: IndexedDbStore) => Promise<T>): Promise<T> {
  const store = await IndexedDbStore.open(person, draft)
  return act(store).finally(() => store.close())
}

async function stored(owner: Owner, person: string, draft: string): Promise<KeptWork[]> {
  const [ids, found] = await withStore(person, draft, (store) => Promise.all([store.readEntryIds(), store.readLabel()]))
  // An account that a backup lacks comes back with a new id.
  const mine = person === owner.id || (found !== undefined && found.email === owner.email)
  if (ids.length === 0 || !mine) return []
  const label = found ?? { world: draft, draft, title: 'A world', author: '', email: '' }
  const work: KeptWork = {
    key: databaseName(person, draft),
    label,
    edits: ids.length,
    sendable: person === owner.id,
    export: () =>
      withStore(person, draft, async (store) => {
        saveWorkFile(label, await store.readJournal())
        await store.noteExport().catch(() => undefined)
      }),
    // The copy holds those edits too.
    discard: () => deleteDB(databaseName(person, draft)),
  }
  return [work]
}

function inMemory(work: OpenWork): KeptWork {
  const { label, session, person } = work
  return {
    key: databaseName(person.id, label.draft),
    label,
    edits: session.unsavedEdits.length,
    sendable: false,
    export: async () => saveWorkFile(label, await session.exportWork()),
    discard: async () => void openWork.delete(work),
  }
}

/** Edits that are on their way get a moment to arrive first. */
export async function listKeptWork(owner: Owner): Promise<KeptWork[]> {
  const open = [...openWork].filter(({ person }) => person.id === owner.id)
  const settled = Promise.all(open.map(({ session }) => session.settled()))
  await Promise.race([settled, new Promise((resolve) => setTimeout(resolve, SETTLE_MS))])
  const databases = await listDatabases().catch(() => [])
  const found = await Promise.all(databases.map(({ person, draft }) => stored(owner, person, draft).catch(() => [])))
  const all = [...found.flat(), ...open.filter(({ atRisk }) => atRisk).map(inMemory)]
  return [...new Map(all.map((work) => [work.key, work])).values()]
}

import { META, readTerrainRoot } from '../../engine/draft/document'
import { readLandRecord } from '../../engine/draft/land-record'
import type { Hash } from '../../engine/world/blobs'
import { COLLECTION_NAMES } from '../../engine/world/content'
import { loadLog } from '../damage/read-rows'
import { findBlob } from '../database/blob-store'
import type { Database } from '../database/database'
import type { Draft } from '../database/generated/client'
import { hashesIn, linksOf, type Links } from './blob-links'

interface Holder {
  columns: string[]
  /** The table that says which world a row is of, if its own does not. */
  via?: { table: string; key: string }
}

const OF_REVIEW = { table: 'Review', key: 'reviewId' }

/** By table, the columns that hold a blob's hash. A thread's screenshot and recording are in its row, and name no blob. */
export const HOLDERS: Record<string, Holder> = {
  Checkpoint: { columns: ['snapshot'] },
  DeletedBranch: { columns: ['snapshot'] },
  FolderBase: { columns: ['snapshot'] },
  GuestLink: { columns: ['snapshot'], via: OF_REVIEW },
  LineageStep: { columns: ['fromSnapshot', 'before', 'after'] },
  Publication: { columns: ['snapshot'] },
  Release: { columns: ['hash', 'snapshot'] },
  Restore: { columns: ['before', 'after'], via: { table: 'Activity', key: 'id' } },
  ReviewEvent: { columns: ['snapshot'], via: OF_REVIEW },
  Thread: { columns: ['snapshot'] },
}

/** One statement, so that a hash that moves from one table to another is seen in either. */
const HELD_HASHES = Object.entries(HOLDERS)
  .flatMap(([table, { columns, via }]) => {
    const joined = via ? `JOIN "${via.table}" parent ON parent.id = holder."${via.key}"` : ''
    return columns.map(
      (column) => `SELECT holder."${column}" AS hash FROM "${table}" holder ${joined} WHERE "worldId" = $1`,
    )
  })
  .join(' UNION ')

async function linksOfDraft(db: Database, { id, name, damage }: Draft): Promise<Links> {
  if (damage) throw new Error(`“${name}” is damaged. ${damage}`)
  const { doc } = await loadLog(db, id)
  const { done, undone } = readLandRecord(doc)
  const steps = [...done, ...undone].flatMap(({ before, after, objects }) => [before.root, after.root, objects])
  const mentions = [META, ...COLLECTION_NAMES].flatMap((name) => hashesIn(doc.getMap(name).toJSON()))
  return { parts: [readTerrainRoot(doc), ...steps], mentions }
}

/** Every blob that anything of a world's leads to. It throws if some of the way cannot be read. */
export async function neededBlobs(db: Database, worldId: string): Promise<Set<Hash>> {
  const needed = new Set<Hash>()
  const [toRead, required] = [new Set<Hash>(), new Set<Hash>()]
  function follow({ parts = [], leaves = [], mentions = [] }: Links): void {
    for (const hash of parts) for (const set of [toRead, required]) set.add(hash)
    for (const hash of mentions) toRead.add(hash)
    for (const hash of leaves) needed.add(hash)
  }

  for (const draft of await db.draft.findMany({ where: { worldId } })) follow(await linksOfDraft(db, draft))
  follow({ parts: (await db.$queryRawUnsafe<{ hash: Hash }[]>(HELD_HASHES, worldId)).map(({ hash }) => hash) })
  // A set's iterator reaches what is added on the way.
  for (const hash of toRead) {
    const bytes = await findBlob(db, worldId, hash)
    if (!bytes) continue
    follow(linksOf(hash, bytes))
    needed.add(hash)
  }
  for (const hash of required) if (!needed.has(hash)) throw new Error(`Blob ${hash} is missing.`)
  return needed
}

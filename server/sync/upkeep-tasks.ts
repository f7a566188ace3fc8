import { FormatError } from '../../engine/world/binary'
import type { Database } from '../database/database'
import { StaleDraftError, type DraftRef } from './draft-log'
import { Mirror } from './mirror'

/** One room's draft. Its id is also the one under which that room holds the terrain's lease. */
export interface MirrorRef {
  id: string
  draft: DraftRef
}

/** An error's class does not cross between threads, so the two that a room acts on come as data. */
export type UpkeepResult<T> = { done: T } | { stale: true } | { damage: string }

const mirrors = new Map<string, Mirror>()

function onMirror<Args extends unknown[], T>(work: (mirror: Mirror, ...args: Args) => Promise<T>) {
  return async (db: Database, { id, draft }: MirrorRef, ...args: Args): Promise<UpkeepResult<T>> => {
    const mirror = mirrors.get(id) ?? new Mirror(db, draft, id)
    mirrors.set(id, mirror)
    try {
      return { done: await work(mirror, ...args) }
    } catch (error) {
      if (error instanceof StaleDraftError) return { stale: true }
      if (error instanceof FormatError) return { damage: error.message }
      throw error
    }
  }
}

/** These have a thread of their own: a bake must hold up no author, and wait for no import or build. */
export const UPKEEP_TASKS = {
  bakeDraft: onMirror((mirror) => mirror.bake()),
  beginRewrite: onMirror((mirror) => mirror.beginRewrite()),
  readDraftMeta: onMirror((mirror) => mirror.readMeta()),
  compactDraft: onMirror((mirror, when: Parameters<Mirror['compact']>[0]) => mirror.compact(when)),
  /** Resolves with whether there was one. */
  dropMirror: async (_db: Database, id: string): Promise<boolean> => mirrors.delete(id),
}

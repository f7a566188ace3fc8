import type { Database } from '../database/database'
import { CommittedDraft, type UpkeepServices } from '../sync/committed-draft'
import { UPKEEP_TASKS } from '../sync/upkeep-tasks'

/** Does a node's upkeep on this thread. */
export function upkeepHere(db: Database): UpkeepServices {
  const tasks = UPKEEP_TASKS as Record<string, (...args: never[]) => unknown>
  const run = (name: string, ...args: never[]) => tasks[name](db as never, ...args)
  return { db, upkeep: { run } as UpkeepServices['upkeep'] }
}

/** As another node's, with nobody in its room. */
export async function committedDraftOf(db: Database, id: string): Promise<CommittedDraft> {
  return new CommittedDraft(upkeepHere(db), await db.draft.findUniqueOrThrow({ where: { id } }), async () => undefined)
}

import { withPlace } from '../../engine/world/activity-words'
import type { Hash } from '../../engine/world/blobs'
import type { Principal } from '../accounts/gate'
import { snapshotDraft } from '../history/checkpoints'
import { replaceContent } from '../history/replace-content'
import { findDraft } from '../history/snapshot-refs'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { describeClashes, type Preference } from './clashes'

export interface Pulled {
  /** The world's. */
  name: string
  /** The draft as it stands: what the folder's next push names as its base. */
  snapshot: Hash
}

export interface Pushed {
  /** The folder as it was sent: what its next push names as its base. */
  snapshot: Hash
  /** What changed in the draft, or null if nothing did. */
  changes: string | null
  warnings: string[]
}

async function keepBase({ db }: Services, worldId: string, snapshot: Hash): Promise<void> {
  await db.folderBase.createMany({ data: { worldId, snapshot }, skipDuplicates: true })
}

export async function pull(services: Services, worldId: string, draftId?: string): Promise<Pulled> {
  const snapshot = await snapshotDraft(services, await findDraft(services, worldId, draftId))
  await keepBase(services, worldId, snapshot)
  return { name: (await services.db.world.findUniqueOrThrow({ where: { id: worldId } })).name, snapshot }
}

/** Brings in only what the folder has changed since its base, so that others' newer work stays. */
export async function push(
  services: Services,
  by: Principal,
  worldId: string,
  { zip, base, draft: draftId, prefer }: { zip: Uint8Array; base: Hash; draft?: string; prefer?: Preference },
): Promise<Pushed> {
  const { db, background } = services
  const draft = await findDraft(services, worldId, draftId)
  if ((await db.folderBase.count({ where: { worldId, snapshot: base } })) === 0)
    throw new HttpError(
      409,
      'The folder’s base was not pulled from this world. Pull into an empty folder, and make the changes there.',
    )
  const { hash: theirs, warnings } = await services.importing.run('snapshotOfFolder', worldId, zip)
  await keepBase(services, worldId, theirs)

  let changes: string | undefined
  const replaced = await replaceContent(services, draft, by, async (ours) => {
    const otherwise = prefer && (prefer === 'studio' ? 'ours' : 'theirs')
    const { overlaps, summary, notes, result } = await background.run(
      'merge',
      worldId,
      { base, ours, theirs },
      { otherwise },
    )
    if (overlaps.length > 0 && !prefer) throw new HttpError(409, describeClashes('pushed', overlaps))
    warnings.push(...notes)
    changes = summary?.description ?? `${overlaps.length} changed in both, and taken from the folder`
    return {
      snapshot: result,
      checkpoint: { name: 'Before a folder was pushed', reason: 'import' },
      text: 'pushed a world folder',
      subject: 'the push of a world folder',
      places: [...(summary?.places ?? []), ...overlaps.flatMap(({ box }) => box ?? [])].reduce(withPlace, []),
    }
  })
  return { snapshot: theirs, changes: replaced ? changes! : null, warnings }
}

import type { ReadBlob } from '../world/blobs'
import { ApiError, DAMAGED, type Studio } from './studio'

const INSPECT_AT_MOST_EVERY_MS = 60_000
/** What the studio answers for a blob that is missing, and for one that is corrupt. */
const BAD_BLOB = [404, 422]

export interface Inspection {
  /** The cause, in words. */
  damage: string | null
  /** Only its ground is damaged, so it can be recovered with no checkpoint. */
  mendable: boolean
}

const OPENING = 'This draft is damaged.'

export const damagedDraftMessage = (damage: string): string => `${OPENING} ${damage}`
export const isDamage = (message?: string): boolean => message?.startsWith(OPENING) ?? false

export const inspect = (studio: Studio, world: string, draft: string): Promise<Inspection> =>
  studio.json('POST', `/worlds/${encodeURIComponent(world)}/inspections`, { draft })

/** Reads a draft's terrain. Only its reader knows that a bad blob is that draft's, so it has the studio look. */
export function groundOf(studio: Studio, { id, world }: { id: string; world: string }): ReadBlob {
  const read = studio.blobsOf(world)
  let last: { at: number; damage: Promise<string | null> } | undefined
  return (hash) =>
    read(hash).catch(async (error: unknown) => {
      if (!(error instanceof ApiError && BAD_BLOB.includes(error.status))) throw error
      if (!last || Date.now() - last.at > INSPECT_AT_MOST_EVERY_MS)
        last = {
          at: Date.now(),
          damage: inspect(studio, world, id).then(
            ({ damage }) => damage,
            () => null,
          ),
        }
      const damage = await last.damage
      throw damage ? new ApiError(DAMAGED, damagedDraftMessage(damage)) : error
    })
}

import type { Hash } from '../../world/blobs'
import { planMerge, settleMerge, type Blobs } from '../merge/merge'
import { listOfFew } from './list-of-few'

export interface TakingBack {
  /** The draft on either side of what is taken back. */
  before: Hash
  after: Hash
  present: Hash
}

/**
 * Merges the way back, from `after` to `before`, into the present. Later work wins wherever the two overlap, but for
 * heights: later strokes ride on the ground that comes back, since keeping their heights would leave a step around them.
 */
export async function takeBack(
  { before, after, present }: TakingBack,
  blobs: Blobs,
): Promise<{ snapshot: Hash; notes: string[] }> {
  if (present === after) return { snapshot: before, notes: [] }
  const plan = await planMerge({ base: after, ours: present, theirs: before }, blobs)
  const added = new Set(plan.overlaps.filter(({ kind }) => kind === 'heights').map(({ id }) => id))
  const kept = plan.overlaps.filter(({ id }) => !added.has(id)).map(({ title }) => title)
  return {
    snapshot: await settleMerge(plan, (id) => (added.has(id) ? 'both' : 'ours'), blobs),
    notes: [...(kept.length > 0 ? [`Edited since, and left as it is now: ${listOfFew(kept)}.`] : []), ...plan.notes],
  }
}

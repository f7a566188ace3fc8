import type { Changes } from '../../engine/build/diff/changes'
import type { Hash } from '../../engine/world/blobs'
import type { Services } from '../services'

/** How one snapshot differs from another, or from an empty world. */
export function changesBetween(
  { background }: Services,
  worldId: string,
  before: Hash | undefined,
  after: Hash,
): Promise<Changes> {
  return background.run('changes', worldId, before, after)
}

import type { Box } from '../../world/coordinates'
import type { StoredSnapshot } from '../stored-snapshot'
import { findChanges, type KeptWorlds } from './find-changes'

export interface ChangeSummary {
  description: string
  places: Box[]
}

export async function summariseChanges(
  before: StoredSnapshot,
  after: StoredSnapshot,
  kept?: KeptWorlds,
): Promise<ChangeSummary> {
  const { description, places } = await findChanges(before, after, kept)
  return { description, places: places.map(({ x, y, width, height }) => ({ x, y, width, height })) }
}

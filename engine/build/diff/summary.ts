import { chunkBox, type Box } from '../../world/coordinates'
import { terrainOf } from '../restore/restore-ground'
import { changedChunks, changedObjects } from '../snapshot-changes'
import type { StoredSnapshot } from '../stored-snapshot'

export interface ChangeSummary {
  description: string
  places: Box[]
}

export async function summariseChanges(before: StoredSnapshot, after: StoredSnapshot): Promise<ChangeSummary> {
  const chunks = await changedChunks(await terrainOf(before), await terrainOf(after))
  const objects = await changedObjects(before, after)
  return {
    description: `${chunks.length} chunks of ground and ${objects.length} objects changed.`,
    places: chunks.map(chunkBox),
  }
}

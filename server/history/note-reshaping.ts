import type { ReshapeRequest } from '../../engine/draft/reshape'
import type { Box } from '../../engine/world/coordinates'
import type { Queries } from '../database/database'
import type { Services } from '../services'
import type { DraftRef } from '../sync/draft-log'
import { recordDeed, type Author } from './activity-log'
import { recordCheckpoint, snapshotForCheckpoint } from './checkpoints'

const WORDS: Record<ReshapeRequest['kind'], { text: string; checkpoint?: string }> = {
  grow: { text: 'grew the world', checkpoint: 'Before growing the world' },
  generate: { text: 'generated the terrain again', checkpoint: 'Before generating the terrain' },
  undo: { text: 'took back new land' },
  redo: { text: 'put new land back' },
}

/** Call before the land changes. What it resolves with must commit with the change: a checkpoint, and an entry in the timeline. */
export async function noteReshaping(
  services: Services,
  draft: DraftRef,
  by: Author,
  kind: ReshapeRequest['kind'],
): Promise<(tx: Queries, bounds: Box) => Promise<unknown>> {
  const { text, checkpoint: name } = WORDS[kind]
  const before = name && { name, ...(await snapshotForCheckpoint(services, draft)) }
  return async (tx, bounds) => {
    if (before) await recordCheckpoint(tx, draft, before.snapshot, { ...before, reason: 'generation', by })
    return recordDeed(tx, draft, { by, text, places: [bounds] })
  }
}

import type { Box } from '../../engine/world/coordinates'

export type { CheckpointInfo } from '../../engine/client/restore-requests'
import type { CheckpointInfo } from '../../engine/client/restore-requests'

/** One author's spell of work, or one thing that the studio did for them. */
export interface ActivityInfo {
  id: string
  author: { id: string; name: string }
  /** Follows the name, such as `raised ground and placed 12 oaks`. */
  text: string
  places: Box[]
  createdAt: string
  endedAt: string
  /** Set if it can be taken back, by this id: a restore, a merge or a take-back. `undoes` is true of the last. */
  restore?: { takenBack: boolean; undoes: boolean }
}

export type TimelineEntry = ({ type: 'checkpoint' } & CheckpointInfo) | ({ type: 'activity' } & ActivityInfo)

export interface TimelinePage {
  /** Newest first. */
  entries: TimelineEntry[]
  /** The `before` of the next page, if there is one. */
  next: string | null
}

export interface RestorePreview {
  /** What would change, in one line. Null if nothing would. */
  description: string | null
  notes: string[]
}

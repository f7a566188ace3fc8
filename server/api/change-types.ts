import type { Changes } from '../../engine/build/diff/changes'
import type { SnapshotInfo } from './types'

export type { ChangedPlace, Changes, EntryChange, FieldChange, ObjectChange } from '../../engine/build/diff/changes'

/** With the exact states that were compared, since a draft moves on. */
export interface ComparisonInfo extends Changes {
  before?: SnapshotInfo
  after: SnapshotInfo
}

export interface BranchInfo {
  /** Its draft's. */
  id: string
  name: string
  /** The id of the draft that it was branched from, which may have been deleted since. */
  from: string
  author: string
  createdAt: string
  editedAt: string
  /** When it was last merged into the draft that it came from or the main draft, unless that was taken back. */
  mergedAt: string | null
}

export interface DeletedBranchInfo {
  id: string
  name: string
  deletedBy: string
  deletedAt: string
}

export type { MergeInfo, MergePreview, MergeRequest } from '../../engine/client/merging'

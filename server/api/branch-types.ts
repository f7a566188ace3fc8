export interface BranchInfo {
  /** Its draft's. */
  id: string
  name: string
  /** The id of the draft that it was branched from, which may have been deleted since. */
  from: string
  author: string
  createdAt: string
  editedAt: string
}

export interface DeletedBranchInfo {
  id: string
  name: string
  deletedBy: string
  deletedAt: string
}

export type { MergeInfo, MergePreview, MergeRequest } from '../../engine/client/merging'

import type { BranchInfo } from '@/server/api/types'

export type BranchDialog =
  /** From what is open, unless told. */
  | { name: 'newBranch'; from?: { ref: string; label: string } }
  | { name: 'renameBranch' | 'deleteBranch'; branch: BranchInfo }
  | { name: 'drafts' | 'merge' }

import type { SnapshotInfo } from './types'

export type ReviewState = 'waiting' | 'changes' | 'approved' | 'merged' | 'published' | 'closed'
/** `done` is merged or published. */
export type ReviewGroup = 'open' | 'done' | 'closed'

export interface ReviewerInfo {
  id: string
  name: string
  /** On the content of the newest round. */
  verdict: 'approval' | 'changes' | null
  asked: boolean
}

export interface ReviewSummary {
  number: number
  title: string
  state: ReviewState
  author: { id: string; name: string }
  draft: { id: string; name: string; exists: boolean }
  /** The newest round's content. */
  snapshot: string
  /** Counts from 1, and grows with each update. */
  round: number
  reviewers: ReviewerInfo[]
  createdAt: string
}

export interface ReviewList {
  reviews: ReviewSummary[]
  counts: Record<ReviewGroup, number>
  /** For `before`, if there are more. */
  next: number | null
}

export interface ReviewEventInfo {
  kind: 'request' | 'approval' | 'changes' | 'close' | 'reopen' | 'merge' | 'release'
  round: number
  by: string
  /** For a merge, the draft that it went into; for a release, its version. */
  note: string
  at: string
  /** A verdict that no longer counts. */
  lapsed?: boolean
  /** A merge that took the branch as it stood some time after that round. */
  withLaterEdits?: boolean
  /** The id of the draft that a merge went into, if that still exists. */
  into?: string
}

/** Something to compare a review's checkpoint with. */
export interface Baseline {
  kind: 'live' | 'release' | 'branch' | 'checkpoint' | 'round'
  ref: string
  label: string
}

export interface ReviewInfo extends ReviewSummary {
  description: string
  /** The newest round's. */
  checkpoint: SnapshotInfo & { id: string }
  /** The most telling first. */
  baselines: Baseline[]
  /** The earlier round that the asker looked at last. */
  lastLooked: (Baseline & { round: number }) | null
  /** The ids of those who asked for a review of this content, and so cannot approve it. */
  requesters: string[]
  /** Why the asker can give no verdict, if so. */
  noVerdict: string | null
  events: ReviewEventInfo[]
}

export interface GuestLinkInfo {
  id: string
  name: string
  round: number
  maker: string
  expiresAt: string
  guests: string[]
}

/** What the holder of a guest link is told. */
export interface GuestVisit {
  world: { id: string; name: string }
  title: string
  description: string
  invitedBy: string
  expiresAt: string
  /** Set for a member of the world, who needs no link. */
  review?: number
  /** Set once they have given a name. */
  guest?: { id: string; name: string; checkpoint: SnapshotInfo }
}

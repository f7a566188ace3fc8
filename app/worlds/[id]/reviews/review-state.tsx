import {
  CircleCheck,
  CircleDashed,
  CircleX,
  GitMerge,
  GitPullRequest,
  GitPullRequestClosed,
  Rocket,
  type LucideIcon,
} from 'lucide-react'
import type { ReactNode } from 'react'
import type { Baseline, ReviewerInfo, ReviewInfo, ReviewState } from '@/server/api/types'

export interface Look {
  label: string
  icon: LucideIcon
  colour: string
}

export const STATES: Record<ReviewState, Look> = {
  waiting: { label: 'Waiting for review', icon: GitPullRequest, colour: 'text-accent' },
  changes: { label: 'Changes asked for', icon: CircleX, colour: 'text-bad' },
  approved: { label: 'Approved', icon: CircleCheck, colour: 'text-good' },
  merged: { label: 'Merged', icon: GitMerge, colour: 'text-violet-300' },
  published: { label: 'Published', icon: Rocket, colour: 'text-violet-300' },
  closed: { label: 'Closed', icon: GitPullRequestClosed, colour: 'text-muted' },
}

export const isOpen = (state: ReviewState): boolean => ['waiting', 'changes', 'approved'].includes(state)

const AWAITED: Look = { label: 'Not yet', icon: CircleDashed, colour: 'text-muted' }

export const lookOfVerdict = ({ verdict }: ReviewerInfo): Look =>
  verdict ? STATES[verdict === 'approval' ? 'approved' : 'changes'] : AWAITED

/** Someone who has yet to judge an update begins with what has changed since they looked. */
export function firstBaseline(
  { baselines, lastLooked, noVerdict, reviewers }: ReviewInfo,
  userId: string,
): Baseline | undefined {
  const awaited = !noVerdict && !reviewers.some(({ id, verdict }) => id === userId && verdict)
  return (awaited && lastLooked) || baselines.at(0)
}

export function StatePill({ state }: { state: ReviewState }): ReactNode {
  const { label, icon: Icon, colour } = STATES[state]
  return (
    <span
      role="status"
      aria-label="State"
      className={`inline-flex h-6.5 shrink-0 items-center gap-1.5 rounded-full bg-current/12 px-2.5 font-medium ${colour}`}
    >
      <Icon size={14} /> {label}
    </span>
  )
}

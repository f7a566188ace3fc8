import { ChevronRight, CircleCheck, CircleX, TriangleAlert } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { countProblems, summariseProblems } from '@/engine/build/checks/problem'
import type { Problem } from '@/server/api/types'

/** Of a group, until someone asks for the rest. */
const FIRST_ROWS = 10

export const ROW = 'block w-full rounded-lg px-2 py-1.5 text-left wrap-anywhere -outline-offset-2'
export const TEXT_BUTTON =
  'rounded text-xs font-medium text-accent hover:underline disabled:text-muted disabled:no-underline'

function SeverityIcon({ severity }: Pick<Problem, 'severity'>): ReactNode {
  const [Icon, label, colour] =
    severity === 'error' ? [CircleX, 'Error', 'text-bad'] : [TriangleAlert, 'Warning', 'text-accent']
  return <Icon role="img" aria-label={label} aria-hidden={false} size={15} className={`shrink-0 ${colour}`} />
}

export function ProblemSummary({ problems }: { problems: Problem[] }): ReactNode {
  const errors = countProblems(problems, 'error') > 0
  return (
    <p role="status" className="flex min-w-0 items-start gap-2">
      {problems.length === 0 && <CircleCheck size={15} className="mt-0.5 shrink-0 text-good" />}
      <span>
        <span className="font-medium">{summariseProblems(problems)}</span>
        {problems.length > 0 && (
          <span className="block text-xs text-muted">
            {errors ? 'Errors stop a release.' : 'Warnings do not stop a release.'}
          </span>
        )}
      </span>
    </p>
  )
}

export function ProblemText({ problem: { message, place } }: { problem: Problem }): ReactNode {
  return (
    <>
      {message}{' '}
      {place && (
        <span className="text-xs whitespace-nowrap text-muted tabular-nums">
          {place.x}, {place.y}
        </span>
      )}
    </>
  )
}

interface GroupProps {
  problems: Problem[]
  /** Its row is never among those held back. */
  selected?: Problem
  row(problem: Problem): ReactNode
  /** Beside the button that shows the rest. */
  footer?(group: Problem[]): ReactNode
}

function Group({ problems, selected, row, footer }: GroupProps): ReactNode {
  const [whole, setWhole] = useState(false)
  const [{ severity, title }] = problems
  const shown = whole ? problems : problems.filter((problem, index) => index < FIRST_ROWS || problem === selected)
  return (
    <details open className="group">
      <summary className="flex cursor-pointer list-none items-center gap-2 rounded-lg p-1.5 font-medium -outline-offset-2 hover:bg-raised">
        <SeverityIcon severity={severity} />
        <span className="min-w-0 flex-1 truncate">{title}</span>
        <span className="text-xs text-muted tabular-nums">{formatNumber(countProblems(problems, severity))}</span>
        <ChevronRight size={14} className="text-muted transition-transform group-open:rotate-90" />
      </summary>
      <ul aria-label={title} className="ml-5 grid gap-0.5">
        {shown.map((problem) =>
          problem.more ? (
            <li key={problem.id} className={`${ROW} text-muted`}>
              {problem.message}
            </li>
          ) : (
            <li key={problem.id}>{row(problem)}</li>
          ),
        )}
      </ul>
      <div className="ml-7 flex flex-wrap gap-x-4 gap-y-1 py-1 empty:hidden">
        {shown.length < problems.length && (
          <button type="button" className={TEXT_BUTTON} onClick={() => setWhole(true)}>
            Show more
          </button>
        )}
        {footer?.(problems)}
      </div>
    </details>
  )
}

/** A group for each check and severity, in the order that they come. */
export function ProblemGroups({ problems, ...props }: GroupProps): ReactNode {
  const groups = new Map<string, Problem[]>()
  for (const problem of problems) {
    const key = `${problem.severity} ${problem.check}`
    if (!groups.get(key)?.push(problem)) groups.set(key, [problem])
  }
  return (
    <div className="-mx-1.5 grid gap-1.5 *:min-w-0 empty:hidden">
      {[...groups].map(([key, group]) => (
        <Group key={key} problems={group} {...props} />
      ))}
    </div>
  )
}

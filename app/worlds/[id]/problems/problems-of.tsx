import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { useQuery } from '@/app/data/use-query'
import type { Problem } from '@/server/api/types'
import { ProblemGroups, ProblemSummary, ProblemText, ROW, TEXT_BUTTON } from './problem-groups'
import { problemLink } from './problem-link'

/** The problems of a draft, a checkpoint or a release, as the studio finds them. Each opens the editor at its place. */
export function ProblemsOf({ worldId, at }: { worldId: string; at: string }): ReactNode {
  const { data, error, refresh } = useQuery<Problem[]>(`/worlds/${worldId}/problems?at=${encodeURIComponent(at)}`)
  if (error)
    return (
      <p role="alert" className="text-bad">
        The checks could not be run. {error}{' '}
        <button type="button" className={TEXT_BUTTON} onClick={refresh}>
          Try again
        </button>
      </p>
    )
  if (!data)
    return (
      <p role="status" className="flex items-center gap-2 text-muted">
        <LoaderCircle size={15} className="animate-spin" /> Checking…
      </p>
    )
  return (
    <div className="grid gap-2 *:min-w-0">
      <ProblemSummary problems={data} />
      <ProblemGroups
        problems={data}
        row={(problem) => (
          <a href={problemLink(worldId, at, problem)} className={`${ROW} hover:bg-raised`}>
            <ProblemText problem={problem} />
          </a>
        )}
      />
    </div>
  )
}

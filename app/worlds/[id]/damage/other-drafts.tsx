import Link from 'next/link'
import type { ReactNode } from 'react'
import type { WorldInfo } from '@/server/api/types'
import { draftLink, MAIN_DRAFT, useBranches } from '../branches/drafts'

/** The editor's own list of drafts is out of reach while this one does not open. */
export function OtherDrafts({ world, draft }: { world: WorldInfo; draft: string }): ReactNode {
  const { branches = [] } = useBranches(world.id)
  const others = [{ id: world.id, name: MAIN_DRAFT }, ...branches].filter(({ id }) => id !== draft)
  if (others.length === 0) return null
  return (
    <nav
      aria-label="Other drafts"
      className="mt-5 flex max-h-32 flex-wrap gap-x-3 gap-y-1 overflow-y-auto border-t border-line pt-4"
    >
      <span className="text-muted">Or open</span>
      {others.map(({ id, name }) => (
        <Link
          key={id}
          href={draftLink(world.id, id)}
          prefetch={false}
          className="wrap-anywhere text-accent hover:underline"
        >
          {name}
        </Link>
      ))}
    </nav>
  )
}

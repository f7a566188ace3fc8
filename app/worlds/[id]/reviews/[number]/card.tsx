import type { ReactNode } from 'react'
import type { ReviewInfo, UserInfo, WorldInfo } from '@/server/api/types'

export interface ReviewProps {
  world: WorldInfo
  user: UserInfo
  review: ReviewInfo
}

interface CardProps {
  title: string
  /** Beside the title. */
  controls?: ReactNode
  /** Its content runs to its edges. */
  flush?: boolean
  children: ReactNode
}

export function Card({ title, controls, flush, children }: CardProps): ReactNode {
  return (
    <section aria-label={title} className="overflow-hidden rounded-xl border border-line bg-panel">
      <div className="flex min-h-11 flex-wrap items-center gap-x-2 gap-y-1 border-b border-line py-1.25 pr-2 pl-4">
        <h3 className="mr-auto leading-8 font-semibold">{title}</h3>
        {controls}
      </div>
      <div className={flush ? '' : 'grid gap-3 p-4 *:min-w-0'}>{children}</div>
    </section>
  )
}

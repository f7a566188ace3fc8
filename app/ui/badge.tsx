import type { ReactNode } from 'react'

export const BADGE =
  'inline-flex h-5.5 shrink-0 items-center gap-1 rounded-full bg-raised px-2 text-xs whitespace-nowrap text-muted'

export function Badge({ children }: { children: ReactNode }): ReactNode {
  return <span className={BADGE}>{children}</span>
}

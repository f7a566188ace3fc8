import type { ReactNode } from 'react'

export function DropNotice({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="pointer-events-none fixed inset-3 z-40 grid place-content-center gap-1 rounded-2xl border-2 border-dashed border-accent bg-base/80 text-center">
      <p className="text-lg font-semibold">{title}</p>
      <p className="max-w-xl text-muted">{children}</p>
    </div>
  )
}

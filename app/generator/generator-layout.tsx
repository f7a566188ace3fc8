import type { ReactNode } from 'react'

/** Controls beside a preview. Many controls scroll, so the buttons stay in view. */
export function GeneratorLayout({ preview, children }: { preview: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid gap-6 md:grid-cols-[22.5rem_1fr]">
      <div className="relative">
        <div className="grid grid-cols-1 content-start gap-3 md:absolute md:-inset-x-2 md:-inset-y-0.5 md:overflow-y-auto md:px-2 md:py-0.5">
          {children}
        </div>
      </div>
      {preview}
    </div>
  )
}

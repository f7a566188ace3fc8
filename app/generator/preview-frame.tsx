import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'

export function PreviewFrame({
  busy,
  caption,
  children,
}: {
  busy?: boolean
  caption: ReactNode
  children: ReactNode
}): ReactNode {
  return (
    <figure aria-busy={busy} className="grid content-start gap-2">
      <div className="relative grid aspect-square place-items-center overflow-hidden rounded-lg border border-line bg-base">
        {children}
        {busy && (
          <span className="absolute top-2 right-2 rounded-full bg-base/70 p-1.5">
            <LoaderCircle size={14} className="animate-spin" />
          </span>
        )}
      </div>
      <figcaption className="flex h-4 justify-between gap-3 text-xs whitespace-nowrap text-muted tabular-nums">
        {caption}
      </figcaption>
    </figure>
  )
}

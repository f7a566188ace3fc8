import type { ReactNode } from 'react'

/** `share` is from 0 to 1. */
export function Progress({
  label,
  share,
  className = '',
}: {
  label: string
  share: number
  className?: string
}): ReactNode {
  const percent = Math.round(share * 100)
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className={`h-1.5 overflow-hidden rounded-full bg-hover ${className}`}
    >
      <div
        className="h-full rounded-full bg-accent transition-[width] duration-300"
        style={{ width: `${Math.max(percent, 2)}%` }}
      />
    </div>
  )
}

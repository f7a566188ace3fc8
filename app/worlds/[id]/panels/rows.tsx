import type { ReactNode } from 'react'

export function Heading({ level = 3, children }: { level?: 2 | 3; children: ReactNode }): ReactNode {
  const Tag = `h${level}` as const
  return <Tag className="text-[11px] font-semibold tracking-wider text-muted uppercase">{children}</Tag>
}

/** Its controls carry their own labels, since a row may hold more than one. */
export function Row({ label, hint, children }: { label: string; hint?: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-[5.5rem_1fr] items-center gap-2">
      <span title={hint} className="text-muted">
        {label}
      </span>
      <div className="flex min-w-0 items-center gap-1.5">{children}</div>
    </div>
  )
}

interface SliderProps {
  label: string
  hint?: string
  value: number
  shown: string
  min: number
  max: number
  step: number
  disabled?: boolean
  onChange(value: number): void
  /** The pointer or the key has been let go. */
  onDone?(): void
}

export function Slider({ label, hint, shown, onChange, onDone, ...input }: SliderProps): ReactNode {
  return (
    <Row label={label} hint={hint}>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={shown}
        className="h-6 min-w-0 flex-1"
        {...input}
        onChange={({ target }) => onChange(target.valueAsNumber)}
        onPointerUp={onDone}
        onKeyUp={onDone}
        onBlur={onDone}
      />
      <span className="w-11 text-right tabular-nums">{shown}</span>
    </Row>
  )
}

export function EmptyNote({ children }: { children: ReactNode }): ReactNode {
  return <p className="rounded-lg border border-dashed border-line px-4 py-6 text-center text-muted">{children}</p>
}
